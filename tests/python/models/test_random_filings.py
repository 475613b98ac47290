"""Filings unlike the example, all in one build, against the reference calculation."""

from decimal import Decimal
from fractions import Fraction

import pytest

from filing_builder import combined
from random_filings import LARGEST_FACTOR, STYLES, random_filing
from reference import EXHIBITS, calculate
from reference.rounding import Tie
from tie_filings import tie_filing
from warehouse import planned

FILINGS = {
    **{
        f"{label}_{number}": random_filing(f"{label}_{number}", style)
        for label, style in STYLES.items()
        for number in range(7)
    },
    **{f"ties_{number}": tie_filing(f"ties_{number}") for number in range(5)},
}
# test_proposed_rates and test_attribution have calculations of their own for these.
CHECKED_ELSEWHERE = {"proposed_rates", "dislocation", "change_attribution", "sensitivity"}


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    warehouse = planned(tmp_path_factory.mktemp("random"), combined(FILINGS.values()))
    assert warehouse.status == 0, warehouse.console
    return warehouse


@pytest.fixture(scope="module")
def expected():
    return {name: calculate(inputs) for name, inputs in FILINGS.items()}


def figures(expected, exhibit, column):
    return [
        value
        for cells in expected.values()
        for cell, value in cells.items()
        if (cell.exhibit, cell.column_name) == (exhibit, column)
    ]


def line_of(cell):
    return cell._replace(column_name="")


@pytest.mark.parametrize("filing", FILINGS)
def test_every_figure_matches_the_reference(warehouse, expected, filing):
    computed = warehouse.cells(filing)
    misses = [
        f"{tuple(cell)}: {computed.get(cell)}, not {Decimal(value.numerator) / value.denominator}"
        for cell, value in expected[filing].items()
        if cell not in computed or Fraction(computed[cell]) != value
    ]
    assert not misses, "\n".join([f"{len(misses)} figures differ", *misses[:20]])
    # The exhibits have more columns than the reference, but must have no more lines.
    lines = {line_of(cell) for cell in computed if cell.exhibit not in CHECKED_ELSEWHERE}
    assert lines == set(map(line_of, expected[filing]))


def test_the_sample_covers_every_exhibit_in_a_scenario(expected):
    covered = {
        cell.exhibit for cells in expected.values() for cell in cells if cell.scenario != "base"
    }
    assert covered == set(EXHIBITS)


@pytest.mark.parametrize(
    ("exhibit", "column", "signs"),
    [
        ("rate_level", "on_level_earned_premium", {1}),
        ("rate_level", "ultimate_loss", {1, -1}),
        ("rate_level", "projected_loss_ratio", {1, -1}),
        ("rate_level", "indicated_change", {1, -1}),
        ("rate_level", "credibility", {1}),
        ("rate_level", "credibility_weighted_change", {1, -1}),
        ("overall_rate_level", "credibility_weighted_change", {1, -1}),
        ("levy", "levy_factor", {1}),
        ("industry_experience", "adjusted_loss_cost", {1}),
        ("territory_deviation", "indicated_deviation", {1, -1}),
    ],
)
def test_the_sample_holds_exact_ties(expected, exhibit, column, signs):
    ties = [value for value in figures(expected, exhibit, column) if isinstance(value, Tie)]
    assert {value / abs(value) for value in ties} == signs


@pytest.mark.parametrize("exhibit", ["rate_level", "territory_deviation"])
def test_the_sample_holds_full_and_partial_credibility(expected, exhibit):
    credibilities = figures(expected, exhibit, "credibility")
    assert min(credibilities) < 0.1
    assert max(credibilities) == 1


@pytest.mark.parametrize("exhibit", ["rate_level", "overall_rate_level"])
def test_the_sample_holds_falls_and_rises(expected, exhibit):
    changes = figures(expected, exhibit, "credibility_weighted_change")
    assert min(changes) < 0 < max(changes)


def test_the_sample_spans_the_supported_range(expected):
    premiums = figures(expected, "rate_level", "earned_premium")
    assert min(premiums) < 10
    assert max(premiums) > 10**11
    assert Fraction(LARGEST_FACTOR) in figures(expected, "rate_level", "loss_development_factor")
    assert 10**16 < max(value for cells in expected.values() for value in cells.values()) < 10**19


def test_the_sample_selects_at_every_level():
    rows = combined(FILINGS.values())["factors"]
    parts = ("segment", "coverage", "territory", "year")
    levels = {tuple(row[part] in ("", "*") for part in parts) for row in rows}
    assert len(levels) == 2 ** len(parts)
    assert {row["scenario"] == "base" for row in rows if row["value"] == "indicated"} == {
        True,
        False,
    }
