"""Proposed rates against a published case, and against a bisection in exact fractions."""

from collections import defaultdict
from decimal import Decimal
from fractions import Fraction

import duckdb
import pytest

from formula_check import disagreements
from onlevel.reports.filing import load_filing
from reference.rounding import rounded
from review_filings import BOOKS, EXAM_TERRITORIES

# The small filing's indication, which is the target where none is selected.
INDICATED = "-0.019"
# Half a unit in the last place of a change, and of the off-balance factor.
CHANGE_ROUNDING, FACTOR_ROUNDING = Fraction(1, 2 * 10**4), Fraction(1, 2 * 10**6)
BAND = Fraction(1, 20)


class Solution:
    """The unrounded changes, by searching for the off-balance factor."""

    def __init__(self, book):
        self.floor, self.cap = (
            None if limit is None else Fraction(limit) for limit in (book.floor, book.cap)
        )
        self.target = Fraction(INDICATED if book.target is None else book.target)
        self.reachable = self.limited(self.target)
        self.premiums, self.relativities = {}, {}
        for code, (exposure, premium, deviation) in book.territories.items():
            self.premiums[code] = rounded(Fraction(exposure) * Fraction(premium), 2)
            self.relativities[code] = 1 + Fraction(deviation)
        low, high = Fraction(0), Fraction(16)
        for _ in range(60):
            middle = (low + high) / 2
            is_short = self.mean(self.at(middle)) < self.target
            low, high = (middle, high) if is_short else (low, middle)
        self.changes = self.at(high)
        self.rounding = CHANGE_ROUNDING + FACTOR_ROUNDING * max(self.relativities.values())

    def limited(self, change):
        change = change if self.floor is None else max(change, self.floor)
        return change if self.cap is None else min(change, self.cap)

    def at(self, factor):
        return {code: self.limited(factor * own - 1) for code, own in self.relativities.items()}

    def mean(self, changes):
        premium = sum(self.premiums[code] * change for code, change in changes.items())
        return premium / sum(self.premiums.values())


@pytest.fixture(scope="module")
def marts(review):
    found = defaultdict(list)
    for table in ("proposed_rates", "dislocation", "findings"):
        for row in review.rows(f"select * from {table}"):
            found[table, row["filing"]].append(
                {name: Fraction(v) if isinstance(v, Decimal) else v for name, v in row.items()}
            )
    return found


def rates_of(marts, code):
    rows = {row["territory"]: row for row in marts["proposed_rates", code]}
    assert len(rows) == len(marts["proposed_rates", code])
    return rows, rows.pop("total")


def test_the_exam_case_ties(marts):
    rows, total = rates_of(marts, "exam")
    assert 1 + total["deviation"] == Fraction("0.951674")
    assert (total["rate_change"], rows["2"]["rate_change"]) == (Fraction("0.2"), Fraction("0.25"))
    relativities = [
        rounded(Fraction(current) * (1 + rows[str(place)]["rate_change"]) / Fraction("1.25"), 5)
        for place, (_, current, _) in enumerate(EXAM_TERRITORIES, 1)
    ]
    assert relativities == [Fraction("0.76310"), 1, Fraction("1.22096")]


@pytest.mark.parametrize(
    ("code", "held"),
    [
        ("cap_cascade", ["cap", "cap", None, None]),
        ("floor_cascade", ["floor", "floor", None, None]),
        ("floor_released", ["cap", None, None, "floor"]),
        ("both_limits", ["cap", None, "floor"]),
        ("above_cap", ["cap", "cap"]),
        ("below_floor", ["floor", "floor"]),
        ("empty", [None, None, "cap", None]),
    ],
)
def test_which_territories_a_limit_holds(marts, code, held):
    rows, _ = rates_of(marts, code)
    assert [rows[territory]["held_at"] for territory in sorted(rows)] == held


@pytest.mark.parametrize("code", BOOKS)
def test_rates_reach_the_target_and_keep_the_limits(marts, code):
    rows, total = rates_of(marts, code)
    solution = Solution(BOOKS[code])
    changes = {territory: row["rate_change"] for territory, row in rows.items()}
    assert changes.keys() == solution.changes.keys()
    for territory, change in changes.items():
        assert solution.limited(change) == change
        assert abs(change - solution.changes[territory]) <= solution.rounding, territory
    assert abs(solution.mean(changes) - solution.reachable) <= solution.rounding
    assert total["rate_change"] == rounded(solution.mean(changes), 4)
    assert total["target_change"] == solution.target


@pytest.mark.parametrize("code", BOOKS)
def test_premiums_follow_the_change(marts, code):
    rows, total = rates_of(marts, code)
    for territory, (exposure, premium, _) in BOOKS[code].territories.items():
        row = rows[territory]
        proposed = rounded(Fraction(premium) * (1 + row["rate_change"]), 2)
        assert row["written_exposure"] == Fraction(exposure)
        assert row["current_average_premium"] == Fraction(premium)
        assert row["proposed_base_premium"] == row["proposed_average_premium"] == proposed
    assert total["proposed_premium"] == sum(row["proposed_premium"] for row in rows.values())


@pytest.mark.parametrize("code", BOOKS)
def test_only_a_target_out_of_reach_is_a_finding(marts, code):
    solution = Solution(BOOKS[code])
    found = [row for row in marts["findings", code] if row["rule"] == "target_not_reached"]
    if solution.reachable == solution.target:
        assert found == []
        return
    (finding,) = found
    limit = "cap" if solution.reachable < solution.target else "floor"
    assert finding["column_name"] == f"territory_change_{limit}"
    assert f"a change of {float(100 * solution.reachable):g}%" in finding["message"]


@pytest.mark.parametrize("code", BOOKS)
def test_dislocation_puts_each_territory_in_one_band(marts, code):
    rows, _ = rates_of(marts, code)
    expected = defaultdict(list, total=list(rows.values()))
    for row in rows.values():
        expected[row["rate_change"] // BAND * BAND].append(row)
    bands = marts["dislocation", code]
    assert len(bands) == len(expected)
    for band in bands:
        members = expected["total" if band["is_total"] else band["band_from"]]
        assert band["territories"] == len(members)
        for column in ("written_exposure", "current_premium", "proposed_premium"):
            assert band[column] == sum(row[column] for row in members)


def test_the_random_books_hold_every_kind_of_case():
    kinds = set()
    for solution in (Solution(book) for code, book in BOOKS.items() if code.startswith("book_")):
        changes = set(solution.changes.values())
        unlimited = (1 + solution.target) / solution.mean(solution.relativities)
        is_cascade = solution.reachable == solution.target and any(
            change in (solution.floor, solution.cap) and change != solution.at(unlimited)[code]
            for code, change in solution.changes.items()
        )
        cases = {
            "too high": solution.target > solution.reachable,
            "too low": solution.target < solution.reachable,
            "both limits": len(changes) > 2 and {solution.floor, solution.cap} <= changes,
            "no exposure": 0 in solution.premiums.values(),
            "cascade": is_cascade,
        }
        kinds |= {kind for kind, holds in cases.items() if holds}
    assert kinds == cases.keys()


def test_the_described_formulas_give_the_figures(review):
    with duckdb.connect(review.folder / "onlevel.duckdb", read_only=True) as connection:
        filings = [load_filing(connection, code, "base") for code in BOOKS]
    assert [miss for filing in filings for miss in disagreements(filing)] == []
