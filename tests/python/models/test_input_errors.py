"""Inputs that must stop the build, each as a filing of its own."""

import pytest

from small_filing import SmallFiling, together
from warehouse import build

NOT_NUMBERS = ["12,5OO", "1,23", "0,123", "1.2.3", "NaN", "inf", "5%", "(-5)", "--5", "0x10", "1_0"]
NOT_NUMBERS += ["-5-", "(5) CR", "5 Cr", "NA"]

# code: (cells of a triangle's row for 2021, rule, column, words in the message)
AGE_ERRORS = {
    "no_age": ({}, "no_age", "age_months", "valued_on or lag"),
    "two_ages": (
        {"age_months": 12, "lag": 2},
        "ages_disagree",
        "age_months",
        "12 months by age_months, 24 months by lag",
    ),
    "lag_zero": ({"lag": 0}, "out_of_range", "lag", "from 1 to 100"),
    "lag_of_quarter": ({"lag": 1, "part": "Q2"}, "lag_of_part", "lag", "whole years"),
    "mid_month": ({"valued_on": "2022-01-01"}, "not_a_month_end", "valued_on", "2022-01-01"),
    "too_early": ({"valued_on": 2020}, "impossible_age", "valued_on", "an age of 0 months"),
    "no_valuation": ({"valued_on": 24}, "not_a_date", "valued_on", '"24"'),
}

# code: (change, rule, input, column, words in the message)
CELL_ERRORS = {
    **{
        f"not_number_{index}": (
            lambda f, text=text: f.change("losses", reported_loss=text),
            "not_a_number",
            "losses",
            "reported_loss",
            f'"{text}"',
        )
        for index, text in enumerate(NOT_NUMBERS)
    },
    "huge": (
        lambda f: f.change("losses", reported_loss="1e30"),
        "out_of_range",
        "losses",
        "reported_loss",
        "below 1,000,000,000,000",
    ),
    "big_factor": (
        lambda f: f.change("factors", value="1000"),
        "out_of_range",
        "factors",
        "value",
        "below 1000",
    ),
    "zero_factor": (
        lambda f: f.change("factors", value="0"),
        "out_of_range",
        "factors",
        "value",
        "above 0",
    ),
    "half_year": (
        lambda f: f.change("counts", year="2021.5"),
        "out_of_range",
        "counts",
        "year",
        "whole",
    ),
    "blank": (
        lambda f: f.change("premiums", earned_premium=" "),
        "blank_cell",
        "premiums",
        "earned_premium",
        "blank. Fill it in, with 0",
    ),
    "date": (
        lambda f: f.change("filings", prepared_on="03/04/2007"),
        "not_a_date",
        "filings",
        "prepared_on",
        "03/04/2007",
    ),
    "twice": (
        lambda f: f.add("losses", year="2021.0", reported_loss=1),
        "duplicate_key",
        "losses",
        None,
        "cars BI 2021 is given twice (first on line",
    ),
    "orphan": (
        lambda f: f.add("losses", year=2020, reported_loss=1),
        "loss_without_premium",
        "losses",
        None,
        "cars BI 2020",
    ),
    "misspelt": (
        lambda f: f.factor("los_developement_factor", 1),
        "unknown_name",
        "factors",
        "factor",
        "Did you mean loss_development_factor?",
    ),
    "misplaced": (
        lambda f: f.factor("fixed_expense", 1),
        "unknown_name",
        "factors",
        "factor",
        "belongs in assumptions",
    ),
    "total_row": (
        lambda f: f.add("losses", year="Total", reported_loss=1200),
        "total_row",
        "losses",
        "year",
        "delete",
    ),
    "star": (
        lambda f: f.change("premiums", coverage="*"),
        "reserved_code",
        "premiums",
        "coverage",
        "*",
    ),
    **{
        code: (
            lambda f, cells=cells: f.add("triangles", year=2021, reported_loss=1, **cells),
            rule,
            "triangles",
            column,
            words,
        )
        for code, (cells, rule, column, words) in AGE_ERRORS.items()
    },
    "one_age_twice": (
        lambda f: f.add("triangles", year=2021, lag=2, reported_loss=1).add(
            "triangles", year=2021, valued_on=2022, reported_loss=2
        ),
        "duplicate_key",
        "triangles",
        None,
        "cars BI 2021 24 is given twice",
    ),
    "one_change_twice": (
        lambda f: f.add("rate_changes", effective_on="2021-07-01", rate_change="5%").add(
            "rate_changes", effective_on="2021-07-01", rate_change="0.05"
        ),
        "duplicate_key",
        "rate_changes",
        None,
        "2021-07-01 written is given twice",
    ),
    "blank_code": (
        lambda f: f.change("counts", coverage=""),
        "blank_cell",
        "counts",
        "coverage",
        "Fill it in.",
    ),
    "undeclared": (
        lambda f: f.drop("filings"),
        "unknown_filing",
        "premiums",
        "filing",
        "undeclared",
    ),
}

MISSING = {
    "no_factor": (
        lambda f: f.drop("factors", factor="projection_factor"),
        "missing_selection",
        "factors",
        "projection_factor",
        "has no projection_factor",
    ),
    "cleared": (
        lambda f: f.factor("on_level_factor", "indicated", year=2022),
        "missing_selection",
        "factors",
        "on_level_factor",
        "in place of indicated in the row cars BI * 2022",
    ),
    "no_assumption": (
        lambda f: f.drop("assumptions", assumption="fixed_expense"),
        "missing_selection",
        "assumptions",
        "fixed_expense",
        "cars BI has no fixed_expense",
    ),
    "interest_alone": (
        lambda f: (
            f.drop("assumptions", assumption="loss_discount_factor")
            .drop("assumptions", assumption="premium_discount_factor")
            .assume("interest_rate", "3%")
        ),
        "missing_selection",
        "assumptions",
        "loss_discount_factor",
        "a paid triangle",
    ),
    "one_discount": (
        lambda f: f.drop("assumptions", assumption="premium_discount_factor"),
        "missing_selection",
        "assumptions",
        "premium_discount_factor",
        "Paste into assumptions: one_discount,*,*,premium_discount_factor,<value>,base",
    ),
    "link_of_billions": (
        lambda f: (
            f.drop("factors", factor="loss_development_factor")
            .drop("losses")
            .add("triangles", year=2021, age_months=12, reported_loss="0.01")
            .add("triangles", year=2021, age_months=24, reported_loss=50_000_000)
            .add("triangles", year=2022, age_months=12, reported_loss=600)
        ),
        "missing_selection",
        "triangles",
        None,
        "no usable factor for 2022",
    ),
    "in_a_scenario": (
        lambda f: (
            f.drop("assumptions", assumption="loss_discount_factor")
            .drop("assumptions", assumption="premium_discount_factor")
            .assume("loss_discount_factor", "0.9", scenario="low")
        ),
        "missing_selection",
        "assumptions",
        "premium_discount_factor",
        "Paste into assumptions: in_a_scenario,*,*,premium_discount_factor,<value>,low",
    ),
    "no_room": (
        lambda f: f.assume("variable_expense", "95%"),
        "no_room_for_losses",
        "assumptions",
        "value",
        "variable_expense (0.95)",
    ),
    "floor_above_cap": (
        lambda f: (
            f.territory("1")
            .assume("territory_change_floor", "10%")
            .assume("territory_change_cap", "5%")
        ),
        "floor_above_cap",
        "assumptions",
        "territory_change_floor",
        "cars BI: territory_change_floor is above territory_change_cap",
    ),
}


def filings_of(cases):
    return together(change(SmallFiling(code)) for code, (change, *_) in cases.items())


@pytest.fixture(scope="module")
def builds(example, tmp_path_factory):
    """Two builds that fail over a good one, at the first check and at the second."""
    folder = example.copy_to(tmp_path_factory.mktemp("errors"))
    no_column = "filing,segment,coverage,year,levy\nblank,cars,BI,2021,1\nblank,cars,BI,2022,1\n"
    results = {}
    for name, inputs in {
        "cells": filings_of(CELL_ERRORS) | {"levies": no_column},
        "missing": filings_of(MISSING),
    }.items():
        warehouse = build(folder, inputs)
        results[name] = {
            "status": warehouse.status,
            "console": warehouse.console,
            "errors": warehouse.rows("select * from findings where severity = 'error'"),
            "kept": warehouse.rows("from rate_level order by all"),
        }
    return results


@pytest.mark.parametrize("code", [*CELL_ERRORS, *MISSING])
def test_the_error_says_where_and_why(builds, code):
    result = builds["cells" if code in CELL_ERRORS else "missing"]
    _, rule, input_name, column, words = (CELL_ERRORS | MISSING)[code]
    found = [
        error
        for error in result["errors"]
        if (error["filing"], error["rule"], error["input"], error["column_name"])
        == (code, rule, input_name, column)
        and words in error["message"]
    ]
    assert found, [error for error in result["errors"] if error["filing"] == code]
    assert found[0]["message"] in result["console"]


def test_the_console_gives_input_line_column_and_cause(builds):
    expected = 'error  losses line 2, reported_loss: "12,5OO" is not a number.'
    assert expected in builds["cells"]["console"]


def test_a_missing_column_is_reported_once(builds):
    errors = builds["cells"]["errors"]
    found = [error["rule"] for error in errors if error["column_name"] == "levy_per_vehicle"]
    assert found == ["missing_column"]


@pytest.mark.parametrize("name", ["cells", "missing"])
def test_an_error_stops_the_build_and_keeps_the_exhibits(builds, example, name):
    assert builds[name]["status"] != 0
    assert builds[name]["kept"] == example.rows("from rate_level order by all")
