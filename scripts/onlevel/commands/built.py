"""The commands that read a finished build: `report` and `explain`."""

import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import duckdb

from onlevel.errors import OnlevelError
from onlevel.output.database import DATABASE, Connection, tables
from onlevel.output.publish import add_to_manifest
from onlevel.reports.explain import choose, find_figure, trail_lines
from onlevel.reports.filing import load_filing, scenarios


def report(
    source: Path, filing: str | None, scenario: str | None, folder: Path | None
) -> list[Path]:
    """Each file replaces its predecessor only once all are drawn."""
    from onlevel.reports.documents import draw  # noqa: PLC0415  (explain need not load these)

    database = database_in(source)
    if folder is None:
        folder = database.parent if database.parent.name == "output" else database.parent / "output"
    with opened(database) as connection:
        known = scenarios(connection)
        codes = [choose("filing", filing, known)] if filing else list(known)
        name = choose("scenario", scenario, (n for code in codes for n in known[code]), "base")
        folder.mkdir(parents=True, exist_ok=True)
        staged = Path(tempfile.mkdtemp(prefix=".drawing-", dir=folder))
        try:
            drawn = [
                path
                for code in codes
                if name in known[code]
                for path in draw(connection, staged, code, name)
            ]
            # So that the next build takes them away, and no document outlives its figures.
            add_to_manifest(folder, [path.name for path in drawn])
            return [path.replace(folder / path.name) for path in drawn]
        finally:
            shutil.rmtree(staged, ignore_errors=True)


def explain(source: Path, wanted: Mapping[str, str | None], depth: int | None) -> Iterator[str]:
    with opened(database_in(source)) as connection:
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


def database_in(source: Path) -> Path:
    for path in (source, source / "output" / DATABASE, source / DATABASE):
        if path.is_file():
            # DuckDB would open a CSV or Parquet file too, and then fail obscurely.
            with path.open("rb") as file:
                if file.read(12)[8:] != b"DUCK":
                    raise OnlevelError(f"{path} is not a database. Name the folder that was built.")
            return path.resolve()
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
