"""Where a build works: a hidden folder beside the output, held by one build at a time."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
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
    is_elsewhere = output.exists() and (output.parent != folder or output.is_mount())
    work = (output if is_elsewhere else folder) / WORK_FOLDER
    if "?" in str(work):
        raise OnlevelError(f"DuckDB cannot write below {work.parent}. Take the ? out of its name.")
    work.mkdir(exist_ok=True)
    (work / ".gitignore").write_text("*\n", encoding="utf-8")
    return work


@contextmanager
def workspace(folder: Path) -> Iterator[Workspace]:
    output, work = (folder / "output").resolve(), work_folder(folder)
    # The system frees this lock when its holder dies, so a killed build blocks nobody.
    lock = FileLock(work / "lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise OnlevelError(
            f"Another build is running in {folder}. Wait for it to end, and try again."
        ) from None
    try:
        _clear(work)
        (work / "scratch").mkdir()
        try:
            yield Workspace(output, work / "scratch", work / "kept", work / "dbt.log")
        finally:
            _clear(work)
    finally:
        lock.release()


def _clear(work: Path) -> None:
    scratch = work / "scratch"
    # First, because the scratch folder may hold files of the last good output.
    undo_unfinished(scratch)
    shutil.rmtree(scratch, ignore_errors=True)
