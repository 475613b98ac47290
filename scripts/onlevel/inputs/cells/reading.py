"""Reads one table, whatever its format, as far as cells with decimal points and ISO dates."""

from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from duckdb import DuckDBPyConnection

from onlevel.common.spec import InputSpec
from onlevel.common.sql import NUMBER_MARK, SCHEMA, WORK_TABLE, Cells, identifier, literal, literals
from onlevel.inputs import limits
from onlevel.inputs.cells.archives import ARCHIVES, unpacked
from onlevel.inputs.cells.date_text import SERIAL_ZERO
from onlevel.inputs.cells.dates import date_key, date_rewrites
from onlevel.inputs.cells.decimals import decimal_rewrites
from onlevel.inputs.cells.delimited import read_delimited
from onlevel.inputs.cells.filters import filtered
from onlevel.inputs.cells.parquet import read_parquet
from onlevel.inputs.cells.sheets import read_sheet
from onlevel.inputs.expressions.computing import Computer
from onlevel.inputs.expressions.operands import with_operands
from onlevel.inputs.findings import RefusedError, Report, UnreadableError
from onlevel.inputs.header.headers import Finder
from onlevel.inputs.header.layout import Layout
from onlevel.inputs.source import Source, cannot_open


@dataclass
class Table:
    source: Source
    report: Report
    # Both are missing where it could not be read.
    layout: Layout | None = None
    cells: Cells | None = None


def read_table(
    source: Source, spec: InputSpec, connection: DuckDBPyConnection, scratch: Path, name: str
) -> Table:
    """Unless it is Parquet, its cells are kept in a table of this name."""
    table = Table(source, Report(source.recipe.input))
    try:
        _check_file(source)
        table.layout, cells = _read(source, spec, connection, scratch, table.report)
        if not source.is_parquet:
            connection.execute(f"alter table {WORK_TABLE} rename to {name}")
            cells = replace(cells, query=cells.query.replace(WORK_TABLE, f"{SCHEMA}.{name}"))
        cells = filtered(connection, cells, table.layout, table.report)
        cells = _with_levels(cells, table.layout)
        zero = source.book.serial_zero if source.book else SERIAL_ZERO
        cells, operands = with_operands(connection, cells, table.layout)
        cells = replace(cells, query=_normalised(connection, cells, zero, table.report))
        table.cells = Computer(connection, table.layout, operands, table.report).computed(cells)
    except UnreadableError as error:
        table.report.refuse(error.rule, error.message, error.line)
    except RefusedError:
        pass
    connection.execute(f"drop table if exists {WORK_TABLE}")
    return table


def _read(
    source: Source, spec: InputSpec, connection: DuckDBPyConnection, scratch: Path, report: Report
) -> tuple[Layout, Cells]:
    finder = Finder(spec, source.recipe, source.file, source.sheet, not source.is_parquet)
    if source.book and source.sheet:
        return read_sheet(source.book, source.sheet, finder, connection, report)
    if source.is_parquet:
        return read_parquet(source.path, source.partition, finder, connection, report)
    with TemporaryDirectory(dir=scratch) as work:
        path = source.path
        if path.suffix.lower() in ARCHIVES:
            path = unpacked(path, Path(work))
        return read_delimited(path, finder, connection, Path(work), report)


def _with_levels(cells: Cells, layout: Layout) -> Cells:
    """Add what the decimal mark bears on: levels across the top, and the variable of each code."""
    added = {}
    if layout.across_key in layout.keys.values():
        key = layout.spec.column(layout.across_key)
        added = {
            replace(key, name=f"_level_{place}", role=key.name): literal(level)
            for place, (level, _) in layout.across.items()
        }
    texts = {column.name: text for column, text in added.items()}
    texts |= {
        f"_beside_{column.name}": layout.cell(column.numbers_where[0])
        for column in cells.columns
        if column.numbers_where
    }
    if not texts:
        return cells
    further = ", ".join(f"{text} as {name}" for name, text in texts.items())
    return replace(
        cells,
        query=f"select *, {further} from ({cells.query})",
        columns=[*cells.columns, *added],
        text_columns=[*cells.text_columns, *added],
    )


def _check_file(source: Source) -> None:
    if source.refusal:
        raise source.refusal
    try:
        size = source.path.stat().st_size
        if not source.path.is_file():
            raise UnreadableError("cannot_open", "It is not an ordinary file. Save it as one.")
        source.path.open("rb").close()
    except OSError as error:
        raise cannot_open(error) from None
    if size > limits.FILE_BYTES:
        limit = limits.in_words(limits.FILE_BYTES)
        message = f"The file is over the limit of {limit}. Summarise it, or split the filings."
        raise UnreadableError("too_large", message)


def _normalised(connection: DuckDBPyConnection, cells: Cells, zero: date, report: Report) -> str:
    """What fits neither a number nor a date is left for the models to report."""
    numbers = decimal_rewrites(connection, cells, report)
    # A date may stand where a year is wanted.
    dated = [replace(c, kind="date") if c.kind == "year" else c for c in cells.text_columns]
    dates = date_rewrites(connection, replace(cells, text_columns=dated), zero, report)
    selected = ["source_line"]
    joins: list[str] = []
    for column in cells.columns:
        cell = numbers.get(column.name, identifier(column.name))
        if cells.marks_numbers:
            cell = f"ltrim({cell}, '{NUMBER_MARK}')"
        if spellings := dates.get(column.name):
            alias = f"dates_{len(joins)}"
            joins.append(
                f"left join (select unnest({literals(spellings)}) as _spelling, "
                f"unnest({literals(spellings.values())}) as _iso) as {alias} "
                f"on {alias}._spelling = {date_key(column.name)}"
            )
            cell = f"coalesce({alias}._iso, {cell})"
        selected.append(f"{cell} as {identifier(column.name)}")
    return f"select {', '.join(selected)} from ({cells.query}) as cells {' '.join(joins)}"
