"""Where a build or a report works: a hidden folder beside the output, held by one at a time."""

import os
import shutil
import stat
import tempfile
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from onlevel.errors import OnlevelError
from onlevel.output.publish import undo_unfinished

WORK_FOLDER = ".onlevel"


@dataclass(frozen=True)
class Workspace:
    output: Path
    scratch: Path
    kept: Path
    log: Path


def work_folder(folder: Path) -> Path:
    output = (folder / "output").resolve()
    if output.exists() and not output.is_dir():
        raise OnlevelError(f"{output} is a file, where the output folder belongs. Rename it.")
    # Publishing renames files, and a rename cannot cross from one disk to another.
    is_elsewhere = output.exists() and (output.parent != folder or os.path.ismount(output))
    work = (output if is_elsewhere else folder) / WORK_FOLDER
    if "?" in str(work):
        raise OnlevelError(f"DuckDB cannot write below {work.parent}. Take the ? out of its name.")
    return _made(work)


def workspace(folder: Path) -> AbstractContextManager[Workspace]:
    return _held(folder, (folder / "output").resolve(), work_folder(folder))


def workspace_for(output: Path) -> AbstractContextManager[Workspace]:
    """For documents that go to any folder. If a build publishes there, it is that build's."""
    output.mkdir(parents=True, exist_ok=True)
    home = output.parent.resolve()
    is_linked_to = (output / WORK_FOLDER).is_dir() and not (home / WORK_FOLDER).is_dir()
    if output.name == "output" and not is_linked_to:
        return workspace(home)
    return _held(output, output.resolve(), _made(output.resolve() / WORK_FOLDER))


def _made(work: Path) -> Path:
    work.mkdir(exist_ok=True)
    (work / ".gitignore").write_text("*\n", encoding="utf-8")
    return work


@contextmanager
def _held(folder: Path, output: Path, work: Path) -> Iterator[Workspace]:
    # The system frees this lock when its holder dies, so a killed build blocks nobody.
    lock = FileLock(work / "lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise OnlevelError(
            f"Another build is running in {folder}, or a report is. Try again when it has ended."
        ) from None
    try:
        _clear(work)
        # Where the reports of earlier releases drew.
        for left in output.glob(".drawing-????????"):
            shutil.rmtree(left, ignore_errors=True)
        scratch = work / "scratch"
        if scratch.exists():
            # A program such as a sync client holds something in it. A later build clears it.
            scratch = Path(tempfile.mkdtemp(prefix="scratch-", dir=work))
        scratch.mkdir(exist_ok=True)
        try:
            yield Workspace(output, scratch, work / "kept", work / "dbt.log")
        finally:
            _clear(work)
    finally:
        lock.release()


def _clear(work: Path) -> None:
    for scratch in work.glob("scratch*"):
        # First, because the scratch folder may hold files of the last good output.
        undo_unfinished(scratch)
        shutil.rmtree(scratch, ignore_errors=True)
        if scratch.exists():
            _make_writable(scratch)
            shutil.rmtree(scratch, ignore_errors=True)


def _make_writable(folder: Path) -> None:
    """A file with another link is also one of the user's, and stays as it is."""
    for parent, folders, files in os.walk(folder):
        for path in (Path(parent, name) for name in (*folders, *files)):
            with suppress(OSError):
                status = path.lstat()
                if stat.S_ISDIR(status.st_mode) or (
                    path.is_file() and status.st_nlink == 1 and not path.is_symlink()
                ):
                    path.chmod(status.st_mode | stat.S_IRWXU)
