"""The commands that read a finished build: `report` and `explain`."""

import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import duckdb

from onlevel.errors import OnlevelError
from onlevel.output.database import DATABASE, Connection, tables
from onlevel.output.hosts import adopted
from onlevel.output.publish import add_to_manifest
from onlevel.reports.explain import choose, find_figure, trail_lines
from onlevel.reports.filing import load_filing, scenarios

MEMORANDUM = "memorandum.md"


def report(
    source: Path,
    filing: str | None,
    scenario: str | None,
    folder: Path | None,
    *,
    for_filing: bool = False,
    schema: str | None = None,
) -> Iterator[str]:
    """Give what there is to say. Each file replaces its predecessor only once all are drawn."""
    from onlevel.reports.documents import Order, draw  # noqa: PLC0415  (slow to load)

    home = located(source).parent
    home = home.parent if home.name == "output" else home
    folder = folder or home / "output"
    paragraphs = _text_of(home / MEMORANDUM) if for_filing else ""
    with database_in(source, schema) as database:
        with opened(database) as connection:
            known = scenarios(connection)
        codes = [choose("filing", filing, known)] if filing else list(known)
        name = choose("scenario", scenario, (n for code in codes for n in known[code]), "base")
        folder.mkdir(parents=True, exist_ok=True)
        staged = Path(tempfile.mkdtemp(prefix=".drawing-", dir=folder))
        try:
            places = (str(database), str(staged))
            drawn = draw(
                [
                    Order(*places, code, name, for_filing, paragraphs)
                    for code in codes
                    if name in known[code]
                ]
            )
            # So that the next build takes them away, and no document outlives its figures.
            add_to_manifest(folder, drawn.names)
            paths = [(staged / name).replace(folder / name) for name in drawn.names]
        finally:
            shutil.rmtree(staged, ignore_errors=True)
    yield from [*(f"Wrote {path}" for path in paths), *drawn.warnings]
    if drawn.failures:
        raise OnlevelError("\n".join(drawn.failures))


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
    return trail_lines(
        filing, find_figure(filing, wanted["exhibit"], wanted, wanted["column"]), depth
    )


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
