"""Loss runs: the same exhibits as transactions give, and nothing invented where a run is absent."""

from decimal import Decimal

import pytest
from test_records import column, messages

from browser import filing_in
from command_line import onlevel, write_inputs
from onlevel.reports.explain import find_figure, trail_lines
from record_filings import CAP
from run_filings import CUT_BOOKS, runs

WHOLE = {2020: {12: 400, 24: 600, 36: 660}, 2021: {12: 400, 24: 600}, 2022: {12: 400}}


def cells(warehouse, filing, measure="loss", scenario="base", coverage="BI"):
    query = """
        from development_triangle where filing = ? and measure = ? and scenario = ? and coverage = ?
    """
    years = {}
    for row in warehouse.rows(query, filing, measure, scenario, coverage):
        years.setdefault(int(row["period"]), {})[row["age_months"]] = row["amount"]
    return years


def warnings(warehouse, filing):
    rows = warehouse.rows("from findings where filing = ? and severity != 'note'", filing)
    # Most of these triangles have two ages, and rightly ask for a tail.
    return {row["rule"] for row in rows} - {"no_tail"}


def totals(warehouse, filing, row_key):
    query = """
        select in_records, after_valuation, left_out, carried_forward, in_exhibits
        from control_totals where filing = ? and row_key = ? and coverage = 'BI'
    """
    [row] = warehouse.rows(query, filing, row_key)
    return tuple(row.values())


@pytest.mark.parametrize("book", ["synthetic_capped", *CUT_BOOKS])
def test_runs_cut_from_transactions_give_the_same_exhibits(records, book):
    def results(code):
        # The one counts rows, and the other has the filing's code in its keys.
        apart = ("control_totals", "change_attribution")
        return {at: v for at, v in records.cells(code).items() if at.exhibit not in apart}

    expected = results(book)
    assert results(f"{book}_runs") == expected
    exhibits = {at.exhibit for at in expected if at.scenario == "capped"}
    assert exhibits >= {"development_triangle", "excess_loss", "territory_experience", "rate_level"}
    assert any(v > 1 for at, v in expected.items() if at.column_name == "excess_loss_factor")
    assert warnings(records, f"{book}_runs") == warnings(records, book)


def test_runs_alone_reach_an_indication(records):
    assert cells(records, "runs") == WHOLE
    assert column(records, "runs", "rate_level", "ultimate_loss")["total"] == 3 * 660
    assert totals(records, "runs", "reported_loss") == (1660, 0, 0, None, 1660)
    assert not warnings(records, "runs")
    assert "2022-12-31" in messages(records, "runs", "valuation_assumed")[0][1]


def test_runs_that_start_late_give_a_trapezoid(records):
    assert cells(records, "late_start") == WHOLE | {2020: {24: 600, 36: 660}}
    ultimates = column(records, "late_start", "development_to_ultimate", "ultimate_loss")
    assert ultimates["total"] == 3 * 660
    assert not warnings(records, "late_start")


def test_one_run_gives_losses_and_counts_and_no_development(records):
    assert cells(records, "one_run") == {2020: {36: 660}, 2021: {24: 600}, 2022: {12: 400}}
    assert cells(records, "one_run", "count") == {2020: {36: 1}, 2021: {24: 1}, 2022: {12: 1}}
    query = """
        select distinct link_ratio, tail_factor, cumulative_factor from development_factors
        where filing = 'one_run'
    """
    assert [set(row.values()) for row in records.rows(query)] == [{None}]
    assert not records.rows("from selections where filing = 'one_run' and name like '%tail_factor'")
    assert messages(records, "one_run", "one_valuation")
    assert not warnings(records, "one_run")


def test_one_run_is_developed_by_what_is_selected(records):
    ultimates = column(records, "one_run_factors", "rate_level", "ultimate_loss")
    assert ultimates == {"2020": 660, "2021": 660, "2022": 600, "total": 1920}
    assert not warnings(records, "one_run_factors")
    factors = column(records, "one_run_links", "development_to_ultimate", "loss_development_factor")
    assert factors == {"2020": 1, "2021": Decimal("1.2"), "2022": Decimal("1.8"), "total": None}


@pytest.mark.parametrize(
    ("filing", "expected", "rule", "words"),
    [
        (
            "gap",
            {2020: {12: 400, 36: 660}, 2021: {24: 600}, 2022: {12: 400}},
            "missing_valuation",
            "between 2020-12-31 and 2022-12-31",
        ),
        (
            "stale",
            {2020: {12: 400, 24: 600}, 2021: {12: 400}},
            "missing_valuation",
            "at 2021-12-31",
        ),
        ("off_step", WHOLE, "valuation_off_step", "2022-06-30"),
        ("window", WHOLE | {2020: {12: 400, 24: 600}}, "claim_dropped", "accident year: 2020"),
        ("both", {2022: {12: 70}}, "runs_beside_transactions", "for cars BI. "),
    ],
)
def test_a_cell_has_only_what_a_run_that_is_used_gives(records, filing, expected, rule, words):
    assert cells(records, filing) == expected
    assert warnings(records, filing) == {rule}
    [(_, text)] = messages(records, filing, rule)
    assert words in text


def test_a_run_after_the_valuation_date_is_left_out(records):
    assert cells(records, "later") == WHOLE
    assert totals(records, "later", "reported_loss") == (1920, 260, 0, None, 1660)
    assert totals(records, "later", "claim_snapshots") == (9, 3, 0, None, 6)


def test_a_claim_that_drops_out_keeps_its_last_amounts(records):
    assert cells(records, "dropped") == {
        2020: {12: 405, 24: 605, 36: 668},
        2021: {12: 470, 24: 670},
        2022: {12: 400},
    }
    assert cells(records, "dropped", "count")[2021] == {12: 2, 24: 2}
    assert totals(records, "dropped", "reported_loss") == (1668, 0, 0, 70, 1738)
    [(severity, text)] = messages(records, "dropped", "claim_dropped")
    assert severity == "warning"
    assert all(words in text for words in ("2 claim(s)", "cars BI", "75 reported", "BACK, GONE"))


@pytest.mark.parametrize(
    ("scenario", "before", "after"), [("base", CAP + 100, CAP + 200), ("capped", CAP, CAP)]
)
def test_a_claim_that_changes_year_counts_once_in_each_run(records, scenario, before, after):
    assert cells(records, "moved", scenario=scenario) == WHOLE | {
        2020: {12: 400, 24: 600, 36: 660 + after},
        2021: {12: 400 + before, 24: 600},
    }
    assert messages(records, "moved", "two_accident_dates")


def test_reported_loss_is_as_given_else_paid_plus_the_reserve(records):
    assert cells(records, "amounts")[2022] == {12: 400 + 50 + 7 + 3}
    assert cells(records, "amounts", "paid")[2022] == {12: 100 + 10 + 3}
    assert totals(records, "amounts", "reported_loss") == (2720, 0, 1000, None, 1720)


@pytest.mark.parametrize(
    ("rule", "key"),
    [
        ("reported_loss_differs", "ODD"),
        ("blank_reserve", "CLOSED"),
        ("valued_before_accident", "EARLY"),
    ],
)
def test_an_odd_row_of_a_run_is_named(records, rule, key):
    [(_, text)] = messages(records, "amounts", rule)
    assert text.endswith(f"For example: {key}.")


def test_runs_without_reserves_are_warned_of(records):
    assert cells(records, "paid_only")[2020] == {12: 100, 24: 500, 36: 660}
    assert warnings(records, "paid_only") == {"no_case_reserve"}


@pytest.mark.parametrize(("coverage", "file"), [("BI", "transactions"), ("PD", "snapshots")])
def test_the_trail_ends_at_the_file_that_was_summarised(records, coverage, file):
    filing = filing_in(records, "both")
    keys = {"segment": None, "coverage": coverage, "territory": None, "row_key": None}
    keys["period"] = "2022"
    figure = find_figure(filing, "development_to_ultimate", keys, "reported_loss")
    assert f"Summarised from claim_{file}.csv." in "\n".join(trail_lines(filing, figure))


def test_a_claim_twice_in_one_run_is_an_error_with_its_line(tmp_path):
    filing = runs("twice").listed("C2021\u00a0", "2021-05-01", "2022-12-31", 500, 100)
    console = " ".join(onlevel("check", write_inputs(tmp_path, filing.inputs), status=1).split())
    assert "claim_snapshots.csv line 8, claim_id" in console
    assert "1 row(s) repeat a claim" in console


def test_claims_from_before_the_premium_are_only_noted(records):
    said = messages(records, "premium_gaps", "claims_without_premium")
    assert sorted((severity, text.split(".")[0][-7:]) for severity, text in said) == [
        ("note", "in 2020"),
        ("warning", "in 2022"),
    ]
