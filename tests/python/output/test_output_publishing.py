"""The last step of a build, on stand-in files, so that it can be stopped at every rename."""

import errno
import signal
import sys
from itertools import count
from pathlib import Path

import pytest

from command_line import start
from onlevel.errors import OnlevelError
from onlevel.output import publish as publishing
from onlevel.output.workspace import workspace

OLD = {"onlevel.duckdb": "old", "kept.parquet": "old", "gone.parquet": "old"}
NEW = {"onlevel.duckdb": "new", "kept.parquet": "new", "pages/added.html": "new"}
MINE = {"notes.txt": "mine", "pages/mine.html": "mine"}

KILLED_PUBLISH = """
import os, signal, sys
from pathlib import Path
from onlevel.output import publish as publishing
sys.path += [".", "../helpers"]
from test_output_publishing import NEW, cannot_swap, publish

folder, can_swap, steps = Path(sys.argv[1]), sys.argv[2] == "True", int(sys.argv[3])

def fatal(function):
    def step(*arguments):
        global steps
        function(*arguments)
        steps -= 1
        if steps == 0:
            os.kill(os.getpid(), signal.SIGKILL)
    return step

Path.rename = fatal(Path.rename)
publishing.exchange = fatal(publishing.exchange) if can_swap else cannot_swap
publish(folder, NEW)
"""


def cannot_swap(*_):
    raise OSError(errno.ENOTSUP, "Not supported")


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def read(folder):
    files = {p.relative_to(folder).as_posix(): p for p in folder.rglob("*") if p.is_file()}
    return {name: path.read_text() for name, path in files.items() if not name.startswith(".")}


def publish(folder, files):
    with workspace(folder) as space:
        write(space.scratch / "output", files)
        return publishing.publish(space.scratch / "output", space.output, space.scratch)


def used_folder(folder):
    folder.mkdir(exist_ok=True)
    publish(folder, OLD)
    write(folder / "output", MINE)
    return folder / "output"


@pytest.fixture(params=[True, False], ids=["swapping", "renaming"])
def can_swap(request, monkeypatch):
    if not request.param:
        monkeypatch.setattr(publishing, "exchange", cannot_swap)
    return request.param


@pytest.mark.usefixtures("can_swap")
def test_only_the_last_builds_files_are_replaced(tmp_path):
    output = used_folder(tmp_path)
    write(output, {"pages/added.html": "mine", "onlevel.duckdb.wal": "old"})
    identity = output.stat().st_ino
    assert publish(tmp_path, NEW) == [output / "pages/added-yours.html"]
    assert read(output) == NEW | MINE | {"pages/added-yours.html": "mine"}
    assert output.stat().st_ino == identity


def test_an_output_that_is_a_link_stays_one(tmp_path):
    for name in ("filing", "shared"):
        (tmp_path / name).mkdir()
    (tmp_path / "filing" / "output").symlink_to(tmp_path / "shared")
    used_folder(tmp_path / "filing")
    publish(tmp_path / "filing", NEW)
    assert read(tmp_path / "shared") == NEW | MINE


@pytest.mark.usefixtures("can_swap")
def test_a_refused_replace_keeps_both_outputs_whole(tmp_path, monkeypatch):
    output = used_folder(tmp_path)
    rename = Path.rename

    def as_windows_does(source, target):
        if source.name == "onlevel.duckdb" and source.read_text() == "old":
            raise PermissionError(errno.EACCES, "In use by another process", str(source))
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", as_windows_does)
    with pytest.raises(OnlevelError, match=r"would not replace onlevel\.duckdb") as refusal:
        publish(tmp_path, NEW)
    [kept] = tmp_path.glob("output-*")
    assert str(kept) in str(refusal.value)
    assert read(kept) == NEW
    assert read(output) == OLD | MINE


def test_a_kill_after_any_rename_loses_nothing(tmp_path, can_swap):
    for steps in count(1):
        folder = tmp_path / str(steps)
        output = used_folder(folder)
        command = (sys.executable, "-c", KILLED_PUBLISH)
        process = start(
            folder, str(can_swap), str(steps), command=command, cwd=Path(__file__).parent
        )
        console, _ = process.communicate()
        if process.returncode == 0:
            break
        assert process.returncode == -signal.SIGKILL, console
        assert not {"old", "new"} <= set(read(output).values())
        if not can_swap:
            with workspace(folder):
                pass
        assert read(output) in (OLD | MINE, NEW | MINE)
        publish(folder, NEW)
        assert read(output) == NEW | MINE
    assert steps > len(OLD) + len(NEW)


@pytest.mark.parametrize("text", ["", "{", "7", "[[1, 2]]", '[["a"]]', "\0\0"])
def test_a_damaged_journal_costs_nothing(tmp_path, text):
    output, scratch = used_folder(tmp_path), tmp_path / ".onlevel" / "scratch"
    write(scratch, {"journal.json": text})
    publish(tmp_path, NEW)
    assert read(output) == NEW | MINE

    write(scratch, {"journal.json": text, "previous/onlevel.duckdb": "the only copy"})
    with pytest.raises(OnlevelError, match=r"journal\.json is damaged.* delete .*scratch"):
        publish(tmp_path, NEW)
    assert read(scratch / "previous") == {"onlevel.duckdb": "the only copy"}
