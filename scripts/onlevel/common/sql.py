"""Quoting, and the shape in which every reader hands over its cells."""

import glob
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from duckdb import DuckDBPyConnection

from onlevel.common.spec import ColumnSpec

SCHEMA = "onlevel_inputs"
# A stored table, since DuckDB compresses those and not temporary ones.
WORK_TABLE = f"{SCHEMA}._cells"
# Leads a workbook's true numbers, whose point is a decimal point whatever its text cells use.
NUMBER_MARK = "\x01"

Origin = Literal["commas", "semicolons", "other"]


@dataclass(frozen=True)
class Cells:
    """A query that gives source_line and the recognised columns, as the file spells them."""

    query: str
    columns: list[ColumnSpec]
    text_columns: list[ColumnSpec]
    last_line: int
    origin: Origin = "other"
    marks_numbers: bool = False


def literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def literals(texts: Iterable[str]) -> str:
    return "[" + ", ".join(map(literal, texts)) + "]"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def path_literal(path: Path) -> str:
    """DuckDB takes every path as a glob."""
    return literal(glob.escape(str(path.resolve())))


def trimmed(cell: str) -> str:
    return f"trim({cell}, ' \t\n\u00a0\u202f\u2009')"


def matches(cell: str, pattern: str) -> str:
    return f"regexp_full_match({cell}, {literal(pattern)})"


def stacked(queries: Sequence[str]) -> str:
    """In halves, since a chain of a thousand unions is too deep for the parser."""
    if len(queries) == 1:
        return queries[0]
    half = len(queries) // 2
    return f"({stacked(queries[:half])}) union all by name ({stacked(queries[half:])})"


def columns_of(connection: DuckDBPyConnection, query: str) -> list[str]:
    return [row[0] for row in connection.execute(f"describe from ({query})").fetchall()]


def insert_rows(
    connection: DuckDBPyConnection, table: str, rows: Sequence[Sequence[object]]
) -> None:
    """One JSON parameter is hundreds of times faster than binding each cell."""
    if rows:
        cells = ", ".join(f"cells[{place + 1}]" for place in range(len(rows[0])))
        connection.execute(
            f"insert into {table} select {cells} "
            """from (select unnest(from_json(?, '[["varchar"]]')) as cells)""",
            [json.dumps(rows)],
        )


def one_row(connection: DuckDBPyConnection, query: str) -> tuple[Any, ...]:
    return connection.execute(query).fetchall()[0]
