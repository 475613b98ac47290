"""Every declared rule fires in some test.

A rule counts if it is in a table of cases whose test asserts that it fires: the worked cases, the
slips, the input errors and warnings, or a parameter named `rule`. So a test that a rule is silent
must not use that name. The tables are only read here, so it does not matter which tests are run.
"""

import sys
from importlib import import_module
from pathlib import Path

import pytest

from command_line import write_inputs
from faulty_filings import FAULTS, GLM
from onlevel.common.rules import rules
from onlevel.engine.findings import COLUMNS, Finding, review, without_echoes
from onlevel.engine.kept import kept_in
from onlevel.engine.progress import Progress
from onlevel.engine.warehouse import Warehouse as Engine
from slips import slipped
from small_filing import SmallFiling, together
from warehouse import planned
from worked import CASES

TESTS = Path(__file__).parents[1]
# These need a build of their own, or the command.
ALONE = {
    "no_filings": "models/test_rules.py",
    "glm_unavailable": "models/test_rules.py",
    "build_stopped": "project/test_ci.py",
    "build_partial": "project/test_ci.py",
    "published_as_numbers": "project/test_package.py",
    "not_worked_out": "inputs/test_expressions.py",
    "coverage_left_out": "commands/test_keep_going.py",
}


@pytest.fixture(scope="module")
def faulty(tmp_path_factory):
    inputs = together(make(rule) for rule, (make, *_) in FAULTS.items())
    return planned(tmp_path_factory.mktemp("faulty"), inputs)


@pytest.mark.parametrize("rule", FAULTS)
def test_a_finding_says_where_and_what(faulty, rule):
    _, place, words = FAULTS[rule]
    query = "select rule, concat_ws(' ', input, column_name) as place, message from findings"
    findings = faulty.rows(f"{query} where filing = ?", rule)
    found = [finding for finding in findings if finding["rule"] == rule]
    assert len(found) == 1, findings
    assert (found[0]["place"], words in found[0]["message"]) == (place, True), found


@pytest.mark.parametrize("code", ["blank_load", "class_premium_unadjusted"])
def test_no_other_filing_has_it(faulty, code):
    assert faulty.rows("select filing from findings where rule = ?", code) == [{"filing": code}]


@pytest.mark.parametrize("code", ["no_losses", "no_counts", "loss_without_premium"])
def test_what_is_wholly_missing_is_one_error_and_no_warning(faulty, code):
    found = [
        Finding(**row)
        for row in faulty.rows(f"select {COLUMNS} from findings where filing = ?", code)
    ]
    said = [(f.severity, f.rule) for f in without_echoes(found) if f.severity != "note"]
    assert said == [("error", code)]


def test_a_premium_trend_is_not_asked_for_while_it_awaits_the_on_level_factor(tmp_path):
    filings = []
    for code in ("lacks_on_level", "has_on_level"):
        filing = SmallFiling(code).assume("premium_trend_steps", 1)
        filings.append(filing.change("filings", effective_date="2025-07-01"))
    filings[0].drop("factors", factor="on_level_factor")
    query = "select distinct filing, column_name from findings where severity = 'error' order by 1"
    assert [tuple(row.values()) for row in planned(tmp_path, together(filings)).rows(query)] == [
        ("has_on_level", "premium_trend_factor"),
        ("lacks_on_level", "on_level_factor"),
    ]


def test_a_glm_without_glum_is_an_error(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "glum", None)
    [error] = planned(tmp_path, GLM("fit").inputs).rows("from findings where severity = 'error'")
    assert (error["rule"], error["column_name"]) == ("glm_unavailable", "relativity_method")
    assert "pip install glum" in error["message"]


def test_filings_without_a_row_is_an_error(tmp_path):
    """As in `dbt build` with an empty seed. The reader would supply the row."""
    files = write_inputs(tmp_path / "inputs", SmallFiling("lost").inputs)
    with kept_in(tmp_path / "kept", None) as kept:
        engine = Engine(files, kept, Progress())
        assert engine.read() is None
        engine.connection.execute("delete from onlevel_inputs.filings")
        assert engine.run(["int_input_findings"]) == {}
        [error] = [
            found for found in review(engine.connection).findings if found.rule == "no_filings"
        ]
    assert (error.severity, error.input) == ("error", "filings")


def parameters_named_rule(module):
    for test in (test for name, test in vars(module).items() if name.startswith("test_")):
        for mark in getattr(test, "pytestmark", []):
            if mark.name == "parametrize":
                names, cases = mark.args
                if names == "rule":
                    yield from cases
                elif not isinstance(names, str) and "rule" in names:
                    yield from (case[names.index("rule")] for case in cases)


def test_every_rule_fires_in_some_test(monkeypatch):
    modules = {}
    for folder in (TESTS / "inputs", TESTS / "models"):
        monkeypatch.syspath_prepend(folder)
        modules |= {path.stem: import_module(path.stem) for path in folder.glob("test_*.py")}
    errors, warnings = modules["test_input_errors"], modules["test_input_warnings"]
    fired = {rule for module in modules.values() for rule in parameters_named_rule(module)}
    fired |= {
        case[1] for t in (errors.CELL_ERRORS, errors.MISSING, warnings.CASES) for case in t.values()
    }
    fired |= {outcome.rule for _, outcome in slipped().values()}
    fired |= {rule for case in CASES.values() for _, rule, _, count in case().rules if count}
    for rule, file in ALONE.items():
        assert rule in (TESTS / file).read_text(encoding="utf-8")
    silent = sorted(set(rules()) - fired - set(ALONE))
    assert not silent, "Add a case to faulty_filings.py, or for the reader to test_file_findings.py"
