"""A real host project installs onlevel by git URL, and maps its own tables to the inputs."""

from decimal import Decimal

import pytest

from command_line import onlevel
from host_project import built_host
from warehouse import dbt


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    return built_host(tmp_path_factory)


def test_the_host_gets_its_own_indication_and_no_example(host):
    rows = host.rows("select filing, credibility_weighted_change as change from served")
    assert rows == [{"filing": "acme", "change": Decimal("-0.019")}]
    assert host.rows("select * from main_onlevel.tie_out") == []
    assert host.rows("select distinct filing from main_onlevel.selections") == [{"filing": "acme"}]


def test_no_seed_or_tie_out_test_comes_along(host):
    nodes = host.artifact("manifest")["nodes"]
    assert [name for name in nodes if name.startswith("seed.onlevel.")] == []
    assert "published_figures_tie" not in host.statuses()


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
