"""Reads CSV of any size. Python looks at the first lines, and DuckDB reads the rows."""

import csv
import re
from dataclasses import dataclass
from pathlib import Path

import duckdb

from onlevel.inputs import decoding, headers, limits, ragged
from onlevel.inputs.findings import Report, UnreadableError
from onlevel.inputs.spec import ColumnSpec, InputSpec
from onlevel.inputs.sql import WORK_TABLE, Cells, Origin, identifier, literal, one_row, path_literal

DELIMITERS = ",;\t|"
ORIGINS: dict[str, Origin] = {",": "commas", ";": "semicolons"}
# Room for the cells of a row that is too long, so that it is reported with all the others.
SPARE_COLUMNS = 8


@dataclass(frozen=True)
class Header:
    cells: list[str]
    delimiter: str
    line: int
    last_line: int


def read_delimited(
    path: Path, spec: InputSpec, connection: duckdb.DuckDBPyConnection, work: Path, report: Report
) -> Cells:
    text = decoding.examine(path, report)
    header = _read_header(text, spec, report)
    found = headers.match_columns(header.cells, spec, report, header.line)
    source, skip = path, 1
    if not text.is_plain or header.last_line > 1 or text.line_count == 1:
        source, skip = work / "plain.csv", 0
        decoding.write_plain(text, header.last_line, source)

    try:
        _load(connection, source, skip, header, found, multiline=False)
        (rows,) = one_row(connection, f"select count(*) from {WORK_TABLE}")
    except duckdb.Error:
        rows = None
    if rows != text.line_count - header.last_line:
        # Some cell holds a line break, or a quote is astray. Only a serial read can tell.
        try:
            _load(connection, source, skip, header, found, multiline=True)
        except duckdb.InvalidInputException:
            raise _malformed(text, header) from None
        (last,) = one_row(connection, f"select max(_last_line) from {WORK_TABLE}")
        if last != text.line_count:
            raise _malformed(text, header)

    sound = ragged.check_rows(connection, header.cells, header.delimiter, found, report)
    columns = list(found.values())
    cells = "".join(f", nullif({identifier(c.name)}, '') as {identifier(c.name)}" for c in columns)
    query = f"select source_line{cells} from {WORK_TABLE} where {sound}"
    return Cells(query, columns, columns, ORIGINS.get(header.delimiter, "other"))


def _read_header(text: decoding.Text, spec: InputSpec, report: Report) -> Header:
    with text.open() as source:
        lines = [source.readline(limits.LINE_BYTES) for _ in range(limits.HEADER_WITHIN_LINES)]
    if any(len(line) == limits.LINE_BYTES for line in lines):
        raise decoding.long_line()
    delimiters = DELIMITERS
    if declared := re.fullmatch(r'"?sep=([\t -~])"?[,;\s]*', lines[0], re.IGNORECASE):
        delimiters, lines[0] = declared[1], "\n"

    candidates = [
        max(
            (_record_at(lines, index, delimiter) for delimiter in delimiters),
            key=lambda header: (headers.header_score(header.cells, spec), len(header.cells)),
        )
        for index in range(len(lines))
    ]
    index = headers.find_header([candidate.cells for candidate in candidates], spec)
    headers.note_titles(lines[:index], report)
    return candidates[index]


def _record_at(lines: list[str], index: int, delimiter: str) -> Header:
    """Each line is tried afresh, so that a stray quote in a title cannot swallow the header."""
    reader = csv.reader(lines[index:], delimiter=delimiter, skipinitialspace=True)
    try:
        cells = next(reader, [])
    except csv.Error:
        cells = []
    if any(cell.count(delimiter) > 1 and "\n" in cell for cell in cells):
        cells = []
    return Header(cells, delimiter, index + 1, index + reader.line_num)


def _load(
    connection: duckdb.DuckDBPyConnection,
    source: Path,
    skip: int,
    header: Header,
    found: dict[int, ColumnSpec],
    multiline: bool,
) -> None:
    cells = [f"c{place}" for place in range(len(header.cells) + SPARE_COLUMNS)]
    types = ", ".join(f"{cell}: 'varchar'" for cell in cells)
    line = f"{header.last_line} + row_number() over ()"
    breaks = "0"
    if multiline:
        joined = f"concat({', '.join(cells)})"
        breaks = f"length({joined}) - length(replace({joined}, chr(10), ''))"
        line += " + sum(_breaks) over (rows unbounded preceding)"
    named = "".join(f", c{place} as {identifier(c.name)}" for place, c in found.items())
    # No cell equals the null string, so a null is a cell that the row does not have.
    connection.execute(f"""
        create or replace table {WORK_TABLE} as
        select
            cast({line} as bigint) as _last_line,
            cast(_last_line - _breaks as integer) as source_line,
            {ragged.measures(cells, header.cells, header.delimiter, found)}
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


def _malformed(text: decoding.Text, header: Header) -> UnreadableError:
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
