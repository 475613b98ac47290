"""Each slip, at a random place, gives the right answer or a finding that names its cause."""

import pytest

from slips import slipped
from small_filing import together
from warehouse import build

CASES = slipped()


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    inputs = together(filing for filing, _ in CASES.values())
    # A filing with an error must not hide the others.
    options = (
        "--vars",
        "onlevel_stop_on_errors: false",
        "--exclude",
        "test_type:data",
        "test_type:unit",
    )
    built = build(tmp_path_factory.mktemp("slips"), inputs, *options)
    assert built.status == 0, built.console
    return built


@pytest.mark.parametrize("code", CASES)
def test_a_slip_is_mended_or_named(warehouse, code):
    outcome = CASES[code][1]
    assert outcome.change is not None or outcome.rule
    findings = warehouse.rows("select severity, rule, message from findings where filing = ?", code)
    if outcome.rule:
        named = [f["message"] for f in findings if f["rule"] == outcome.rule]
        assert any(outcome.words in message for message in named), findings
    if outcome.change is not None:
        query = "select credibility_weighted_change as change from indications where filing = ?"
        changes = warehouse.rows(f"{query} and scenario = 'base'", code)
        assert changes == [{"change": outcome.change}], findings
        assert not [f for f in findings if f["severity"] == "error"]


def test_a_clean_filing_has_no_warning(warehouse):
    query = "from findings where filing like 'clean_%' and severity != 'note'"
    assert warehouse.rows(query) == []
