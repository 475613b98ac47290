"""Reads CSV of any size. Python looks at the first lines, and DuckDB reads the rows."""

import csv
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from statistics import median_high

import duckdb

from onlevel.common.sql import WORK_TABLE, Cells, Origin, identifier, literal, one_row, path_literal
from onlevel.inputs import limits
from onlevel.inputs.cells import decoding, ragged
from onlevel.inputs.findings import RefusedError, Report, UnreadableError
from onlevel.inputs.header.headers import Finder
from onlevel.inputs.header.layout import Layout
from onlevel.inputs.recipe import Area

DELIMITERS = ",;\t|"
ORIGINS: dict[str, Origin] = {",": "commas", ";": "semicolons"}
# Room for the cells of a row that is too long, so that it is reported with all the others.
SPARE_COLUMNS = 8


@dataclass(frozen=True)
class Record:
    cells: list[str]
    delimiter: str
    line: int
    last_line: int


def read_delimited(
    path: Path, finder: Finder, connection: duckdb.DuckDBPyConnection, work: Path, report: Report
) -> tuple[Layout, Cells]:
    text = decoding.examine(path, report)
    records = first_records(text, finder.score)
    if area := finder.recipe.area:
        delimiter = records[0].delimiter
        top = _crop(text, delimiter, area, work / "range.csv")
        text = decoding.examine(path := work / "range.csv", report)
        records = [Record(row, delimiter, n, n) for n, row in enumerate(top, 1)]
    layout = finder.find([record.cells for record in records], report)
    if not report.is_readable or not layout.line:
        raise RefusedError
    found = layout.fields
    header = records[layout.line - 1]
    last_cells = header.cells + [""] * (len(layout.header) - len(header.cells))
    header = replace(header, cells=last_cells)
    source, skip = path, 1
    if not text.is_plain or header.last_line > 1 or text.line_count == 1:
        source, skip = work / "plain.csv", 0
        decoding.write_plain(text, header.last_line, source)

    try:
        _load(connection, source, skip, header, layout, multiline=False)
        (rows,) = one_row(connection, f"select count(*) from {WORK_TABLE}")
    except duckdb.Error:
        rows = None
    if rows != text.line_count - header.last_line:
        # Some cell holds a line break, or a quote is astray. Only a serial read can tell.
        try:
            _load(connection, source, skip, header, layout, multiline=True)
        except duckdb.InvalidInputException:
            raise _malformed(text, header) from None
        (last,) = one_row(connection, f"select max(_last_line) from {WORK_TABLE}")
        if last != text.line_count:
            raise _malformed(text, header)

    sound = ragged.check_rows(connection, layout, header.delimiter, report)
    columns = list(found.values())
    cells = "".join(f", nullif({identifier(c.name)}, '') as {identifier(c.name)}" for c in columns)
    query = f"select source_line{cells} from {WORK_TABLE} where {sound}"
    origin = ORIGINS.get(header.delimiter, "other")
    return layout, Cells(query, columns, columns, text.line_count, origin)


def first_records(text: decoding.Text, score: Callable[[Sequence[str]], int]) -> list[Record]:
    """A record from each of the first lines, cut by the separator that gives the best header."""
    with text.open() as source:
        lines = [source.readline(limits.LINE_BYTES) for _ in range(limits.HEADER_WITHIN_LINES)]
    if any(len(line) == limits.LINE_BYTES for line in lines):
        raise decoding.long_line()
    delimiters = DELIMITERS
    if declared := re.fullmatch(r'"?sep=([\t -~])"?[,;\s]*', lines[0], re.IGNORECASE):
        delimiters, lines[0] = declared[1], "\n"

    def merit(records: list[Record]) -> tuple[int, int]:
        widths = [len(record.cells) for record in records if record.cells]
        return max(score(record.cells) for record in records), median_high(widths or [0])

    cuts = [[_record_at(lines, index, d) for index in range(len(lines))] for d in delimiters]
    return max(cuts, key=merit)


def _crop(text: decoding.Text, delimiter: str, area: Area, target: Path) -> list[list[str]]:
    """Write a range with each row on the line of its number, and give the first rows."""
    top = []
    with text.open() as source, target.open("w", encoding="utf-8", newline="") as copy:
        writer = csv.writer(copy, delimiter=delimiter, lineterminator="\n")
        try:
            rows = islice(csv.reader(source, delimiter=delimiter), area.last_row)
            for number, row in enumerate(rows, 1):
                cells = [" ".join(cell.splitlines()) for cell in area.cropped(number, row)]
                writer.writerow(cells)
                if number < area.first_row + limits.HEADER_WITHIN_LINES:
                    top.append(cells)
        except csv.Error:
            raise decoding.long_line() from None
    return top


def _record_at(lines: list[str], index: int, delimiter: str) -> Record:
    """Each line is tried afresh, so that a stray quote in a title cannot swallow the header."""
    reader = csv.reader(lines[index:], delimiter=delimiter, skipinitialspace=True)
    try:
        cells = next(reader, [])
    except csv.Error:
        cells = []
    if any(cell.count(delimiter) > 1 and "\n" in cell for cell in cells):
        return Record([lines[index].strip()], delimiter, index + 1, index + 1)
    return Record(cells, delimiter, index + 1, index + reader.line_num)


def _load(
    connection: duckdb.DuckDBPyConnection,
    source: Path,
    skip: int,
    header: Record,
    layout: Layout,
    multiline: bool,
) -> None:
    cells = [f"c{place}" for place in range(len(header.cells) + SPARE_COLUMNS)]
    types = ", ".join(f"{cell}: 'varchar'" for cell in cells)
    breaks, lines = "0", "0 as source_line"
    if multiline:
        joined = f"concat({', '.join(cells)})"
        breaks = f"length({joined}) - length(replace({joined}, chr(10), ''))"
        lines = f"""
            cast(
                {header.last_line} + row_number() over ()
                + sum(_breaks) over (rows unbounded preceding) as bigint
            ) as _last_line,
            cast(_last_line - _breaks as integer) as source_line
        """
    named = "".join(f", c{place} as {identifier(c.name)}" for place, c in layout.fields.items())
    # No cell equals the null string, so a null is a cell that the row does not have.
    connection.execute(f"""
        create or replace table {WORK_TABLE} as
        select
            {lines},
            {ragged.measures(cells, layout, header.cells, header.delimiter)}
            {named}
        from (
            select *, {breaks} as _breaks
            from read_csv(
                {path_literal(source)}, columns = {{{types}}}, auto_detect = false,
                header = {bool(skip)}, delim = {literal(header.delimiter)}, quote = '"',
                escape = '"', nullstr = '\x02', null_padding = true, strict_mode = true,
                parallel = {not multiline}, hive_partitioning = false, compression = 'none',
                max_line_size = {limits.LINE_BYTES}, buffer_size = {16 * limits.LINE_BYTES}
            )
        )
    """)
    if not multiline:
        # Numbering the rows as they are read would keep DuckDB to one core. It keeps their order.
        connection.execute(f"update {WORK_TABLE} set source_line = rowid + {header.last_line + 1}")


def _malformed(text: decoding.Text, header: Record) -> UnreadableError:
    """Find the row that DuckDB stopped at. Its own count leaves out line breaks in cells."""
    quotes = (
        "A quote is not closed, or text follows the closing quote. "
        'Put the whole cell in quotes, and write a quote within it as "".'
    )
    with text.open() as source:
        for _ in range(header.last_line):
            source.readline()
        reader = csv.reader(source, delimiter=header.delimiter, strict=True, skipinitialspace=True)
        line = header.last_line + 1
        try:
            for row in reader:
                if len(row) > len(header.cells) + SPARE_COLUMNS:
                    message = ragged.too_long(len(row), len(header.cells), header.delimiter)
                    return UnreadableError("ragged_row", message, line)
                line = header.last_line + reader.line_num + 1
        except csv.Error as error:
            if "field limit" in str(error):
                return decoding.long_line(line)
            return UnreadableError("bad_quotes", quotes, line)
    return UnreadableError("bad_quotes", quotes)
