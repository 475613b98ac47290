"""Filings whose manuals are printed and written out."""

from manual_filings import book, checked_book, group, priced, steps, table, two_keys
from random_manuals import random_manual
from small_filing import SmallFiling
from worked.classes import manual

# A spreadsheet, a browser or the typesetter could take this for code.
ODD = "=1+1 <b>#panic()</b>"


def varied():
    """Two coverages, policy steps, a cap, and changes to steps, tables and groups."""
    filing = random_manual(4).assume("policy_change_cap", "15%", coverage="*")
    filing.change("rating_steps", 0, description=ODD)
    filing.inputs["labels"] = [
        {"filing": filing.code, "kind": "coverage", "code": "BI", "label": "Bodily injury"}
    ]
    return filing


def plain():
    """The default steps, with bands, a fee and a minimum."""
    filing = priced("plain", "0.4321", "7%")
    manual(filing, "kind", {"a": "0.9", ODD: "1.35", "007": 2})
    for level, relativity, bounds in (("young", "1.5", "below"), ("old", 1, "at_least")):
        row = {"variable": "age", "level": level, "relativity": relativity, bounds: 25}
        filing.add("rating_factors", **row)
    filing.factor("selected_relativity", "1.75", variable="kind", level="007")
    filing.assuming(policy_fee="0.05", proposed_policy_fee="0.07", minimum_premium="0.5")
    rows = [("a", 20, 900), (ODD, 25, 1000), ("007", 60, 1200), ("a", 40, 5000)]
    return book(filing, "kind age exposure", rows)


def small():
    filing = priced("small", 200, "10%")
    steps(filing, "start base_rate", "multiply basic_rate 0.01", "add charge")
    steps(filing, "at_least 260", step=4, manual="proposed")
    rows = [(1000, 1), (3000, "1.5")]
    table(filing, "basic_rate", "insured", rows, interpolate="insured")
    table(filing, "charge", "area", [("town", 30), ("rest", "-4.5")])
    table(filing, "charge", "area", [("town", 45)], manual="proposed")
    group(filing, "area", "postal", "level code", [("town", "007"), ("town", "K1A"), ("rest", "")])
    group(filing, "area", "postal", "level code", [("rest", "K1A")], manual="proposed")
    return book(filing, "insured postal", [(1000, "007"), (2000, "K1A"), (3000, 9), (1500, 7)])


def printed_manuals():
    filings = [varied(), plain(), small(), two_keys("cells", 2), checked_book("mistyped", "1.51")]
    for filing in filings:
        for row in filing.inputs.get("in_force", []):
            row["policy_id"] = f"SECRET-{row['policy_id']}"
    return {filing.code: filing for filing in [*filings, SmallFiling("no_manual")]}
