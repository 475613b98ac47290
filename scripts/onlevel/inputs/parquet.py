"""Reads Parquet where it lies, with its own column types."""

from pathlib import Path

import duckdb

from onlevel.inputs import headers, limits
from onlevel.inputs.findings import Report, UnreadableError
from onlevel.inputs.spec import TEXT_KINDS, ColumnSpec, InputSpec
from onlevel.inputs.sql import Cells, identifier, one_row, path_literal

CHECKED_ROWS = 1_000_000


def read_parquet(
    path: Path, spec: InputSpec, connection: duckdb.DuckDBPyConnection, report: Report
) -> Cells:
    try:
        return _read(path_literal(path), spec, connection, report)
    except duckdb.OutOfMemoryException:
        raise
    except (duckdb.Error, UnicodeError):
        message = "It is damaged or encrypted, or is not Parquet. Export it again, unencrypted."
        raise UnreadableError("corrupt_file", message) from None


def _read(
    file: str, spec: InputSpec, connection: duckdb.DuckDBPyConnection, report: Report
) -> Cells:
    (rows,) = one_row(connection, f"select num_rows from parquet_file_metadata({file})")
    if rows > limits.ROWS:
        message = f"There are over {limits.ROWS:,} rows. Summarise them, or split the filings."
        raise UnreadableError("too_large", message)
    scan = f"read_parquet({file}, hive_partitioning = false, binary_as_string = true)"
    described = connection.execute(f"describe from {scan}").fetchall()
    names = [row[0] for row in described]
    headers.find_header([names], spec)
    # DuckDB tells Year from year by renaming the second year_1.
    stored = connection.execute(f"select name from parquet_schema({file})").fetchall()[1:]
    header = [name for (name,) in stored] if len(stored) == len(names) else names
    found = headers.match_columns(header, spec, report, None)

    selected, texts = ["file_row_number + 1 as source_line"], []
    for place, column in found.items():
        cell, is_text = _cell(identifier(names[place]), described[place][1], column)
        selected.append(f"{cell} as {identifier(column.name)}")
        if is_text:
            texts.append(column)
    # A damaged page otherwise first shows as a failure of dbt. A large file is spared the pass.
    if rows <= CHECKED_ROWS:
        checks = ", ".join(f"max(hash({identifier(names[place])}))" for place in found)
        one_row(connection, f"select {checks} from {scan}")
    return Cells(f"select {', '.join(selected)} from {scan}", list(found.values()), texts)


def _cell(name: str, stored: str, column: ColumnSpec) -> tuple[str, bool]:
    """A column's expression, and whether it is text that may need rewriting."""
    is_float = stored in ("DOUBLE", "FLOAT")
    is_code = column.kind in TEXT_KINDS and not column.is_selection
    if (is_float and (column.kind in TEXT_KINDS or column.keep_text)) or (
        is_code and stored.startswith("DECIMAL")
    ):
        # pandas stores a column of whole numbers as doubles once it has a blank.
        return f"nullif(regexp_replace(cast({name} as varchar), '[.]0+$', ''), 'nan')", False
    if column.kind == "date" and stored == "TIMESTAMP WITH TIME ZONE":
        # A plain cast would depend on the time zone of the machine that builds.
        return f"cast(make_timestamp(epoch_us({name})) as date)", False
    if column.kind == "date" and stored in ("INTEGER", "BIGINT"):
        return f"cast({name} as varchar)", True
    return name, stored == "VARCHAR"
