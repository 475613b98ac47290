"""Filings with a class plan: a published GLM, random books, and what goes wrong in them."""

from itertools import product
from random import Random

from worked.case import Case
from worked.class_data import recorded
from worked.classes import cells, manual

# Baxter, Coutts and Ross (1980), as in Insurance of the R package MASS: by district, group and age.
BAXTER_EXPOSURES = """
    197 264 246 1680 284 536 696 3582 133 286 355 1640 24 71 99 452
    85 139 151 931 149 313 419 2443 66 175 221 1110 9 48 72 322
    35 73 89 648 53 155 240 1635 24 78 121 692 7 29 43 245
    20 33 40 316 31 81 122 724 18 39 68 344 3 16 25 114
"""
BAXTER_CLAIMS = """
    38 35 20 156 63 84 89 400 19 52 74 233 4 18 19 77
    22 19 22 87 25 51 49 290 14 46 39 143 4 15 12 53
    5 11 10 67 10 24 37 187 8 19 24 101 3 2 8 37
    2 5 4 36 7 10 22 102 5 7 16 63 0 6 8 33
"""


def baxter():
    filing, levels = Case("baxter"), (1, 2, 3, 4)
    for variable in ("district", "group", "age"):
        manual(filing, variable, {level: 1 if level == 1 else "1.1" for level in levels})
    amounts = zip(BAXTER_EXPOSURES.split(), BAXTER_CLAIMS.split(), strict=True)
    rows = [(*key, *own) for key, own in zip(product(levels, repeat=3), amounts, strict=True)]
    cells(filing, "district group age exposure claim_count", rows)
    return filing.assume("relativity_method", "glm")


def policies(code, seed=1, size=1500):
    filing, random = Case(code), Random(seed)
    manual(filing, "kind", {"a": 1, "b": "1.2", "c": "0.9"})
    manual(filing, "zone", {"x": 1, "y": "1.1"})
    for number in range(size):
        kind, zone, exposure = random.choice("abc"), random.choice("xy"), random.randint(1, 10) / 10
        claims = sum(random.random() < exposure * (0.2 if kind == "b" else 0.1) for _ in range(4))
        loss = round(
            sum(random.gammavariate(2, 700 if zone == "y" else 400) for _ in range(claims)), 2
        )
        row = (f"SECRET{number}", kind, zone, exposure, claims, loss)
        cells(filing, "policy_id kind zone exposure claim_count loss", [row])
    return filing.assume("relativity_method", "glm").assume("base_rate", 500)


def random_book(seed, most_rows=3):
    """A book with a random fee, minimum and limits, whose policies have one row or several."""
    filing, random = Case(f"rated_{seed}"), Random(seed)
    manual(filing, "kind", {level: random.randint(50, 200) / 100 for level in "abcde"})
    for level in "abcde":
        filing.factor(
            "selected_relativity", random.randint(50, 200) / 100, variable="kind", level=level
        )
    rows = [
        (number, random.choice("abcde"), random.randint(1, 300) / 100)
        for number in range(40)
        for _ in range(random.randint(1, most_rows))
    ]
    cells(filing, "policy_id kind exposure", rows, "in_force")
    filing.assuming(base_rate=400, selected_rate_change=random.randint(-8, 12) / 100)
    options = {"policy_fee": 30, "proposed_policy_fee": 55, "minimum_premium": 300}
    options |= {
        "proposed_minimum_premium": 380,
        "policy_change_cap": 0.15,
        "policy_change_floor": -0.1,
    }
    filing.assuming(**{name: value for name, value in options.items() if random.random() < 0.6})
    return filing


def awkward_fits():
    held = policies("held").factor("variable_held", 1, variable="zone")
    yield held.factor("selected_relativity", "1.5", variable="zone", level="y")

    aliased = policies("aliased", size=300)
    manual(aliased, "zone_again", {"x": 1, "y": "1.3"})
    for row in aliased.inputs["class_experience"]:
        row["zone_again"] = row["zone"]
    yield aliased

    # One policy with one claim is all that tells the two apart.
    nearly = policies("nearly")
    manual(nearly, "zone_again", {"x": 1, "y": "1.3"})
    rows = nearly.inputs["class_experience"]
    for row in rows:
        row["zone_again"] = row["zone"]
    next(r for r in rows if (r["zone"], r["claim_count"]) == ("x", "1"))["zone_again"] = "y"
    yield nearly

    thin = policies("thin")
    manual(thin, "kind", {"d": 1})
    cells(thin, "policy_id kind zone exposure claim_count loss", [("d", "d", "x", 1, 1, 9000)])
    yield thin

    # In its second scenario it is the filing `held`.
    twice = policies("twice").factor("variable_held", 1, variable="zone", scenario="held")
    yield twice.factor("selected_relativity", "1.5", variable="zone", level="y", scenario="held")

    unrated = policies("unrated", size=300)
    unrated.inputs["class_experience"][0]["kind"] = "z"
    yield unrated

    claimless = policies("claimless", size=300)
    for row in claimless.inputs["class_experience"]:
        if row["kind"] == "c":
            row.update(claim_count="0", loss="0")
    yield claimless

    # Every level has claims, but only an infinite relativity gives the cell without any.
    endless = Case("endless")
    manual(endless, "kind", {"a": 1, "b": "1.2"})
    manual(endless, "zone", {"x": 1, "y": "1.1"})
    rows = [("a", "x", 100, 0), ("a", "y", 100, 9), ("b", "x", 100, 9)]
    cells(endless, "kind zone exposure claim_count", rows)
    yield endless.assume("relativity_method", "glm")

    yield random_book(99).assume("policy_change_cap", "0.01").assume("selected_rate_change", "0.2")


def reversed_term():
    filing = Case("reversed")
    recorded(filing, ("SECRET", "2021-05-01", "2021-01-01", 100, 1, "a"))
    return filing


def faulty_manuals():
    """By the rule that each must raise."""

    def banded(rule, *bands, age=30):
        filing = Case(rule)
        for low, high in bands:
            band = {"level": f"from {low}", "at_least": low, "below": high}
            filing.add("rating_factors", variable="age", relativity=1, **band)
        cells(filing, "age exposure loss", [(age, 1, 10)])
        return filing

    yield banded("bands_overlap", (0, 40), (30, 99))
    yield banded("bands_leave_gap", (0, 40), (41, 99))
    yield banded("level_not_in_manual", (0, 40), age=40)
    yield banded("level_without_exposure", (0, 40), (40, 99))
    yield banded("not_a_number", (0, 99)).change("class_experience", loss="lots")
    yield banded("no_manual", (0, 99)).change("class_experience", coverage="PD")
    yield banded("blank_cell", (0, 40)).add(
        "rating_factors", variable="age", level="from 40", relativity="", at_least=40
    )
    yield banded("key_not_taken", (0, 99)).factor("selected_relativity", 2)
