"""`onlevel report` is as safe as a build, and a failure in drawing costs only its document."""

import os
import shutil
import time
from pathlib import Path

import duckdb
import pytest

from command_line import ENVIRONMENT, hashes, onlevel, query, start, write_inputs
from onlevel.api import OnlevelError, build
from onlevel.commands import built
from onlevel.engine.progress import Progress
from onlevel.engine.runner import Runner
from onlevel.engine.steps import Step
from onlevel.output.workspace import workspace
from onlevel.reports.documents import Drawn
from small_filing import SmallFiling

FILED = ["f.for-filing.pdf", "f.for-filing.xlsx"]


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    filing = SmallFiling("f").assume("fixed_expense", 0, scenario="lean")
    folder = write_inputs(tmp_path_factory.mktemp("report"), filing.inputs)
    # A file that the build sets aside, and that is therefore not new afterwards.
    (folder / "claim_snapshots.csv").write_text("adjuster,phone\nAnn,1\n")
    assert build(folder).errors == []
    return folder


@pytest.fixture
def folder(first, tmp_path):
    return shutil.copytree(first, tmp_path / "filing")


@pytest.fixture
def quickly(monkeypatch):
    """Reports with stand-ins for the documents."""

    def draw(orders):
        for order in orders:
            for name in order.names:
                Path(order.folder, name).write_text("drawn")
        return Drawn([name for order in orders for name in order.names])

    monkeypatch.setattr(built, "draw", draw)
    return lambda source, to=None, for_filing=True: "\n".join(
        built.report(source, None, None, to, for_filing=for_filing)
    )


def documents_in(output):
    return sorted(path.name for path in output.glob("f.*"))


@pytest.mark.parametrize("to", [None, "elsewhere"])
def test_a_file_of_the_users_is_set_aside_once_and_stays(folder, quickly, to):
    to = to and folder.parent / to
    output = to or folder / "output"
    output.mkdir(exist_ok=True)
    (output / "f.for-filing.xlsx").write_text("mine")
    assert "is now" in quickly(folder, to)
    assert "is now" not in quickly(folder, to)
    assert documents_in(output) == ["f.for-filing-yours.xlsx", *FILED]
    build(folder)
    assert documents_in(output) == ["f.for-filing-yours.xlsx", *(FILED if to else [])]
    assert (output / "f.for-filing-yours.xlsx").read_text() == "mine"


def test_a_report_adds_to_the_output_and_changes_nothing_else(folder, quickly):
    before = hashes(folder)
    del before["output/.onlevel-files.json"]
    quickly(folder)
    quickly(folder, for_filing=False)
    assert before.items() <= hashes(folder).items()
    assert documents_in(folder / "output") == [*FILED, "f.html", "f.pdf", "f.xlsx"]


@pytest.mark.parametrize("is_link", [False, True])
def test_a_report_takes_the_lock_by_whatever_name_the_build_is_given(folder, quickly, is_link):
    output = folder / "output"
    if is_link:
        output.symlink_to(output.rename(folder.parent / "shared"))
    names = (folder, output, output / "onlevel.duckdb", output.resolve())
    with workspace(folder):
        for source in names:
            with pytest.raises(OnlevelError, match="Another build is running"):
                quickly(source)
    for source in names:
        quickly(source)
    assert documents_in(output) == FILED
    assert not (output / "output").exists()


def test_a_database_that_is_replaced_meanwhile_gives_no_documents(folder, quickly, monkeypatch):
    database, draw = folder / "output" / "onlevel.duckdb", built.draw

    def overtaken(orders):
        Path(shutil.copy(database, folder / "new")).replace(database)
        return draw(orders)

    monkeypatch.setattr(built, "draw", overtaken)
    with pytest.raises(OnlevelError, match="was built again"):
        quickly(folder, folder.parent / "elsewhere")
    assert documents_in(folder.parent / "elsewhere") == []


def test_a_report_names_the_inputs_that_changed_since_the_build(folder, quickly):
    (folder / "premiums.csv").touch()
    (folder / "memorandum.md").write_text("No input.")
    assert "warning" not in quickly(folder)
    write_inputs(folder, {"losses": [{"year": "2021"}], "labels": [{"kind": "segment"}]})
    (folder / "counts.csv").unlink()
    assert "counts.csv is gone, labels.csv is new, losses.csv has changed." in quickly(folder)


@pytest.mark.parametrize("command", [["explain"], ["compare", "base", "lean"]])
def test_each_reader_of_a_build_names_the_inputs_that_changed(folder, command):
    name, *sides = command
    assert "warning" not in onlevel(name, folder, *sides)
    (folder / "counts.csv").unlink()
    assert "since the build: counts.csv is gone." in onlevel(name, folder, *sides)


def test_a_closed_pipe_does_not_lose_the_build(folder):
    shutil.rmtree(folder / "output")
    with start("build", folder, "--no-reports") as process:
        process.stdout.close()
    assert process.returncode == 0
    assert query(folder, "select distinct filing from indications") == [("f",)]


def test_what_a_killed_report_left_is_cleared(folder):
    before = hashes(folder)
    with start("report", folder) as killed:
        while not list(folder.glob(".onlevel/scratch/output/*")):
            assert killed.poll() is None
            time.sleep(0.02)
        killed.kill()
    assert hashes(folder) == before
    (folder / "output" / ".drawing-abcd1234").mkdir()
    (folder / "output" / ".drawing-abcd1234" / "f.pdf").write_text("of an earlier release")
    build(folder)
    assert list(folder.rglob("f.*")) == []


@pytest.mark.parametrize(
    ("library", "cause"),
    [
        ("1 / 0", "ZeroDivisionError"),
        (
            "import os; os.write(2, b'# Fatal process out of memory\\n#\\n0x7f'); os._exit(133)",
            "Fatal process out of memory. Close other programs, or lift any limit",
        ),
    ],
    ids=["exception", "crash"],
)
def test_a_document_that_fails_costs_only_itself(folder, tmp_path, library, cause):
    (tmp_path / "vl_convert.py").write_text(library)
    path = os.pathsep.join([str(tmp_path), ENVIRONMENT["PYTHONPATH"]])
    shutil.rmtree(folder / "output")
    console = onlevel("build", folder, status=1, env=ENVIRONMENT | {"PYTHONPATH": path})
    assert f"f.pdf could not be drawn. {cause}" in console
    assert query(folder, "select scenario from indications order by 1") == [("base",), ("lean",)]
    assert documents_in(folder / "output") == ["f.xlsx"]


def test_an_error_in_the_python_of_a_model_is_a_failure_with_its_cause():
    code = "def dbtObj(read): pass\ndef model(dbt, session): raise ImportError('no libgomp')"
    step = Step("int_glm_fit", "table", "main", "main.int_glm_fit", code, [], "python")
    failures = Runner(duckdb.connect(), {}, Progress()).run([step], {})
    assert "GLM stopped on ImportError: no libgomp." in failures["int_glm_fit"]
