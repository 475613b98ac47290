"""The second example: Appendix A of Werner and Modlin, Basic Ratemaking (5th edition, 2016)."""

from decimal import ROUND_HALF_UP, Decimal
from math import prod

import pytest

from command_line import onlevel, query
from warehouse import example_inputs

FILING = "wm_appendix_a"
PRODUCTS = {
    "projected_premium": ("earned_premium", "on_level_factor", "premium_trend_factor"),
    "projected_loss": (
        "reported_loss",
        "loss_development_factor",
        "projection_factor",
        "ulae_factor",
    ),
}


@pytest.fixture(scope="module")
def figures(example):
    return example.rows("from tie_out where filing = ?", FILING)


def test_every_published_figure_ties(figures):
    assert len(figures) == 54
    assert [figure for figure in figures if not figure["ties"]] == []
    assert sum(figure["tolerance"] == 0 == figure["difference"] for figure in figures) == 49


def test_only_amounts_have_a_tolerance(figures):
    """Our first rounding moves a year by at most 0.5 x 1.16, so the results differ by 0 or 1."""
    for figure in figures:
        bound = 5 if figure["period"] == "total" else 1
        assert figure["tolerance"] <= (bound if figure["column_name"] in PRODUCTS else 0)


@pytest.mark.parametrize("column", PRODUCTS)
def test_our_factors_rounded_once_give_the_printed_amounts(example, figures, column):
    years = example.rows("from rate_level where filing = ? and not is_total", FILING)
    once = {
        row["period"]: prod(row[name] for name in PRODUCTS[column]).quantize(1, ROUND_HALF_UP)
        for row in years
    }
    once["total"] = sum(once.values())
    assert once == {f["period"]: f["printed"] for f in figures if f["column_name"] == column}


def test_it_selects_no_factor_and_indicates_a_decrease(example):
    inputs = example_inputs(FILING)
    assert inputs["factors"] == inputs["losses"] == []
    [row] = example.rows("from indications where filing = ?", FILING)
    assert (row["credibility"], row["credibility_weighted_change"]) == (1, Decimal("-0.062"))


def test_the_command_starts_from_it_and_builds_it(tmp_path):
    onlevel("init", tmp_path, "--example", FILING, "--workbook")
    console = onlevel("build", tmp_path)
    assert "-6.2%" in console
    assert "Published figures: 54 of 54 tie" in console
    # The book selects a premium trend of 2%, where the fit of all points is 2.07%.
    rules = query(tmp_path, "select rule from findings where severity != 'note'")
    assert rules == [("selection_differs",)]
