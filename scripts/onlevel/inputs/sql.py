"""Quoting, and the shape in which every reader hands over its cells."""

import glob
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from duckdb import DuckDBPyConnection

from onlevel.inputs.spec import ColumnSpec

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


def one_row(connection: DuckDBPyConnection, query: str) -> tuple[Any, ...]:
    return connection.execute(query).fetchall()[0]
