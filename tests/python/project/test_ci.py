"""What `dbt build` and `dbt test` tell CI, in a checkout that has had a good build."""

import re

import pytest

from class_filings import policies
from warehouse import PROJECT, Warehouse, build, dbt, example_inputs

GATE = "stop_on_errors"


def after(folder, *arguments):
    process = dbt(folder, *arguments)
    return Warehouse(folder, process.returncode, process.stdout)


def rules(warehouse):
    return {row["rule"] for row in warehouse.rows("from findings")}


def test_the_log_ends_with_the_warnings_and_counts_them(example):
    warnings = example.rows("from findings where severity = 'warning'")
    ending = example.console.partition(f"onlevel found {len(warnings)} warning(s):")[2]
    assert warnings
    assert all(row["message"] in ending for row in warnings)
    assert " START sql " not in ending
    assert "WARN=1 ERROR=0" in ending


def test_a_var_makes_the_warnings_fail(example, tmp_path):
    options = ("--select", "findings_has_no_warnings", "--vars", "onlevel_fail_on_warnings: true")
    tested = after(example.copy_to(tmp_path), "test", *options)
    assert tested.status == 1
    assert tested.statuses()["findings_has_no_warnings"] == "fail"


@pytest.fixture(scope="module")
def changed(example, tmp_path_factory):
    inputs = example_inputs()
    key = {"segment": "taxis", "coverage": "TPL", "year": "2003"}
    [loss] = (row for row in inputs["losses"] if key.items() <= row.items())
    loss["reported_loss"] = str(int(loss["reported_loss"]) + 1)
    # Printed as 0, so that taking a missing figure for zero would wrongly tie.
    inputs["published"].append(inputs["published"][0] | {"period": "1990", "printed": "0"})
    return build(example.copy_to(tmp_path_factory.mktemp("changed")), inputs)


def test_one_changed_input_turns_the_build_red_and_the_log_names_the_figure(changed):
    built = changed
    assert built.status != 0
    assert built.statuses()["published_figures_tie"] == "fail"
    missed = built.rows("from tie_out where not ties and computed is not null")
    assert {(miss["segment"], miss["coverage"]) for miss in missed} == {("taxis", "TPL")}
    [start] = (line for line in built.console.splitlines() if "Start here" in line)
    assert "TPL total, where reported_loss is printed as 8012343, but comes to 8012344" in start
    assert "2003: ultimate_loss is printed as 2359386, but comes to 2359387" in built.console


def test_a_published_figure_with_no_computed_one_fails(changed):
    missed = changed.rows("select period from tie_out where not ties and computed is null")
    assert missed == [{"period": "1990"}]


def test_findings_is_of_the_build_that_failed(changed):
    built = changed
    assert built.rows("select distinct filing from findings") == [{"filing": "fa_nl_2007"}]
    assert {"first_difference", "published_differs"} <= rules(built)


def test_an_error_in_the_class_plan_stops_the_manual_until_a_whole_build_passes(example, tmp_path):
    filing = policies("limits", size=60).assume("relativity_method", "pure_premium")
    filing.assume("policy_change_floor", "20%").assume("policy_change_cap", "10%")
    built = build(example.copy_to(tmp_path), filing.inputs)
    assert built.status != 0
    assert "policy_change_floor is above policy_change_cap" in built.console
    errors = built.rows("select rule from findings where severity = 'error'")
    assert errors == [{"rule": "floor_above_cap"}]
    marts = {path.stem for path in (PROJECT / "models" / "marts" / "classes").glob("*.sql")}
    assert {built.statuses()[mart] for mart in marts - {"class_control_totals"}} == {"skipped"}

    assert after(tmp_path, "test", "--select", "findings_has_no_errors").status == 1
    assert rules(after(tmp_path, "seed", "--select", "levies")) == {
        "build_partial",
        "build_stopped",
    }


def test_a_part_of_a_build_and_a_broken_model_leave_no_old_findings(example, tmp_path):
    folder = example.copy_to(tmp_path)
    shown = after(folder, "show", "--select", "stg_losses", "--output", "json", "--limit", "1")
    assert re.search(r'"reported_loss": [0-9]', shown.console), shown.console
    assert rules(shown) == rules(example)

    partial = after(folder, "run", "--select", "stg_levies")
    assert (partial.status, rules(partial)) == (0, {"build_partial"})

    (folder / "models" / "staging" / "stg_levies.sql").write_text("select nothing")
    broken = after(folder, "run", "--select", "stg_levies")
    [stop] = broken.rows("from findings")
    assert (stop["severity"], stop["rule"]) == ("error", "build_stopped")
    assert "at stg_levies" in stop["message"]


def test_every_error_meets_a_gate_before_findings(example):
    nodes = example.artifact("manifest")["nodes"]
    models = {key: node for key, node in nodes.items() if node["resource_type"] == "model"}
    gates = {key for key, node in models.items() if GATE in str(node["config"]["post-hook"])}
    gates.remove("model.onlevel.findings")
    guarded = gates | {parent for gate in gates for parent in nodes[gate]["depends_on"]["nodes"]}
    erring = {
        key
        for key, node in models.items()
        if "'error' as severity" in node.get("compiled_code", "")
    }
    assert "model.onlevel.int_class_plan_findings" in erring
    assert erring <= guarded


def test_every_var_that_is_read_is_known():
    sources = [
        path for name in ("macros", "models", "tests") for path in (PROJECT / name).rglob("*.sql")
    ]
    text = "".join(path.read_text(encoding="utf-8") for path in sources)
    known = "".join(
        (PROJECT / "macros" / "inputs" / name).read_text(encoding="utf-8")
        for name in ("input.sql", "vars.sql")
    )
    read = set(re.findall(r"(?:var|switch)\('onlevel_(\w+)'", text))
    assert "left_out" in read
    assert {name for name in read if f"'{name}'" not in known} == set()
