"""What a build writes, and that it survives whatever happens to the next one."""

import shutil
import subprocess
import sys
import time
from contextlib import suppress
from decimal import Decimal
from pathlib import Path

import duckdb
import psutil
import pytest

from command_line import ENVIRONMENT, hashes, onlevel, query, start, write_inputs
from onlevel import __version__
from small_filing import SmallFiling
from warehouse import COMMENTS

ODD = 'l\'été {{ 1 + 1 }} "a" [b] {% x'
CHANGE = "select credibility_weighted_change from indications"


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    """A build in an awkward place, by someone whose own dbt is set up for other work."""
    home = tmp_path_factory.mktemp("home")
    filing = SmallFiling(ODD)
    for printed, year in (("1000", 2021), ("999", 2022)):
        figure = {"exhibit": "rate_level", "column_name": "earned_premium"}
        filing.add("published", period=year, printed=printed, **figure)
    filing.inputs["labels"] = [{"filing": ODD, "kind": "segment", "code": "cars", "label": ODD}]
    folder = write_inputs(home / ODD, filing.inputs)
    counts = duckdb.read_csv(write_inputs(home, {"c": filing.inputs["counts"]}) / "c.csv")
    counts.write_parquet(str(home / "counts.parquet"))
    (home / "counts.parquet").rename(folder / "counts.parquet")
    (folder / "counts.csv").unlink()
    (home / ".dbt").mkdir()
    (home / ".dbt" / "profiles.yml").write_text("{not yaml")
    theirs = {"HOME": str(home), "DBT_TARGET": "prod", "ONLEVEL_DATABASE": str(home / "x.duckdb")}
    return folder, onlevel("build", folder, env=ENVIRONMENT | theirs)


@pytest.fixture
def folder(first, tmp_path):
    """A copy of that folder, with an input changed since."""
    copy = shutil.copytree(first[0], tmp_path / "filing")
    losses = SmallFiling(ODD).change("losses", reported_loss="900").inputs["losses"]
    return write_inputs(copy, {"losses": losses})


def start_build(folder):
    """A build that has got as far as running models."""
    process = start("build", folder, "--verbose")
    assert any("OK created" in line for line in process.stdout)
    return process


def test_odd_paths_and_labels_stay_text(first):
    folder, console = first
    assert f"{ODD}: cars" in console
    assert str(folder / "output") in console
    assert query(folder, "select filing from indications") == [(ODD,)]
    assert query(folder, "select label from onlevel_working.stg_labels") == [(ODD,)]
    assert query(folder, CHANGE) == [(Decimal("-0.019"),)]


def test_a_figure_that_does_not_tie_is_a_warning(first):
    assert "warning  published.csv line 3" in first[1]
    assert "1 of 2 tie" in first[1]


def test_every_mart_and_column_has_a_comment(first):
    comments = query(first[0], COMMENTS)
    assert ("indications", "filing", "The filing's code.") in comments
    assert [row for row in comments if not row[2] or "{{" in row[2]] == []


def test_each_mart_is_also_parquet_and_nothing_needs_the_inputs(folder):
    marts = query(folder, "select table_name from duckdb_tables() where schema_name = 'main'")
    assert {path.stem for path in folder.glob("output/*.parquet")} == {name for (name,) in marts}
    for (name,) in marts:
        parquet = query(folder, "from read_parquet(?)", str(folder / "output" / f"{name}.parquet"))
        assert parquet == query(folder, f"from {name}")
    assert query(folder, "select view_name from duckdb_views() where not internal") == []


def test_the_build_is_recorded(first):
    folder, _ = first
    assert query(folder, "select * exclude (built_at) from build_info") == [(__version__, 1)]
    inputs = {name: digest for name, digest in hashes(folder).items() if "/" not in name}
    assert dict(query(folder, "select file, sha256 from build_inputs")) == inputs


def test_the_database_opens_in_duckdb_1_4(first, tmp_path):
    install = ["install", "--no-deps", "--only-binary=:all:", "--target", tmp_path, "duckdb==1.4.*"]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)
    script = f"""if True:
        import sys, duckdb
        connection = duckdb.connect(sys.argv[1], read_only=True)
        for schema, name in connection.sql("select schema, name from (show all tables)").fetchall():
            connection.sql(f"select * from {{schema}}.{{name}}").fetchall()
        print(duckdb.__version__, connection.sql("{CHANGE}").fetchone()[0])
    """
    version, change = onlevel(
        first[0] / "output" / "onlevel.duckdb",
        command=(sys.executable, "-c", script),
        env=ENVIRONMENT | {"PYTHONPATH": str(tmp_path)},
    ).split()
    assert version.startswith("1.4.")
    assert Decimal(change) == Decimal("-0.019")


def test_a_killed_build_loses_nothing_and_the_next_succeeds_beside_a_reader(folder):
    (folder / "output" / "notes.txt").write_text("mine")
    before = hashes(folder)
    with start_build(folder) as killed:
        assert "Another build is running" in onlevel("build", folder, status=1)
        killed.kill()
    assert hashes(folder) == before
    assert (folder / ".onlevel" / "scratch").exists()

    with duckdb.connect(folder / "output" / "onlevel.duckdb", read_only=True) as reader:
        onlevel("build", folder, "--memory-limit", "500MB")
        assert reader.execute(CHANGE).fetchall() == [(Decimal("-0.019"),)]

    # (0.75 + 0.1) / 0.75 - 1 = 13.3%, weighted equally with 3%.
    assert query(folder, CHANGE) == [(Decimal("0.082"),)]
    assert (folder / "output" / "notes.txt").read_text() == "mine"
    assert not (folder / ".onlevel" / "scratch").exists()


def test_dbt_does_not_outlive_a_killed_build(folder, tmp_path):
    environment = ENVIRONMENT | {"TMPDIR": str(tmp_path)}
    with start("build", folder, "--verbose", "--fresh", env=environment) as killed:
        assert any("Running with dbt" in line for line in killed.stdout)
        [dbt] = psutil.Process(killed.pid).children()
        project = Path(dbt.cwd())
        killed.kill()
    deadline = time.monotonic() + 5
    with suppress(psutil.NoSuchProcess):
        while dbt.status() != psutil.STATUS_ZOMBIE:
            assert time.monotonic() < deadline
            time.sleep(0.05)
    assert not (project / "target" / "run_results.json").exists()


@pytest.mark.parametrize("room", [20_000, 1_500_000], ids=["early", "late"])
def test_running_out_of_disk_loses_nothing(folder, room):
    resource = pytest.importorskip("resource")
    before = hashes(folder)
    console = onlevel(
        "build",
        folder,
        status=1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
        # Python would save bytecode that the limit had cut short.
        env=ENVIRONMENT | {"PYTHONDONTWRITEBYTECODE": "1"},
    )
    assert "Free some disk space" in console
    assert hashes(folder) == before
    assert not (folder / ".onlevel" / "scratch").exists()
