"""Reads Parquet where it lies, with its own column types."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import duckdb

from onlevel.common.spec import TEXT_KINDS, ColumnSpec
from onlevel.common.sql import Cells, identifier, literal, one_row, path_literal
from onlevel.inputs import limits
from onlevel.inputs.cells.zones import local_time, without_nanoseconds, zone_of
from onlevel.inputs.findings import RefusedError, Report, UnreadableError
from onlevel.inputs.header.headers import Finder
from onlevel.inputs.header.layout import Layout

CHECKED_ROWS = 1_000_000
DATED_KINDS = ("date", "year", "period")
ZONED = ("TIMESTAMP WITH TIME ZONE", "TIMESTAMPTZ_NS")


def read_parquet(
    path: Path,
    partition: Mapping[str, str],
    finder: Finder,
    connection: duckdb.DuckDBPyConnection,
    report: Report,
) -> tuple[Layout, Cells]:
    """`partition` has the columns that a part's folders hold, as in coverage=BI."""
    with _as_refusal():
        file = path_literal(path)
        (rows,) = one_row(connection, f"select num_rows from parquet_file_metadata({file})")
        if rows > limits.ROWS:
            message = f"There are over {limits.ROWS:,} rows. Summarise them, or split the filings."
            raise UnreadableError("too_large", message)
        stored = _columns(path, partition, connection)
        layout = finder.find(_top(path, stored, connection), report)
        if not report.is_readable:
            raise RefusedError

        selected, texts = ["file_row_number + 1 as source_line"], []
        for place, column in layout.fields.items():
            cell, is_text = _cell(stored[place].cell, stored[place].type, column)
            if stored[place].is_in_utc and (column.kind in DATED_KINDS or column.is_selection):
                _warn_of_utc(path, stored[place], connection, report)
            selected.append(f"{cell} as {identifier(column.name)}")
            if is_text:
                texts.append(column)
        # A damaged page otherwise first shows as a failure of a model. A large file is spared this.
        if rows <= CHECKED_ROWS:
            checks = "".join(f", max(hash({stored[place].cell}))" for place in layout.fields)
            one_row(connection, f"select count(*){checks} from {_scan(path)}")
    query = f"select {', '.join(selected)} from {_scan(path)}"
    return layout, Cells(query, list(layout.fields.values()), texts, rows)


def first_rows(
    path: Path, partition: Mapping[str, str], connection: duckdb.DuckDBPyConnection
) -> list[list[str]]:
    with _as_refusal():
        return _top(path, _columns(path, partition, connection), connection)


class Stored(NamedTuple):
    heading: str
    cell: str
    type: str
    # It holds instants, and the file does not say where they happened.
    is_in_utc: bool = False


def _scan(path: Path) -> str:
    return f"read_parquet({path_literal(path)}, hive_partitioning = false, binary_as_string = true)"


def _columns(
    path: Path, partition: Mapping[str, str], connection: duckdb.DuckDBPyConnection
) -> list[Stored]:
    described = connection.execute(f"describe from {_scan(path)}").fetchall()
    # DuckDB tells Year from year by renaming the second year_1.
    query = f"select name, type from parquet_schema({path_literal(path)})"
    names = connection.execute(query).fetchall()
    headings = [row[0] for row in (names[1:] if len(names) - 1 == len(described) else described)]
    columns = []
    for heading, (name, kind, *_) in zip(headings, described, strict=True):
        column = Stored(heading, identifier(name), kind)
        if kind.startswith("TIMESTAMP") and kind.endswith("_NS"):
            column = Stored(heading, without_nanoseconds(column.cell), "TIMESTAMP")
        # Spark and Hive write INT96 in UTC, though the type does not say so.
        if kind in ZONED or (kind == "TIMESTAMP" and (heading, "INT96") in names):
            zone = zone_of(path, heading, connection)
            column = Stored(heading, local_time(column.cell, zone), "TIMESTAMP", not zone)
        columns.append(column)
    return columns + [
        Stored(name, f"nullif({literal(value)}, '__HIVE_DEFAULT_PARTITION__')", "VARCHAR")
        for name, value in partition.items()
        if name not in headings
    ]


def _top(
    path: Path, stored: list[Stored], connection: duckdb.DuckDBPyConnection
) -> list[list[str]]:
    cells = ", ".join(f"coalesce(try(cast({column.cell} as varchar)), '')" for column in stored)
    query = f"select {cells} from {_scan(path)} limit {limits.HEADER_WITHIN_LINES}"
    return [[c.heading for c in stored], *map(list, connection.execute(query).fetchall())]


@contextmanager
def _as_refusal() -> Iterator[None]:
    try:
        yield
    except duckdb.OutOfMemoryException:
        raise
    except (duckdb.Error, UnicodeError):
        message = "It is damaged or encrypted, or is not Parquet. Export it again, unencrypted."
        raise UnreadableError("corrupt_file", message) from None


def _warn_of_utc(
    path: Path, column: Stored, connection: duckdb.DuckDBPyConnection, report: Report
) -> None:
    sample = f"select {column.cell} as moment from {_scan(path)} limit {CHECKED_ROWS}"
    query = f"select count(*) from ({sample}) where moment != cast(moment as date)"
    if one_row(connection, query)[0]:
        message = (
            f"{column.heading} has times of day and no local time zone, so its dates are those "
            "in UTC, which may be a day off. Export dates, or times in their own zone."
        )
        report.add("dates_in_utc", message)


def _cell(name: str, stored: str, column: ColumnSpec) -> tuple[str, bool]:
    """A column's expression, and whether it is text that may need rewriting."""
    is_float = stored in ("DOUBLE", "FLOAT")
    is_code = column.kind in TEXT_KINDS and not column.is_selection
    if (is_float and (column.kind in TEXT_KINDS or column.keep_text)) or (
        is_code and stored.startswith("DECIMAL")
    ):
        # pandas stores a column of whole numbers as doubles once it has a blank.
        return f"nullif(regexp_replace(cast({name} as varchar), '[.]0+$', ''), 'nan')", False
    if column.kind == "date" and stored in ("INTEGER", "BIGINT"):
        return f"cast({name} as varchar)", True
    if column.kind == "date" and stored == "TIMESTAMP":
        return f"cast({name} as date)", False
    return name, stored == "VARCHAR"
