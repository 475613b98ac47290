"""The commands that read a finished build: `report` and `explain`."""

import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import duckdb

from onlevel.commands.staleness import stale_warnings
from onlevel.errors import OnlevelError
from onlevel.output.database import DATABASE, Connection, tables
from onlevel.output.hosts import adopted
from onlevel.output.publish import SET_ASIDE, holds_build, publish
from onlevel.output.workspace import workspace_for
from onlevel.reports.documents import Order, draw
from onlevel.reports.explain import choose, find_figure, trail_lines
from onlevel.reports.filing import load_filing, scenarios

MEMORANDUM = "memorandum.md"
NO_MANUAL = "There are no rate pages to draw. They need a present manual, and a book to re-rate."


def report(
    source: Path,
    filing: str | None,
    scenario: str | None,
    folder: Path | None,
    *,
    for_filing: bool = False,
    rate_pages: bool = False,
    schema: str | None = None,
) -> Iterator[str]:
    """Give what there is to say. The documents are published as a build's are, under its lock."""
    home, output = _folders(source)
    folder = folder or output
    paragraphs = _text_of(home / MEMORANDUM) if for_filing else ""
    with workspace_for(folder.resolve() if folder.name in ("", "..") else folder) as space:
        before, staged = _state_of(source), space.scratch / "output"
        staged.mkdir()
        with database_in(source, schema) as database:
            with opened(database) as connection:
                known, stale = scenarios(connection), stale_since(source, connection)
                manuals = _with_manuals(connection) if rate_pages else None
            codes = [choose("filing", filing, known)] if filing else list(known)
            name = choose("scenario", scenario, (n for code in codes for n in known[code]), "base")
            orders = [
                Order(str(database), str(staged), code, name, for_filing, paragraphs)
                for code in codes
                if name in known[code]
            ]
            is_stale = (for_filing or rate_pages) and bool(stale)
            orders = [replace(order, is_stale=is_stale) for order in orders]
            if manuals is not None:
                pages = [replace(o, rate_pages=True) for o in orders if (o.filing, name) in manuals]
                if not pages:
                    raise OnlevelError(NO_MANUAL)
                orders = orders * for_filing + pages
            drawn = draw(orders)
        # The lock holds back neither dbt, nor a build whose output is another folder.
        if _state_of(source) != before:
            raise OnlevelError(
                f"{source} was built again while the documents were drawn. None was written. "
                "Run onlevel report again."
            )
        # Beside their own database, documents are never out of date, so a failure costs none.
        redrawn = [] if located(source).parent == space.output else orders
        set_aside = publish(
            staged, space.output, space.scratch, lambda old: any(o.covers(old) for o in redrawn)
        )
    yield from (f"{SET_ASIDE} {path}" for path in set_aside)
    yield from [*(f"Wrote {folder / name}" for name in drawn.names), *drawn.warnings, *stale]
    if drawn.failures:
        raise OnlevelError("\n".join(drawn.failures))


def _with_manuals(connection: Connection) -> list[tuple[str, str]]:
    if "base_rates" not in tables(connection, "main"):
        return []
    return connection.execute("select distinct filing, scenario from main.base_rates").fetchall()


def stale_since(source: Path, connection: Connection) -> list[str]:
    """What each command that reads a build says last, if the inputs have changed since."""
    return stale_warnings(_folders(source)[0], connection)


def _folders(source: Path) -> tuple[Path, Path]:
    """The folder of the inputs, and that of the output, which may be a link to elsewhere."""
    beside = located(source).parent
    named = (source.parent if source.is_file() else source).absolute()
    for home in (named.resolve(), named.parent.resolve(), beside.parent):
        if (home / "output").resolve() == beside:
            return home, home / "output"
    return beside, beside if holds_build(beside) else beside / "output"


def _state_of(source: Path) -> list[tuple[int, int, int]]:
    path = located(source)
    files = sorted(path.glob("*/*/*.parquet")) if path.is_dir() else [path]
    return [(s.st_ino, s.st_size, s.st_mtime_ns) for s in map(Path.stat, files)]


def _text_of(path: Path) -> str:
    content = path.read_bytes() if path.exists() else b""
    try:
        return content.decode("utf-16" if content.startswith(b"\xff\xfe") else "utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def explain(source: Path, wanted: Mapping[str, str | None], depth: int | None) -> Iterator[str]:
    with database_in(source, wanted.get("schema")) as database, opened(database) as connection:
        known = scenarios(connection)
        code = choose("filing", wanted["filing"], _filings_with(connection, wanted) or known)
        scenario = choose("scenario", wanted["scenario"], known[code], "base")
        filing = load_filing(connection, code, scenario, for_documents=False)
        stale = stale_since(source, connection)
    yield from trail_lines(
        filing, find_figure(filing, wanted["exhibit"], wanted, wanted["column"]), depth
    )
    yield from stale


def _filings_with(connection: Connection, wanted: Mapping[str, str | None]) -> list[str]:
    """A segment that only one filing has names that filing too."""
    if wanted["filing"]:
        return []
    query = (
        "select distinct filing from main.exhibit_cells where lower(segment) = lower(?) order by 1"
    )
    return [code for (code,) in connection.execute(query, [wanted["segment"]]).fetchall()]


@contextmanager
def database_in(source: Path, schema: str | None = None) -> Iterator[Path]:
    """As the command lays one out. That of a host project, or of Spark, is copied so."""
    path = located(source)
    with tempfile.TemporaryDirectory(prefix="onlevel-", ignore_cleanup_errors=True) as scratch:
        try:
            database = adopted(path, schema, Path(scratch))
        except duckdb.Error as error:
            raise OnlevelError(f"Cannot read {path}: {str(error).splitlines()[0]}") from error
        yield database


def located(source: Path) -> Path:
    """A DuckDB database, or the warehouse folder of Spark."""
    for path in (source, source / "output" / DATABASE, source / DATABASE):
        if path.is_file():
            # DuckDB would open a CSV or Parquet file too, and then fail obscurely.
            with path.open("rb") as file:
                if file.read(12)[8:] != b"DUCK":
                    raise OnlevelError(f"{path} is not a database. Name the folder that was built.")
            return path.resolve()
    if any(source.glob("*/exhibit_cells/*.parquet")):
        return source.resolve()
    raise OnlevelError(f"{source} holds no {DATABASE}. Run onlevel build on it first.")


@contextmanager
def opened(database: Path) -> Iterator[Connection]:
    try:
        with duckdb.connect(database, read_only=True) as connection:
            if "exhibit_cells" not in tables(connection, "main"):
                raise OnlevelError(f"{database} holds no finished build of onlevel.")
            # A stopped `dbt build` leaves new inputs beside old exhibits, and they would not foot.
            if connection.execute("from main.findings where severity = 'error'").fetchone():
                raise OnlevelError(
                    f"The last build of {database} stopped on errors. Mend them first."
                )
            yield connection
    except duckdb.Error as error:
        raise OnlevelError(f"Cannot read {database}: {str(error).splitlines()[0]}") from error
