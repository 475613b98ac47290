"""A real host project installs onlevel by git URL, and maps its own tables to the inputs."""

import json
import re
from decimal import Decimal

import pytest

from command_line import onlevel
from host_project import built_host
from warehouse import Warehouse, dbt


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    return built_host(tmp_path_factory)


def test_the_host_gets_its_own_indication_and_no_example(host):
    rows = host.rows("select filing, credibility_weighted_change as change from served")
    assert rows == [{"filing": "acme", "change": Decimal("-0.019")}]
    assert host.rows("select filing, ties from main_onlevel.tie_out") == [
        {"filing": "acme", "ties": True}
    ]
    assert host.rows("select distinct filing from main_onlevel.selections") == [{"filing": "acme"}]


def test_no_seed_comes_along(host):
    nodes = host.artifact("manifest")["nodes"]
    assert [name for name in nodes if name.startswith("seed.onlevel.")] == []


def test_a_wrong_published_figure_fails_the_host(host, tmp_path):
    seed = host.copy_to(tmp_path) / "seeds" / "printed.csv"
    seed.write_text(seed.read_text().replace("(0.019)", "-0.018"))
    process = dbt(tmp_path, "build", "--select", "printed+", "--full-refresh")
    assert process.returncode == 1
    assert Warehouse(tmp_path, 1, "").statuses()["published_figures_tie"] == "fail"
    assert "is printed as -0.018, but comes to -0.019" in process.stdout
    # dbt has loaded the figure as a number this time.
    query = "from main_onlevel.findings where rule = 'published_as_numbers'"
    assert (len(host.rows(query)), len(Warehouse(tmp_path, 1, "").rows(query))) == (0, 1)


def test_a_near_miss_of_a_var_is_refused_before_anything_is_built(host, tmp_path):
    meant = {
        "onlevel_rate_change": "onlevel_rate_changes",
        "on_level_triangles": "onlevel_triangles",
        "ONLEVEL_LEVY": "onlevel_levies",
        "onlvel_expenses": "onlevel_expenses",
        "labels": "onlevel_labels",
    }
    given = dict.fromkeys([*list(meant)[:3], "onlevel_enabled", "losses", "it's"], "x")
    project = host.copy_to(tmp_path) / "dbt_project.yml"
    more = "    labels: x\n  onlvel_expenses: x\n  insurer: {onlevel_financials: x}\n"
    project.write_text(project.read_text() + more)
    process = dbt(tmp_path, "build", "--vars", json.dumps(given))
    assert process.returncode != 0
    assert " START sql " not in process.stdout
    refused = re.findall(r"(\S+) is not a var of onlevel. If (\S+) is meant", process.stdout)
    assert dict(refused) == meant
    assert "onlevel_financials stands under insurer" in process.stdout


def test_the_host_keeps_its_own_models_and_loader(host):
    assert host.rows("select * from main.findings") == [{"owner": "the host's own"}]
    assert host.rows("select * from main.review") == [{"filing": "acme", "budget": 12}]
    assert host.rows("select count(*) as years from main_onlevel_working.onlevel_stg_losses") == [
        {"years": 2}
    ]


def test_the_host_gets_the_documents_and_the_trail(host):
    database = host.folder / "onlevel.duckdb"
    assert "= -1.9%" in onlevel("explain", database, "cars", "BI")
    onlevel("report", database)
    assert "-1.9%" in (host.folder / "output" / "acme.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("{engine: postgres}", "not on postgres"),
        ("{engine: spark, version: 3.5.1 abc}", "is 3.5.1"),
    ],
)
def test_an_unsupported_engine_is_refused_by_name(host, arguments, words):
    process = dbt(host.folder, "run-operation", "onlevel.require_engine", "--args", arguments)
    assert process.returncode != 0
    assert words in process.stdout
