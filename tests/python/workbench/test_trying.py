"""A decision is refused exactly when a whole build with it has an error, and in its words."""

import pytest

from class_filings import policies
from command_line import write_inputs
from filing_builder import combined
from onlevel.api import build
from onlevel.engine.kept import kept_in
from onlevel.engine.progress import Progress
from onlevel.engine.warehouse import Warehouse
from onlevel.errors import OnlevelError
from onlevel.workbench import decisions
from onlevel.workbench.trying import try_decisions
from small_filing import SmallFiling


def with_territories(code):
    return SmallFiling(code).territory("1").territory("2").assume("territory_change_cap", "10%")


def with_costly_coverage(code):
    filing = SmallFiling(code).for_all_coverages()
    for name in ("premiums", "losses", "counts"):
        filing.inputs[name] += [row | {"coverage": "PD"} for row in filing.inputs[name]]
    return filing.assume("variable_expense", "0.6", coverage="PD")


def with_costly_scenario(code):
    return SmallFiling(code).assume("variable_expense", "0.6", scenario="costly")


def with_classes(code):
    filing = policies(code, size=60).assume("relativity_method", "pure_premium")
    return filing.assume("policy_change_cap", "10%")


# The filing, the decision, and the rule of its error.
CASES = {
    "cell": (SmallFiling, {"name": "profit_provision", "value": "#N/A"}, "not_a_number"),
    "missing": (
        SmallFiling,
        {"name": "projection_factor", "value": "indicated"},
        "missing_selection",
    ),
    "territories": (
        with_territories,
        {"name": "territory_change_floor", "value": "20%"},
        "floor_above_cap",
    ),
    "other_coverage": (
        with_costly_coverage,
        {"name": "profit_provision", "value": "45%", "coverage": "*"},
        "no_room_for_losses",
    ),
    "other_scenario": (
        with_costly_scenario,
        {"name": "profit_provision", "value": "45%"},
        "no_room_for_losses",
    ),
    "classes": (
        with_classes,
        {"name": "policy_change_floor", "value": "20%", "segment": "*", "coverage": "*"},
        "floor_above_cap",
    ),
    "sound": (SmallFiling, {"name": "profit_provision", "value": "45%"}, None),
}


def rows_of(code):
    keys = {"filing": code, "scenario": "base", "segment": "cars", "coverage": "BI"}
    return [dict.fromkeys(decisions.columns(), "") | keys | CASES[code][1]]


def folder_of(path, codes):
    return write_inputs(path, combined(CASES[code][0](code).inputs for code in codes))


@pytest.fixture(scope="module")
def errors(tmp_path_factory):
    folder = folder_of(tmp_path_factory.mktemp("whole"), CASES)
    decisions.append(folder, [row for code in CASES for row in rows_of(code)])
    return build(folder).errors


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    folder = folder_of(tmp_path_factory.mktemp("tried"), CASES)
    with kept_in(tmp_path_factory.mktemp("kept"), None) as kept:
        yield Warehouse(folder, kept, Progress())


@pytest.mark.parametrize("code", [code for code in CASES if CASES[code][2]])
def test_a_refusal_is_the_first_error_of_a_whole_build(errors, warehouse, code):
    first = next(error for error in errors if error.filing == code)
    assert first.rule == CASES[code][2]
    assert warehouse.read() is None
    with pytest.raises(OnlevelError) as refusal:
        try_decisions(warehouse, rows_of(code))
    assert str(refusal.value) == first.message


def test_a_sound_decision_gives_its_indication_without_the_rest_of_a_build(errors, warehouse):
    assert [error for error in errors if error.filing == "sound"] == []
    assert warehouse.read() is None
    try_decisions(warehouse, rows_of("sound"))
    query = "select credibility_weighted_change::double from indications where filing = 'sound'"
    # (0.6 + 0.1) / (1 - 0.2 - 0.45) - 1 = 100%, and half of it with half of 3%.
    assert warehouse.connection.execute(query).fetchall() == [(0.515,)]
    assert not warehouse.connection.execute(
        "from duckdb_tables() where table_name = 'exhibit_cells'"
    ).fetchall()
