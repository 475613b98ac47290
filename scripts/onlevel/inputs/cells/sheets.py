"""Turns a worksheet's cells into text."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from itertools import chain, islice, takewhile

from duckdb import DuckDBPyConnection

from onlevel.common.rules import severity_of
from onlevel.common.spec import ColumnSpec
from onlevel.common.sql import NUMBER_MARK, WORK_TABLE, Cells, identifier, insert_rows, one_row
from onlevel.inputs import limits
from onlevel.inputs.cells.books import Book
from onlevel.inputs.cells.workbook import BLANK, Cell, Row
from onlevel.inputs.findings import RefusedError, Report, UnreadableError
from onlevel.inputs.header import headers
from onlevel.inputs.header.headers import Finder
from onlevel.inputs.header.headings import PERCENT, fold
from onlevel.inputs.header.layout import Layout
from onlevel.inputs.recipe import Area

BATCH_ROWS = 50_000
CALCULATE = "Open the workbook in Excel and save it, or type the value."
LITERALS = re.compile(r'"[^"]*"|\[[^]]*]|[\\_*].')


def read_sheet(
    book: Book, sheet: str, finder: Finder, connection: DuckDBPyConnection, report: Report
) -> tuple[Layout, Cells]:
    top = first_rows(book, sheet, finder.recipe.area)
    layout = finder.find(top, report)
    if not layout.line:
        raise RefusedError
    body = _below_header(iter(_within(book.rows(sheet), finder.recipe.area)), layout, report)
    if not report.is_readable:
        raise RefusedError

    columns = list(layout.fields.values())
    names = ", ".join(f"{identifier(column.name)} varchar" for column in columns)
    connection.execute(f"create or replace table {WORK_TABLE} (source_line integer, {names})")
    rows = _rows(body, layout, top[layout.line - 1], report)
    while batch := list(islice(rows, BATCH_ROWS)):
        insert_rows(connection, WORK_TABLE, batch)
    (last,) = one_row(connection, f"select coalesce(max(source_line), 0) from {WORK_TABLE}")
    return layout, Cells(f"from {WORK_TABLE}", columns, columns, last, marks_numbers=True)


def first_rows(book: Book, sheet: str, area: Area | None = None) -> list[list[str]]:
    if not area:
        top = book.top(sheet)
    else:
        top = []
        last = min(area.last_row or limits.SHEET_ROWS, area.first_row + limits.HEADER_WITHIN_LINES)
        for number, cells in takewhile(lambda row: row[0] <= last, book.rows(sheet)):
            row = [
                cells.get(place, BLANK) for place in range(min(max(cells), area.last_column) + 1)
            ]
            texts = ["" if c.value is None or c.is_carried else str(c.value) for c in row]
            top += [[] for _ in range(number - 1 - len(top))] + [area.cropped(number, texts)]
    for texts in top:
        while texts and not texts[-1].strip():
            texts.pop()
    return top


def _within(rows: Iterable[Row], area: Area | None) -> Iterable[Row]:
    if not area:
        return rows
    first, last = area.first_column, area.last_column
    return (
        (number, {place - first: cell for place, cell in cells.items() if first <= place <= last})
        for number, cells in takewhile(lambda row: row[0] <= (area.last_row or row[0]), rows)
    )


def _below_header(rows: Iterator[Row], layout: Layout, report: Report) -> Iterator[Row]:
    for line, cells in rows:
        if line > (layout.line or 0):
            return chain([(line, cells)], rows)
        if line == layout.line and layout.across_key in layout.keys.values():
            key = layout.spec.column(layout.across_key)
            for place, (_, figure) in layout.across.items():
                layout.across[place] = cell_text(cells.get(place, BLANK), key), figure
        if line >= (layout.first_line or 0) and any(c.is_uncomputed for c in cells.values()):
            # Whatever else was said of the header follows from this.
            report.findings.clear()
            message = f"A heading's formula has no stored result. {CALCULATE}"
            raise UnreadableError("uncomputed_formula", message, line)
    return rows


def _rows(
    rows: Iterable[Row], layout: Layout, header: list[str], report: Report
) -> Iterator[list[str | None]]:
    named = set(range(len(layout.header))) - set(layout.unnamed)
    headings = {p: fold(header[p]) for p in layout.fields if p < len(header) and fold(header[p])}
    seen: Counter[str] = Counter()
    for line, cells in rows:
        unnamed = [p for p in cells.keys() - named if str(cells[p].value or "").strip()]
        if unnamed and not seen["unnamed"]:
            seen["unnamed"] += 1
            headers.warn_unnamed(min(unnamed), line, report)
        if headings and all(fold(str(cells.get(p, BLANK).value)) == headings[p] for p in headings):
            seen["header"] += 1
            if seen["header"] == 1:
                headers.note_repeat(line, report)
            continue
        texts = {p: cell_text(cells.get(p, BLANK), column) for p, column in layout.fields.items()}
        faults = list(_faults(cells, texts, layout))
        for rule, message, column in faults:
            seen[rule] += 1
            if seen[rule] <= (limits.FINDINGS_PER_RULE if severity_of(rule) == "error" else 1):
                report.add(rule, message, line, column.name)
        is_sound = all(severity_of(rule) != "error" for rule, *_ in faults)
        if is_sound and any(text.strip() for text in texts.values()):
            yield [str(line), *(text or None for text in texts.values())]


def _faults(
    cells: dict[int, Cell], texts: dict[int, str], layout: Layout
) -> Iterator[tuple[str, str, ColumnSpec]]:
    """A row that is not wanted has none, and #N/A is how many triangles leave a cell empty."""
    for place in layout.filters:
        cell = cells.get(place, BLANK)
        if not (layout.keeps(place, texts[place]) or cell.is_error or cell.is_uncomputed):
            return
    for place, column in layout.fields.items():
        cell = cells.get(place, BLANK)
        if place in layout.watched or (place in layout.across and cell.value == "#N/A"):
            continue
        if fault := _fault(cell, column):
            yield *fault, column
        elif column.unit == PERCENT and not cell.number_format and _is_fraction(cell.value):
            message = (
                f"This kind of workbook does not tell how a cell is shown, so {cell.value} is read "
                f"as {cell.value}%. If it has a percent format, save the workbook as xlsx."
            )
            yield "unit_in_doubt", message, column


def _is_fraction(value: object) -> bool:
    return isinstance(value, int | float) and 0 < abs(value) <= 1


def _fault(cell: Cell, column: ColumnSpec) -> tuple[str, str] | None:
    if cell.is_error:
        return "error_cell", f"The cell shows {cell.value}. Mend its formula, or type the value."
    if cell.is_uncomputed:
        return "uncomputed_formula", f"The cell's formula has no stored result. {CALCULATE}"
    if cell.is_carried and cell.value is not None and column.is_summed:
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
    if column.unit and _shows_own_unit(cell.number_format, column.unit):
        number /= column.unit
    text = f"{number:f}"
    if column.keep_text:
        text = _as_printed(number, cell.number_format)
    elif column.kind in ("code", "text") and re.fullmatch("0+", cell.number_format):
        # Territory 1 under the format 00 is the 01 that its author sees.
        text = text.zfill(len(cell.number_format)) if text.isdigit() else text
    if not column.may_be_number:
        return NUMBER_MARK + text if column.has_numbers else text
    signs = _signs_shown(cell.number_format) if column.shows_signs and number >= 0 else ""
    return NUMBER_MARK + signs + text + ("%" if _has_typed_percent(cell.number_format) else "")


def _signs_shown(number_format: str) -> str:
    """Excel keeps the plus and the currency of a typed +$25 only in the cell's format."""
    pattern = re.sub(r"\[\$([^]-]*)[^]]*]", r"\1", number_format.split(";", maxsplit=1)[0])
    pattern = re.sub(r"\[[^]]*]|[_*].|[eE]\+", "", pattern)
    return "+" * ("+" in pattern) + "".join(re.findall("[$€£]", pattern)[:1])


def _shows_own_unit(number_format: str, unit: Decimal) -> bool:
    """Under 0.0% or #,##0, the heading's unit is only on the screen, and the cell holds it all."""
    pattern = LITERALS.sub("", number_format).split(";")[0]
    return "%" in pattern if unit == PERCENT else bool(re.search("[0#],(?![0#?])", pattern))


def _has_typed_percent(number_format: str) -> bool:
    """Under the format 0.0"%" Excel shows 0.5 as 0.5%, where a plain % would show 50%."""
    pattern = number_format.split(";", maxsplit=1)[0]
    return "%" in pattern and "%" not in re.sub(r'"[^"]*"|\\.', "", pattern) and "_%" not in pattern


def _as_printed(number: Decimal, number_format: str) -> str:
    """Restore the closing zeros that the format shows. Digits that it hides are kept."""
    pattern = LITERALS.sub("", number_format).split(";")[0]
    suffix = "%" if "%" in pattern else ""
    if suffix:
        number = number.scaleb(2)
    zeros = re.search(r"\.(0+)", pattern) if "E" not in pattern.upper() else None
    places = max(len(zeros[1]) if zeros else 0, len(f"{number:f}".partition(".")[2]))
    return f"{number:.{places}f}{suffix}"
