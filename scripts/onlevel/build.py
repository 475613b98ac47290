"""The sequence of a build: read the files, run the models, review the findings, publish."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from onlevel import database
from onlevel.database import DATABASE, Connection
from onlevel.dbt_run import run_dbt
from onlevel.display import Display
from onlevel.errors import OnlevelError
from onlevel.findings import Review, place_marts, review
from onlevel.inputs import load_folder
from onlevel.keep_going import RULE, create_left_out, leave_out_errors
from onlevel.publish import publish
from onlevel.workspace import workspace

UNCHANGED = "The output was not changed."
MEMORY_ADVICE = "Give a higher --memory-limit, or close other programs."
DISK_ADVICE = "Free some disk space, and try again."
ADVICE = {
    "out of memory": MEMORY_ADVICE,
    "no space left": DISK_ADVICE,
    "not enough space": DISK_ADVICE,
    "file too large": DISK_ADVICE,
    "quota exceeded": DISK_ADVICE,
}


class ModelError(OnlevelError):
    """dbt failed, and no finding says why."""


def build_folder(
    folder: Path,
    display: Display,
    memory_limit: str | None = None,
    *,
    reports: bool = True,
    keep_going: bool = False,
) -> None:
    folder = folder.resolve()
    with workspace(folder) as space:
        staged = space.scratch / "output"
        with _explained(UNCHANGED):
            found = _compute(folder, space.scratch, space.log, display, memory_limit, keep_going)
            with database.connect(space.scratch, memory_limit) as connection:
                _stage_output(connection, staged)
                documents = _draw(connection, staged, display) if reports else []
                database.make_self_contained(connection)
                display.indications(connection)
                display.findings(found)
                display.ties(connection)
            (space.scratch / DATABASE).rename(staged / DATABASE)
        for path in publish(staged, space.output, space.scratch):
            display.say(f"A file of yours had the name of an output, and is now {path}")
    display.say(f"Wrote {space.output / DATABASE}, and each mart as Parquet beside it.")
    for document in documents:
        display.say(f"Wrote {space.output / document.name}")
    if left_out := [f"{f.filing}: {f.record}" for f in found.findings if f.rule == RULE]:
        listed = "".join(f"\n  {coverage}" for coverage in sorted(left_out))
        raise OnlevelError(f"These have errors, and are not in the output:{listed}")


def check_folder(folder: Path, display: Display, memory_limit: str | None = None) -> None:
    """The same build, in a temporary folder. Only its log stays, and only if dbt failed."""
    temporary = Path(tempfile.mkdtemp(prefix="onlevel-")).resolve()
    scratch, log = temporary / "scratch", temporary / "dbt.log"
    garbage = temporary
    try:
        scratch.mkdir()
        with _explained("Nothing was written."):
            try:
                found = _compute(folder.resolve(), scratch, log, display, memory_limit)
            except ModelError:
                garbage = scratch
                raise
            display.findings(found)
            with database.connect(scratch, memory_limit) as connection:
                display.ties(connection)
    finally:
        shutil.rmtree(garbage, ignore_errors=True)
    display.say("The inputs are ready to build.")


def _stage_output(connection: Connection, staged: Path) -> None:
    """Whatever is in `staged`, at any depth, is published together or not at all."""
    staged.mkdir()
    place_marts(connection)
    database.record_build(connection)
    database.export_marts(connection, staged)


def _draw(connection: Connection, staged: Path, display: Display) -> list[Path]:
    from onlevel.reports.documents import draw_all  # noqa: PLC0415  (slow to load, if not needed)

    with display.working():
        display.step("Drawing the documents")
        return draw_all(connection, staged)


def _compute(
    folder: Path,
    scratch: Path,
    log: Path,
    display: Display,
    memory_limit: str | None,
    keep_going: bool = False,
) -> Review:
    """Build the scratch database. If the inputs have errors, show them and refuse."""
    with display.working():
        display.step("Reading the files")
        (scratch / "inputs").mkdir()
        with database.connect(scratch, memory_limit) as connection:
            load_folder(folder, connection, scratch / "inputs")
            create_left_out(connection)
        display.step("Starting dbt")
        while keep_going:
            # Without the data tests, which an error may fail before it is a finding.
            run_dbt(scratch, log, display, memory_limit, ("run",))
            with database.connect(scratch, memory_limit) as connection:
                keep_going = bool(leave_out_errors(connection))
        cause = run_dbt(scratch, log, display, memory_limit)

    failure = ModelError(f"dbt failed. {_advised(cause or '')}\nIts log is {log}")
    try:
        with database.connect(scratch, memory_limit) as connection:
            found = review(connection)
    except duckdb.Error as error:
        if cause:
            raise failure from error
        raise
    if found.count("error"):
        display.findings(found)
        raise OnlevelError("The inputs have errors.")
    if cause:
        raise failure
    return found


@contextmanager
def _explained(consequence: str) -> Iterator[None]:
    try:
        yield
    except OnlevelError as error:
        raise OnlevelError(f"{error}\n{consequence}") from error
    except (OSError, duckdb.Error) as error:
        raise OnlevelError(f"Stopped. {_advised(str(error))}\n{consequence}") from error


def _advised(cause: str) -> str:
    """The start of a cause, without the SQL that follows it, and the remedy if one is known."""
    start = cause.partition("Possible solutions")[0]
    lines = [line.strip() for line in start.splitlines() if line.strip()]
    advice = {advice for sign, advice in ADVICE.items() if sign in cause.lower()}
    return "\n".join([" ".join(lines[:3]), *sorted(advice)])
