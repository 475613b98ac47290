"""Turns a worksheet's cells into text."""

import json
import math
import re
from collections import Counter
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import islice

from duckdb import DuckDBPyConnection

from onlevel.inputs import headers, limits
from onlevel.inputs.findings import Report
from onlevel.inputs.spec import ColumnSpec, InputSpec
from onlevel.inputs.sql import NUMBER_MARK, WORK_TABLE, Cells, identifier
from onlevel.inputs.workbook import BLANK, Cell, Workbook

BATCH_ROWS = 50_000
# Unlike a code or a factor, these add up, so filling a merged cell would count it again.
SUMMED_KINDS = ("money", "count", "exposure")


def read_sheet(
    book: Workbook, sheet: str, spec: InputSpec, connection: DuckDBPyConnection, report: Report
) -> Cells:
    top = book.top(sheet)
    index = headers.find_header(top, spec)
    header = top[index]
    while not header[-1].strip():
        header.pop()
    headers.note_titles(["".join(row) for row in top[:index]], report)
    found = headers.match_columns(header, spec, report, index + 1)

    columns = list(found.values())
    names = ", ".join(f"{identifier(column.name)} varchar" for column in columns)
    connection.execute(f"create or replace table {WORK_TABLE} (source_line integer, {names})")
    # One JSON parameter is hundreds of times faster than binding each cell.
    cells = ", ".join(f"nullif(cells[{place + 1}], '')" for place in range(len(columns) + 1))
    rows = _rows(book, sheet, index + 1, header, found, report)
    while batch := list(islice(rows, BATCH_ROWS)):
        connection.execute(
            f"insert into {WORK_TABLE} select {cells} "
            """from (select unnest(from_json(?, '[["varchar"]]')) as cells)""",
            [json.dumps(batch)],
        )
    return Cells(f"from {WORK_TABLE}", columns, columns, marks_numbers=True)


def _rows(
    book: Workbook,
    sheet: str,
    header_line: int,
    header: list[str],
    found: dict[int, ColumnSpec],
    report: Report,
) -> Iterator[list[str]]:
    named = {place for place, name in enumerate(header) if headers.fold(name)}
    seen: Counter[str] = Counter()
    for line, cells in book.rows(sheet):
        if line <= header_line:
            continue
        unnamed = [p for p in cells.keys() - named if str(cells[p].value or "").strip()]
        if unnamed and not seen["unnamed"]:
            seen["unnamed"] += 1
            headers.warn_unnamed(min(unnamed), line, report)
        row = [(cells.get(place, BLANK), column) for place, column in found.items()]
        faulty = [(fault, column) for cell, column in row if (fault := _fault(cell, column))]
        for (rule, message), column in faulty:
            seen[rule] += 1
            if seen[rule] <= limits.FINDINGS_PER_RULE:
                report.add("error", rule, message, line, column.name)
        texts = [cell_text(cell, column) for cell, column in row]
        if all(headers.fold(str(cell.value)) == headers.fold(c.name) for cell, c in row):
            seen["header"] += 1
            if seen["header"] == 1:
                headers.note_repeat(line, report)
        elif not faulty and any(text.strip() for text in texts):
            yield [str(line), *texts]


def _fault(cell: Cell, column: ColumnSpec) -> tuple[str, str] | None:
    if cell.is_error:
        return "error_cell", f"The cell shows {cell.value}. Mend its formula, or type the value."
    if cell.is_uncomputed:
        return "uncomputed_formula", (
            "The cell's formula has no stored result. Open the workbook in Excel and save it, "
            "or type the value."
        )
    if cell.is_carried and cell.value is not None and column.kind in SUMMED_KINDS:
        return "merged_amount", (
            "The cell is merged with the one above, so its amount would count twice. "
            "Unmerge it, and give each row its own amount."
        )
    return None


def cell_text(cell: Cell, column: ColumnSpec) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, date):
        return value.isoformat()[:10]
    if not isinstance(value, int | float) or not math.isfinite(value):
        return str(value)

    # Excel shows 15 digits. The rest is the noise of binary arithmetic.
    number = Decimal(value if isinstance(value, int) else f"{value:.15g}")
    text = f"{number:f}"
    if column.keep_text:
        text = _as_printed(number, cell.number_format)
    elif column.kind in ("code", "text") and re.fullmatch("0+", cell.number_format):
        # Territory 1 under the format 00 is the 01 that its author sees.
        text = text.zfill(len(cell.number_format)) if text.isdigit() else text
    if not (column.is_numeric or column.is_selection):
        return text
    return NUMBER_MARK + text + ("%" if _has_typed_percent(cell.number_format) else "")


def _has_typed_percent(number_format: str) -> bool:
    """Under the format 0.0"%" Excel shows 0.5 as 0.5%, where a plain % would show 50%."""
    pattern = number_format.split(";", maxsplit=1)[0]
    return "%" in pattern and "%" not in re.sub(r'"[^"]*"|\\.', "", pattern) and "_%" not in pattern


def _as_printed(number: Decimal, number_format: str) -> str:
    """Restore the closing zeros that the format shows. Digits that it hides are kept."""
    pattern = re.sub(r'"[^"]*"|\[[^]]*]|[\\_*].', "", number_format).split(";")[0]
    suffix = "%" if "%" in pattern else ""
    if suffix:
        number = number.scaleb(2)
    zeros = re.search(r"\.(0+)", pattern) if "E" not in pattern.upper() else None
    places = max(len(zeros[1]) if zeros else 0, len(f"{number:f}".partition(".")[2]))
    return f"{number:.{places}f}{suffix}"
