"""Small books of records, worked by hand, and what is said about bad ones."""

import re
from decimal import Decimal

import pytest

import formula_check
from command_line import onlevel, write_inputs
from record_filings import MANY, sound


def column(warehouse, filing, mart, name):
    query = f"select period, {name} from {mart} where filing = ? and scenario = 'base'"
    return {row["period"]: row[name] for row in warehouse.rows(query, filing)}


def triangle(warehouse, filing, measure):
    query = """
        select period, list(amount order by age_months) as amounts from development_triangle
        where filing = ? and measure = ? group by period order by period
    """
    return [row["amounts"] for row in warehouse.rows(query, filing, measure)]


def messages(warehouse, filing, rule):
    rows = warehouse.rows("from findings where filing = ? and rule = ?", filing, rule)
    return [(row["severity"], f"{row['record']} {row['message']}") for row in rows]


@pytest.mark.parametrize("filing", ["sound", "undated"])
def test_records_alone_reach_an_indication(records, filing):
    assert triangle(records, filing, "loss") == [[400, 600, 600], [400, 600], [400]]
    assert column(records, filing, "rate_level", "ultimate_loss")["total"] == 1800
    assert column(records, filing, "rate_level", "indicated_change")["total"] == Decimal("-0.067")
    assert not records.rows("from findings where filing = ? and severity != 'note'", filing)


def test_zeros_and_recoveries_are_values(records):
    assert triangle(records, "zeros", "loss") == [[0, 100, 0, 0], [0, 0, 0], [0, -40], [0]]
    assert triangle(records, "zeros", "count") == [[0, 1, 1, 1], [0, 0, 0], [1, 1], [0]]
    assert not messages(records, "zeros", "triangle_hole")


def test_policies_without_a_valuation_date_are_earned_in_full(records):
    earned = column(records, "unvalued", "premium_earning", "earned_premium")
    assert earned == {"2023": 184, "2024": 366, "2025": 365, "2026": 181, "total": 1096}


def test_an_open_ended_policy_runs_to_its_next_renewal(records):
    query = """
        select coverage, year, earned_premium from premium_earning
        where filing = 'endless' and scenario = 'base' and not is_total
    """
    assert {tuple(row.values()) for row in records.rows(query)} == {
        ("BI", 2023, 4 * 92),
        ("BI", 2024, 4 * 274),
        # From 31 August 2022, its third renewal is on 29 February 2024.
        ("PD", 2023, 31),
        ("PD", 2024, 59),
    }
    half, annual = sorted(text for _, text in messages(records, "endless", "open_ended_expiry"))
    assert all(words in half for words in ("1 transaction(s)", "term of 6 months", "HALF"))
    assert all(words in annual for words in ("4 transaction(s)", "term of 12 months"))
    unused = records.rows("from findings where filing = 'endless' and record like '%PD%'")
    assert [row["message"] for row in unused if row["severity"] != "note"] == []


def test_a_blank_amount_beside_a_filled_one_is_zero_and_na_stays_a_code(records):
    assert triangle(records, "blanks", "loss") == [[107]]
    assert triangle(records, "blanks", "paid") == [[7]]
    [(severity, text)] = messages(records, "blanks", "blank_amount")
    assert severity == "note"
    assert "2 row(s)" in text
    segments = records.rows("select distinct segment from control_totals where filing = 'blanks'")
    assert segments == [{"segment": "NA"}]


def test_a_code_in_two_cases_is_one_code(records):
    assert column(records, "cases", "rate_level", "earned_premium")["2022"] == 2000
    assert triangle(records, "cases", "loss")[-1] == [430]
    assert triangle(records, "cases", "count")[-1] == [1]
    assert messages(records, "cases", "mixed_case")


def test_records_feed_the_territories(records):
    query = "from territory_experience where filing = 'territories' and not is_total"
    found = {
        (row["territory"], row["period"]): figures
        for row in records.rows(query)
        if any(figures := (row["earned_exposure"], row["reported_loss"], row["reported_count"]))
    }
    assert found == {
        ("01", "2020"): (1, 600, 1),
        ("01", "2021"): (1, 600, 1),
        ("01", "2022"): (1, 400, 1),
        ("1", "2021"): (183, 0, 0),
        ("1", "2022"): (182, 75, 1),
    }


@pytest.mark.parametrize(
    ("filing", "rule", "severity"),
    [
        ("early", "transaction_before_accident", "warning"),
        ("backward", "expiry_before_start", "warning"),
        ("twice", "two_accident_dates", "warning"),
        ("late", "after_valuation", "note"),
    ],
)
def test_bad_records_are_one_finding_with_a_count_and_a_few_keys(records, filing, rule, severity):
    [(found, text)] = [each for each in messages(records, filing, rule) if "BAD" in each[1]]
    assert found == severity
    assert re.search(rf"(?<![\w-]){MANY}(?![\w-])", text)
    assert 2 <= len(set(re.findall(r"BAD\d\d", text))) <= 5


def test_a_transaction_before_its_accident_is_taken_at_the_accident(records):
    assert triangle(records, "early", "loss") == [[400, 600, 600], [400, 600], [400 + 10 * MANY]]


def test_a_claim_with_two_accident_dates_counts_once_and_loses_nothing(records):
    assert sum(row[-1] for row in triangle(records, "twice", "count")) == 3 + MANY
    assert sum(row[-1] for row in triangle(records, "twice", "loss")) == 1600 + 15 * MANY


@pytest.mark.parametrize("filing", ["backward", "late"])
def test_records_that_are_left_out_change_no_result(records, filing):
    def results(code):
        return {at: v for at, v in records.cells(code).items() if at.exhibit != "control_totals"}

    assert results(filing) == results("sound")


def test_a_policy_of_no_days_is_earned_or_reported(records):
    earned = column(records, "no_days", "premium_earning", "earned_premium")["total"]
    assert earned == (3000 if messages(records, "no_days", "expiry_before_start") else 3070)


def test_control_totals_account_for_every_record(records):
    def totals(filing):
        query = """
            select in_records, after_valuation, left_out, in_exhibits from control_totals
            where filing = ?
        """
        return {tuple(row.values()) for row in records.rows(query, filing)}

    assert totals("late") >= {(3070, 70, 0, 3000), (1300 + 10 * MANY, 10 * MANY, 0, 1300)}
    assert (3000 + 70 * MANY, 0, 70 * MANY, 3000) in totals("backward")
    assert not records.rows("from control_totals where difference is distinct from 0")


def test_a_summary_is_used_and_its_difference_from_the_records_is_given(records):
    assert column(records, "summary_differs", "rate_level", "earned_premium")["2021"] == 1100
    assert column(records, "summary_differs", "rate_level", "reported_loss")["2021"] == 650
    found = [text for _, text in messages(records, "summary_differs", "summary_differs")]
    assert len(found) == 2
    assert all("2021" in text for text in found)
    assert not messages(records, "summary_agrees", "summary_differs")


def test_every_figure_follows_from_its_described_formula(records):
    filings = formula_check.filings_of(records.folder / "onlevel.duckdb")
    assert [text for filing in filings for text in formula_check.disagreements(filing)] == []


def test_unreadable_cells_are_errors_with_their_lines(tmp_path):
    filing = sound("unreadable")
    filing.change("claim_transactions", 1, paid="6OO")
    filing.change("claim_transactions", 2, accident_on="2021-02-30")
    filing.change("claim_transactions", 3, claim_id="")
    filing.change("claim_transactions", 4, paid="", reserve_change="")
    filing.change("policy_transactions", 2, expires_on="soon")
    console = onlevel("check", write_inputs(tmp_path, filing.inputs), status=1)
    for place in (
        "claim_transactions.csv line 3, paid",
        "claim_transactions.csv line 4, accident_on",
        "claim_transactions.csv line 5, claim_id",
        "claim_transactions.csv line 6, paid",
        "policy_transactions.csv line 4, expires_on",
    ):
        assert place in " ".join(console.split())
