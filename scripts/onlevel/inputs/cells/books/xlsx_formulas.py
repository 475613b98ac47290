"""Finds the formulas of an xlsx sheet that have no result. To openpyxl, none is as empty text."""

from collections.abc import Iterable, Iterator
from typing import IO
from xml.etree.ElementTree import Element, iterparse

from openpyxl.utils import coordinate_to_tuple, range_boundaries

from onlevel.inputs import limits
from onlevel.inputs.cells.books.grid import is_placeholder
from onlevel.inputs.cells.workbook import UNCOMPUTED, Row

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"

# By first row: the positions that a formula fills, and its last row.
Blocks = dict[int, list[tuple[range, int]]]


def uncomputed_in(xml: IO[bytes], *, is_pending: bool) -> Blocks:
    """`is_pending` if the workbook says that it has yet to be calculated."""
    blocks: Blocks = {}
    number = 0
    for _, row in iterparse(xml):
        if row.tag != f"{MAIN}row":
            continue
        # A row or cell that does not say where it is follows the one before.
        number, column = int(float(row.get("r", number + 1))), 0
        for cell in row:
            column = coordinate_to_tuple(cell.attrib["r"])[1] if cell.get("r") else column + 1
            formula = cell.find(f"{MAIN}f")
            if formula is not None and _lacks_result(cell, is_pending=is_pending):
                last_column, last_row = column, number
                # Only the first cell of an array has the formula.
                if formula.get("t") in ("array", "dataTable") and formula.get("ref"):
                    *_, last_column, last_row = range_boundaries(formula.attrib["ref"])
                places = range(column - 1, last_column or column)[: limits.COLUMNS]
                blocks.setdefault(number, []).append((places, last_row or limits.SHEET_ROWS))
        row.clear()
    return blocks


def marked(rows: Iterable[Row], blocks: Blocks) -> Iterator[Row]:
    spanning: list[tuple[range, int]] = []
    for number, cells in rows:
        spanning = [block for block in spanning if block[1] >= number] + blocks.get(number, [])
        for places, _ in spanning:
            cells.update(dict.fromkeys(places, UNCOMPUTED))
        yield number, cells


def _lacks_result(cell: Element, *, is_pending: bool) -> bool:
    result = cell.findtext(f"{MAIN}v")
    if (inline := cell.find(f"{MAIN}is")) is not None:
        result = "".join(inline.itertext())
    if result is None or (not result and cell.get("t") not in ("str", "inlineStr")):
        return True
    # Here 0 is the first of the shared strings.
    return is_pending and cell.get("t") != "s" and is_placeholder(result)
