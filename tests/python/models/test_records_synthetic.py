"""The synthetic book: what it holds, and that its known factors are recovered."""

from collections import Counter
from math import prod

import duckdb
import pytest

from browser import filing_in
from command_line import hashes, onlevel, query
from onlevel import synthetic
from onlevel.reports.workbook import write_workbook
from onlevel.synthetic import FILING, Book
from record_filings import synthetic_inputs
from spreadsheets import differences, recalculated
from warehouse import Cell

PATTERNS = {
    "loss": synthetic.REPORTED_PATTERN,
    "paid": synthetic.PAID_PATTERN,
    "count": synthetic.COUNT_PATTERN,
}


def mart(records, name, where="true"):
    rows = records.rows(f"from {name} where filing = ? and {where}", FILING)
    assert len(rows) >= Book().combinations
    return rows


def test_init_writes_the_same_book_each_time_and_overwrites_nothing(tmp_path):
    for name in ("a", "b"):
        assert "synthetic" in onlevel("init", tmp_path / name, "--records")
    assert hashes(tmp_path / "a") == hashes(tmp_path / "b")
    assert "synthetic,Synthetic" in (tmp_path / "a" / "filings.csv").read_text(encoding="utf-8")
    onlevel("init", tmp_path / "a", "--records", status=1)
    onlevel("init", tmp_path / "c", "--records", "--empty", status=2)


def test_a_book_has_the_size_and_shape_asked_for(tmp_path):
    synthetic.write(tmp_path, Book(100_000, combinations=7, years=10, seed=5), "csv")
    claims = duckdb.read_csv(tmp_path / "claim_transactions.csv")
    shape = "count(*), count(distinct (segment, coverage)), count(distinct year(accident_on))"
    assert claims.aggregate(shape).fetchall() == [(pytest.approx(100_000, rel=0.01), 7, 10)]
    assert len(claims.filter("paid < 0"))
    policies = duckdb.read_csv(tmp_path / "policy_transactions.csv")
    assert len(policies) == pytest.approx(20_000, rel=0.05)
    for sign in "<>":
        assert len(
            policies.filter(f"effective_on > policy_effective_on and written_premium {sign} 0")
        )
    assert synthetic.tables(Book(500, seed=1)) != synthetic.tables(Book(500, seed=2))


def test_it_builds_without_a_warning(records):
    assert not records.rows("from findings where filing = ? and severity != 'note'", FILING)


def test_the_rate_level_is_recovered(records):
    """On-level premium is the exposure re-rated at present rates, but for rounding of factors."""
    inputs = synthetic_inputs()

    def place(row):
        return row["segment"], row["coverage"], row["territory"]

    rates = {place(row): float(row["base_premium"]) for row in inputs["territory_rates"]}
    rerated = Counter()
    for row in inputs["policy_transactions"]:
        key = row["segment"], row["coverage"], row["effective_on"][:4]
        rerated[key] += float(row["written_exposure"]) * rates[place(row)]
    found = {
        (row["segment"], row["coverage"], row["period"]): float(row["on_level_written_premium"])
        for row in mart(records, "premium_earning", "not is_total")
    }
    assert found == pytest.approx(dict(rerated), rel=2e-4)
    level = prod(1 + change for change in (synthetic.RATE_CHANGES * 2)[: Book().years])
    for row in mart(records, "rate_history", "effective_on::varchar = '2025-04-01'"):
        assert float(row["rate_level"]) == pytest.approx(level, rel=2e-4)


def test_the_development_is_recovered(records):
    for row in mart(records, "development_factors", "age_months <= 60"):
        share = PATTERNS[row["measure"]][row["age_months"] // 12 - 1]
        assert 1 / float(row["cumulative_factor"]) == pytest.approx(share, abs=0.01)


def test_the_trends_are_recovered(records):
    trends = {"frequency": synthetic.FREQUENCY_TREND, "severity": synthetic.SEVERITY_TREND}
    loss_trend = prod(1 + trend for trend in trends.values()) - 1
    for series, trend in trends.items():
        for row in mart(records, "trend_fits", f"is_chosen and series = '{series}'"):
            assert float(row["annual_trend"]) == pytest.approx(trend, abs=0.005)
    for row in mart(records, "trend_selection"):
        assert float(row["loss_trend"]) == pytest.approx(loss_trend, abs=0.005)


def test_typed_parquet_gives_the_same_cells_as_csv(records, tmp_path):
    synthetic.write(tmp_path, Book(), "parquet")
    onlevel("build", tmp_path, "--no-reports")
    rows = query(tmp_path, f"select {', '.join(Cell._fields)}, value from exhibit_cells")
    assert {row[:-1]: row[-1] for row in rows} == records.cells(FILING)


def test_the_workbook_recalculates_to_the_marts(records, tmp_path):
    filing = filing_in(records, FILING)
    write_workbook(filing, tmp_path / "book.xlsx")
    [values] = recalculated([tmp_path / "book.xlsx"], tmp_path)
    assert differences(values, filing) == []
