"""A reviewer's findings fire where they should, and leave ordinary filings alone."""

import pytest

RULES = (
    "target_not_reached",
    "no_proposed_rates",
    "coverage_on_one_side",
    "unused_comparison",
    "step_without_result",
    "development_reversal",
    "one_year_drives",
    "mostly_complement",
    "first_difference",
)


def findings(review, code, *rules):
    sql = "select * from findings where filing = ? and list_contains(?, rule) order by all"
    return review.rows(sql, code, list(rules or RULES))


@pytest.mark.parametrize(
    "code", ["ordinary", "falling_with_age", "rising_to_one", "slight_reversal", "uneven_years"]
)
def test_an_ordinary_filing_raises_no_question(review, code):
    assert findings(review, code) == []


@pytest.mark.parametrize(
    ("code", "rule", "severity", "words"),
    [
        ("reversal", "development_reversal", "warning", "BI 2021 is developed by 2.2221"),
        ("reversal_below_one", "development_reversal", "warning", "newer 2022 at 0.95"),
        ("one_bad_year", "one_year_drives", "warning", "2021 has 71% of the losses on 33%"),
        ("few_claims", "mostly_complement", "note", "below one half for BI"),
        ("stray", "unused_comparison", "warning", "does not exist"),
        ("no_room", "step_without_result", "warning", "the expenses step"),
        ("no_indication", "no_proposed_rates", "note", "no indication for PD"),
    ],
)
def test_a_finding_fires_once(review, code, rule, severity, words):
    (finding,) = findings(review, code, rule)
    assert finding["severity"] == severity
    assert words in finding["message"]


def test_the_example_has_its_reversal_of_third_party_liability(review):
    rows = findings(review, "fa_nl_2007", "development_reversal")
    (finding,) = (row for row in rows if row["record"] == "TPL 2004")
    assert finding["scenario"] == "base"
    assert "2.2221, much more than the newer 2005 at 1.4217" in finding["message"]


def test_a_coverage_on_one_side_is_named_with_its_side(review):
    rows = findings(review, "later_0", "coverage_on_one_side")
    assert sorted((row["scenario"], row["message"].split(",")[0]) for row in rows) == [
        ("base", "cars new is only in later_0 base"),
        ("base", "cars old is only in earlier_0 base"),
        ("costly", "cars new is only in later_0 costly"),
        ("costly", "cars old is only in earlier_0 approved"),
    ]
    assert findings(review, "later_0", "unused_comparison") == []


def test_a_sensitivity_that_leaves_no_room_is_null_and_says_so(review):
    rows = review.rows("select * from sensitivity where filing = 'little_room'")
    missing = {row["assumption"] for row in rows if row["change_up"] is None}
    assert missing == {"variable_expense", "profit_provision"}
    assert all(row["change_down"] is not None for row in rows)
    notes = findings(review, "little_room", "step_without_result")
    assert [note["severity"] for note in notes] == ["note", "note"]


@pytest.mark.parametrize(
    ("code", "column", "misses"),
    [("misdeveloped", "ultimate_loss", 6), ("mistrended", "projected_loss", 4)],
)
def test_the_first_wrong_column_is_named(review, code, column, misses):
    (first,) = findings(review, code, "first_difference")
    assert (first["record"], first["column_name"]) == ("rate_level cars BI 2022", column)
    assert f"of {misses} figure" in first["message"]
    assert len(findings(review, code, "published_differs")) == misses


def test_figures_that_tie_have_no_first_difference(review):
    assert findings(review, "fa_nl_2007", "first_difference", "published_differs") == []
