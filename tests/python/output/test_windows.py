"""What Windows and macOS do otherwise, by simulation."""

import os
import shutil
import subprocess
from pathlib import Path

from command_line import COMMAND, ENVIRONMENT
from onlevel.output.publish import publish
from onlevel.output.workspace import workspace


def published(folder, *names):
    with workspace(folder) as space:
        (staged := space.scratch / "output").mkdir()
        for name in names:
            (staged / name).write_text(name)
        return publish(staged, space.output, space.scratch)


def test_a_second_build_does_not_ask_pathlib_for_a_mount(tmp_path, monkeypatch):
    monkeypatch.delattr(Path, "is_mount")
    published(tmp_path, "a.pdf")
    published(tmp_path, "b.pdf")
    assert [path.name for path in (tmp_path / "output").glob("*.pdf")] == ["b.pdf"]


def test_a_scratch_folder_that_is_held_blocks_no_later_build(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(shutil, "rmtree", lambda *_, **__: None)
        for name in ("a.pdf", "b.pdf", "c.pdf"):
            published(tmp_path, name)
    published(tmp_path, "d.pdf")
    assert [path.name for path in (tmp_path / "output").glob("*.pdf")] == ["d.pdf"]
    assert list((tmp_path / ".onlevel").glob("scratch*")) == []


def test_a_read_only_file_of_the_last_build_is_cleared(tmp_path, monkeypatch):
    published(tmp_path, "a.pdf")
    (tmp_path / "output" / "a.pdf").chmod(0o444)
    unlink = os.unlink

    def as_on_windows(path, *, dir_fd=None):
        if not os.stat(path, dir_fd=dir_fd).st_mode & 0o200:
            raise PermissionError(path)
        unlink(path, dir_fd=dir_fd)

    monkeypatch.setattr(os, "unlink", as_on_windows)
    monkeypatch.setattr("onlevel.output.publish.CAN_SWAP", False)
    published(tmp_path, "a.pdf")
    assert list((tmp_path / ".onlevel").glob("scratch*")) == []


def test_a_change_of_case_on_a_disk_that_ignores_it(tmp_path, monkeypatch):
    published(tmp_path, "ACME.pdf")

    def ignoring_case(name):
        path = Path(name)
        return path.parent.exists() and path.name.lower() in (
            p.name.lower() for p in path.parent.iterdir()
        )

    monkeypatch.setattr(os.path, "lexists", ignoring_case)
    assert published(tmp_path, "acme.pdf") == []
    assert [path.name for path in (tmp_path / "output").glob("*.pdf")] == ["acme.pdf"]


def test_explain_is_readable_when_redirected_under_cp1252(example):
    command = [*COMMAND, "explain", example.folder, "taxis", "TPL", "--depth", "1"]
    environment = ENVIRONMENT | {"PYTHONIOENCODING": "cp1252"}
    trail = subprocess.check_output(command, env=environment, encoding="cp1252")
    assert "(1 - 0.3058) \N{MULTIPLICATION SIGN} 5.76%" in trail
    assert "sqrt(506 / 5,410)" in trail
