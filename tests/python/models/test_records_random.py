"""Random books of records, against a calculation that goes day by day and claim by claim."""

from datetime import date
from fractions import Fraction

import pytest

from record_filings import CAP, COVERAGES, RANDOM_BOOKS, record_filings
from reference.records import claims_at, developed, measures, month_end, premium_by_year, triangle

# A year's amount is the difference of two amounts to date, each of them rounded.
LAST_PLACE = {"premium": Fraction(1, 100), "exposure": Fraction(1, 10**4)}


class Book:
    def __init__(self, warehouse, code, coverage):
        self.warehouse, self.code, self.coverage = warehouse, code, coverage
        self.valuation = date.fromisoformat(RANDOM_BOOKS[code][0])
        self.step, self.year_end = RANDOM_BOOKS[code][1:]
        self.policies, self.changes, self.claims = (
            record_filings()[code].rows(name, coverage)
            for name in ("policy_transactions", "rate_changes", "claim_transactions")
        )

    def mart(self, name, scenario="base"):
        query = f"from {name} where filing = ? and coverage = ? and scenario = ?"
        return self.warehouse.rows(query, self.code, self.coverage, scenario)

    def by_period(self, name, scenario="base"):
        return {row["period"]: row for row in self.mart(name, scenario)}


@pytest.fixture(params=[(c, v) for c in RANDOM_BOOKS for v in COVERAGES], ids="-".join)
def book(records, request):
    return Book(records, *request.param)


def test_premium_is_earned_and_on_levelled_by_the_day(book):
    found = book.by_period("premium_earning")
    expected = premium_by_year(book.policies, book.changes, book.valuation, book.year_end)
    assert expected.keys() <= found.keys()
    total = found.pop("total")
    for column in expected["total"]:
        assert total[column] == sum(row[column] for row in found.values())
        for year, row in found.items():
            error = Fraction(row[column]) - expected[year][column]
            if column == "on_level_earned_premium":
                # It is the rounded earned premium plus a rounded adjustment.
                error -= Fraction(row["earned_premium"]) - expected[year]["earned_premium"]
            assert abs(error) <= LAST_PLACE[column.split("_")[-1]], (year, column)


def test_written_is_earned_plus_unearned_to_the_cent(book):
    years = book.by_period("premium_earning")
    total, unearned = years.pop("total"), 0
    for _, row in sorted(years.items()):
        unearned += row["written_premium"] - row["earned_premium"]
        assert row["unearned_premium"] == unearned
    assert total["written_premium"] == total["earned_premium"] + total["unearned_premium"]
    assert total["unearned_premium"] == unearned


@pytest.mark.parametrize(("scenario", "cap"), [("base", None), ("capped", CAP)])
def test_triangles(book, scenario, cap):
    found = {
        (row["measure"], int(row["period"]), int(row["age_months"])): Fraction(row["amount"])
        for row in book.mart("development_triangle", scenario)
    }
    assert found == triangle(book.claims, book.valuation, book.step, cap, book.year_end)


@pytest.mark.parametrize(("scenario", "cap"), [("base", None), ("capped", CAP)])
def test_the_indication_takes_the_latest_diagonal_of_complete_years(book, scenario, cap):
    years = book.by_period("rate_level", scenario)
    del years["total"]
    complete = [y for y in range(2020, 2026) if month_end(y, book.year_end) <= book.valuation]
    assert sorted(map(int, years)) == complete
    claims = claims_at(book.claims, book.valuation, book.year_end)
    for year, row in years.items():
        expected = measures(claims[int(year)], cap)
        assert row["reported_loss"] == expected["loss"]
        assert row["reported_count"] == expected["count"]


def test_the_excess_load_puts_back_what_the_cap_takes(book):
    years = claims_at(book.claims, book.valuation).values()
    whole, capped = (sum(measures(claims, cap)["loss"] for claims in years) for cap in (None, CAP))
    total = book.by_period("excess_loss", "capped")["total"]
    assert (total["uncapped_loss"], total["capped_loss"]) == (whole, capped)
    whole, capped = (
        developed(triangle(book.claims, book.valuation, book.step, cap, book.year_end))
        for cap in (None, CAP)
    )
    assert total["excess_loss_factor"] == round(Fraction(whole, capped), 4) > 1
    applied = book.by_period("rate_level", "capped")["2020"]["excess_loss_factor"]
    assert applied == total["excess_loss_factor"]
    assert not book.mart("excess_loss")
