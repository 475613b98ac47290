"""A real host project installs onlevel by git URL, and maps its own tables to the inputs."""

import shutil
import subprocess
from decimal import Decimal

import duckdb
import pytest

from command_line import onlevel
from small_filing import ASSUMPTIONS, FACTORS
from warehouse import PROJECT, Warehouse, dbt

KEYS = "'acme' as filing, 'cars' as segment, 'BI' as coverage"
YEARS = "from (values (2021), (2022)) as years (year)"

HOST = {
    "dbt_project.yml": """
name: insurer
profile: insurer
flags: {send_anonymous_usage_stats: false}
vars:
  onlevel_filings: "{{ ref('insurer', 'review') }}"
  onlevel_premiums: "{{ ref('insurer', 'stg_premiums') }}"
  onlevel_losses: "{{ ref('insurer', 'ratemaking_losses') }}"
  onlevel_counts: "{{ source('claims', 'counts') }}"
  onlevel:
    onlevel_factors: "{{ ref('insurer', 'factors') }}"
    onlevel_assumptions: "{{ ref('insurer', 'assumptions') }}"
""",
    "profiles.yml": """
insurer:
  target: dev
  outputs:
    dev: {type: duckdb, path: onlevel.duckdb, threads: 2}
""",
    "seeds/review.csv": "filing,budget\nacme,12\n",
    "seeds/assumptions.csv": "filing,segment,coverage,assumption,value\n"
    + "".join(f"acme,*,*,{name},{value}\n" for name, value in ASSUMPTIONS.items()),
    "seeds/factors.csv": "filing,segment,coverage,year,factor,value\n"
    + "".join(f"acme,*,*,*,{name},1\n" for name in FACTORS),
    "models/sources.yml": "sources: [{name: claims, schema: main, tables: [{name: counts}]}]",
    "models/stg_premiums.sql": f"select {KEYS}, year, 1e3::double as EARNED_PREMIUM {YEARS}",
    "models/ratemaking_losses.sql": f"select {KEYS}, year, 600.00 as reported_loss {YEARS}",
    "models/losses.sql": "select 'the host''s own' as owner",
    "models/stg_losses.sql": "select * from {{ ref('losses') }}",
    "models/findings.sql": "select * from {{ ref('stg_losses') }}",
    "models/served.sql": "select * from {{ ref('onlevel', 'indications') }}",
}


def git(folder, *arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
    subprocess.run(["git", *identity, *arguments], cwd=folder, check=True, capture_output=True)


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    # A repository of the working tree, so that changes are tested before they are committed.
    package = tmp_path_factory.mktemp("package")
    for name in ("models", "macros", "seeds", "tests"):
        shutil.copytree(PROJECT / name, package / name, ignore=shutil.ignore_patterns("python"))
    shutil.copy(PROJECT / "dbt_project.yml", package)
    git(package, "init", "--initial-branch=main")
    git(package, "add", ".")
    git(package, "commit", "-m", "Release")

    folder = tmp_path_factory.mktemp("host")
    packages = f"packages: [{{git: '{package.as_uri()}', revision: main}}]"
    for name, text in (HOST | {"packages.yml": packages}).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    with duckdb.connect(folder / "onlevel.duckdb") as connection:
        connection.execute(
            f"create table counts as select {KEYS}, year, 25 as reported_count {YEARS}"
        )

    for command in ("deps", "build"):
        process = dbt(folder, command, "--warn-error")
        assert process.returncode == 0, process.stdout
    return Warehouse(folder, process.returncode, process.stdout)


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
