"""Policies and claims with totals among them. Each filing's code is its key."""

from run_filings import runs
from worked.case import Case
from worked.classes import cells, manual

NAMES = "policy_id year exposure loss kind"
ROWS = [(f"p{n}", 2021 + n % 2, 1, 100 * n, "ab"[n // 4]) for n in range(8)]


def experience(code, *rows):
    filing = Case(code)
    manual(filing, "kind", {"a": 1, "b": 2})
    cells(filing, NAMES, [*ROWS, *rows])
    return filing


def in_force(code):
    filing = experience(code)
    rows = [(f"p{n}", 1, 50 + n, "a") for n in range(4)] + [("", 4, 206, "")]
    cells(filing, "policy_id exposure premium kind", rows, "in_force")
    return filing


def loss_run(code):
    filing = runs(code)
    last = filing.inputs["claim_snapshots"][-1]
    filing.inputs["claim_snapshots"].append(last | {"claim_id": "", "accident_on": "Total"})
    return filing


def totalled():
    """Each filing, and words of its one error."""
    for code, rows, words in [
        ("total_as_level", [("x", 2022, 9, 5, "Grand Total")], 'marked "Grand Total"'),
        ("total_as_policy", [("TOTAL", 2022, 9, 5, "")], 'marked "TOTAL"'),
        ("total_as_year", [("x", "Total", 8, 2800, "")], 'marked "Total"'),
        ("total_unmarked", [("x", 2022, 8, 2800, "")], "the sum of the 8 others"),
        (
            "total_of_year",
            [("x", 2021, 4, 1200, "Alle"), ("y", 2022, 4, 1600, "Alle")],
            "1 like",
        ),
    ]:
        yield experience(code, *rows), words
    yield in_force("total_in_force"), "the sum of the 4 others"
    yield loss_run("total_of_claims"), 'marked "Total"'


def untotalled():
    return experience("total_loss", ("x", 2022, 1, 2800, "Total loss"))
