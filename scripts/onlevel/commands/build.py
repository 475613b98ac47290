"""The sequence of a build: read the files, run the models, review the findings, publish."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import duckdb

from onlevel.commands.display import Display
from onlevel.engine.findings import Review, place_marts
from onlevel.engine.keep_going import RULE
from onlevel.engine.kept import kept_in
from onlevel.engine.progress import Logged, Progress
from onlevel.engine.warehouse import Warehouse
from onlevel.errors import ModelError, OnlevelError
from onlevel.output import database
from onlevel.output.comments import comment_marts
from onlevel.output.database import DATABASE, STAGED, Connection
from onlevel.output.proposed_manual import export_manual
from onlevel.output.publish import SET_ASIDE, publish
from onlevel.output.workspace import Workspace, workspace
from onlevel.reports.documents import Drawn, Order, draw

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


@dataclass(frozen=True)
class Options:
    memory_limit: str | None = None
    reports: bool = True
    keep_going: bool = False
    fresh: bool = False
    # A filing and a scenario, whose documents are drawn beside those of each base.
    also_drawn: tuple[str, str] | None = None


class InputError(OnlevelError):
    def __init__(self, message: str, review: Review) -> None:
        super().__init__(message)
        self.review = review


def build_folder(folder: Path, display: Display, options: Options) -> Review:
    folder = folder.resolve()
    with workspace(folder) as space:
        staged = space.scratch / "output"
        with explained(UNCHANGED):
            with (
                display.working(),
                opened(folder, space, display, options.memory_limit, fresh=options.fresh) as house,
            ):
                found = house.compute(keep_going=options.keep_going)
            refuse_errors(found, display)
            with database.connect(space.scratch, options.memory_limit, STAGED) as connection:
                _stage_output(space.kept, connection, staged)
                # Closing would do this too, but would say nothing if the disk were full.
                connection.execute("checkpoint")
                display.indications(connection)
                display.impacts(connection)
                display.findings(found)
                display.ties(connection)
            built = space.scratch / STAGED
            drawn = _draw(built, staged, display, options.also_drawn) if options.reports else None
            built.rename(staged / DATABASE)
        for path in publish(staged, space.output, space.scratch):
            display.say(f"{SET_ASIDE} {path}")
    display.say(f"Wrote {space.output / DATABASE}, and each mart as Parquet beside it.")
    if drawn:
        for line in [*(f"Wrote {space.output / name}" for name in drawn.names), *drawn.warnings]:
            display.say(line)
        if drawn.failures:
            raise OnlevelError("\n".join([*drawn.failures, "The rest of the output is complete."]))
    return found


def check_folder(folder: Path, display: Display, options: Options) -> None:
    """The same build from nothing, in a temporary folder."""
    with (
        tempfile.TemporaryDirectory(prefix="onlevel-", ignore_cleanup_errors=True) as name,
        explained("Nothing was written."),
        kept_in(Path(name), options.memory_limit) as kept,
    ):
        with display.working():
            found = Warehouse(folder.resolve(), kept, display, fresh=options.fresh).compute()
        refuse_errors(found, display)
        display.findings(found)
        display.ties(kept.connection)
    display.say("The inputs are ready to build.")


def refuse_left_out(found: Review) -> None:
    if left_out := [f"{f.filing}: {f.record}" for f in found.findings if f.rule == RULE]:
        listed = "".join(f"\n  {coverage}" for coverage in sorted(left_out))
        raise OnlevelError(f"These have errors, and are not in the output:{listed}")


@contextmanager
def opened(
    folder: Path,
    space: Workspace,
    progress: Progress,
    memory_limit: str | None,
    *,
    fresh: bool = False,
) -> Iterator[Warehouse]:
    """The folder's kept database, with a log of what runs in it."""
    with (
        space.log.open("w", encoding="utf-8", buffering=1) as log,
        kept_in(space.kept, memory_limit, fresh=fresh) as kept,
    ):
        try:
            yield Warehouse(folder, kept, Logged(progress, log), fresh=fresh)
        except ModelError as error:
            raise OnlevelError(f"{_failure(error)}\nIts log is {space.log}") from error


def refuse_errors(found: Review, display: Display) -> None:
    if found.count("error"):
        display.findings(found)
        raise InputError("The inputs have errors.", found)


def _stage_output(kept: Path, connection: Connection, staged: Path) -> None:
    """Whatever is in `staged`, at any depth, is published together or not at all."""
    staged.mkdir()
    database.copy_results(kept, connection)
    place_marts(connection)
    database.record_build(connection)
    comment_marts(connection)
    database.export_marts(connection, staged)
    export_manual(connection, staged)


def _draw(built: Path, staged: Path, display: Display, also: tuple[str, str] | None) -> Drawn:
    with duckdb.connect(built, read_only=True) as connection:
        query = "select filing, scenario from onlevel_working.int_scenarios order by all"
        every = connection.execute(query).fetchall()
    if also and also not in every:
        raise OnlevelError(f'The filing "{also[0]}" has no scenario "{also[1]}".')
    wanted = [pair for pair in every if pair[1] == "base" or pair == also]
    with display.working():
        display.step("Drawing the documents")
        return draw([Order(str(built), str(staged), *pair) for pair in wanted])


def _failure(error: ModelError) -> str:
    return f"A model failed. {_advised(str(error))}"


@contextmanager
def explained(consequence: str) -> Iterator[None]:
    try:
        yield
    except ModelError as error:
        raise OnlevelError(f"{_failure(error)}\n{consequence}") from error
    except OnlevelError as error:
        error.args = (f"{error}\n{consequence}",)
        raise
    except (OSError, duckdb.Error) as error:
        raise OnlevelError(f"Stopped. {_advised(str(error))}\n{consequence}") from error


def _advised(cause: str) -> str:
    """The start of a cause, without the SQL that follows it, and the remedy if one is known."""
    start = cause.partition("Possible solutions")[0]
    lines = [line.strip() for line in start.splitlines() if line.strip()]
    advice = {advice for sign, advice in ADVICE.items() if sign in cause.lower()}
    return "\n".join([" ".join(lines[:3]), *sorted(advice)])
