"""Gives the cells of any format the shapes that they have in xlsx."""

from collections.abc import Iterable
from datetime import date
from itertools import takewhile

from onlevel.inputs import limits
from onlevel.inputs.cells.date_text import SERIAL_ZERO
from onlevel.inputs.cells.workbook import BLANK, Row

# Of xls and xlsb alike.
ERRORS = {
    0x00: "#NULL!",
    0x07: "#DIV/0!",
    0x0F: "#VALUE!",
    0x17: "#REF!",
    0x1D: "#NAME?",
    0x24: "#NUM!",
    0x2A: "#N/A",
}


def error_text(code: int) -> str:
    return ERRORS.get(code, "an error")


def serial_zero(*, is_1904: bool) -> date:
    return date(1904, 1, 1) if is_1904 else SERIAL_ZERO


def is_placeholder(result: object) -> bool:
    """What a program that cannot calculate stores for a formula: 0, FALSE or empty text."""
    if isinstance(result, str):
        return not result.strip("0. \n")
    return result == 0


def whole(number: float) -> int | float:
    """These formats store the year 2020 as 2020.0."""
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


def top_of(rows: Iterable[Row]) -> list[list[str]]:
    top: list[list[str]] = []
    for number, cells in takewhile(lambda row: row[0] <= limits.HEADER_WITHIN_LINES, rows):
        top += [[] for _ in range(number - len(top))]
        row = [cells.get(place, BLANK) for place in range(max(cells, default=-1) + 1)]
        top[-1] = ["" if c.value is None or c.is_uncomputed else str(c.value) for c in row]
    return top
