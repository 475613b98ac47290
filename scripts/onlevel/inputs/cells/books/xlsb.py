"""Reads xlsb. calamine gives the values, and the file's own records give what it hides."""

import posixpath
import struct
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, datetime, time
from pathlib import Path
from xml.etree import ElementTree

from openpyxl.styles.numbers import BUILTIN_FORMATS
from python_calamine import CalamineWorkbook, SheetTypeEnum

from onlevel.inputs import limits
from onlevel.inputs.cells.books.grid import error_text, serial_zero, top_of, whole
from onlevel.inputs.cells.workbook import UNCOMPUTED, Cell, Merges, Row, as_refusal, filled_down
from onlevel.inputs.findings import UnreadableError

# Types of record.
ROW, FORMAT, STYLE, SHEET, MERGE, FIRST_CELL_STYLE = 0, 44, 47, 156, 176, 617
PROPERTIES, CALCULATION = 153, 157
# Formulas of text, a number and a truth, with the bytes that are 0 in an empty result.
FORMULA_CELLS = {8: 4, 9: 8, 10: 1}
ERROR_CELLS = (3, 11)
NUMBER_CELLS = (2, 5, 9)
OTHER_CELLS = (4, 6, 7, 8, 10)
# Cells in a short form, and rich text outside the table of strings. calamine skips them.
SKIPPED_CELLS = (*range(13, 19), 62)
# The flags fFullCalcOnLoad and fSomeUncalced.
PENDING = 0b10001


@dataclass
class Survey:
    """By row and position: each cell's type of record, its style, and its first byte of value."""

    cells: dict[int, dict[int, tuple[int, int, int]]] = field(default_factory=dict)
    merges: Merges = field(default_factory=dict)
    # The formulas that store 0, FALSE or empty text.
    placeholders: set[tuple[int, int]] = field(default_factory=set)


class XlsbBook:
    def __init__(self, path: Path) -> None:
        self._path = path
        with zipfile.ZipFile(path) as archive:
            self._parts, self._formats = _sheet_parts(archive), _formats(archive)
            settings = dict(_records(archive.read("xl/workbook.bin")))
        self.serial_zero = serial_zero(is_1904=_has_flag(settings.get(PROPERTIES, b""), 0, 1))
        self._is_pending = _has_flag(settings.get(CALCULATION, b""), 24, PENDING)
        with _without_panic(), path.open("rb") as file:
            self._book = CalamineWorkbook.from_filelike(file)

    def close(self) -> None:
        self._book.close()

    @property
    def sheet_names(self) -> list[str]:
        return [s.name for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]

    def top(self, name: str) -> list[list[str]]:
        with as_refusal():
            return top_of(self._rows(name, self._survey(name)))

    def rows(self, name: str) -> Iterator[Row]:
        with as_refusal():
            survey = self._survey(name)
            yield from filled_down(self._rows(name, survey), survey.merges)

    def _survey(self, name: str) -> Survey:
        with zipfile.ZipFile(self._path) as archive:
            survey = _survey(archive.read(self._parts[name]))
        # calamine holds the whole rectangle, and would abort the process if memory ran out.
        width = max((max(row) + 1 for row in survey.cells.values()), default=0)
        if max(survey.cells, default=0) * width > limits.XLSB_CELLS:
            message = (
                f'The sheet "{name}" spans over {limits.XLSB_CELLS:,} cells. '
                "Clear any stray cell far from the table, or save it as xlsx or CSV."
            )
            raise UnreadableError("too_large", message)
        return survey

    def _rows(self, name: str, survey: Survey) -> Iterator[Row]:
        with _without_panic():
            values = self._book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        for number, records in sorted(survey.cells.items()):
            row = values[number - 1] if number <= len(values) else []
            cells = {}
            for place, (kind, style, code) in records.items():
                shown = self._formats[style] if style < len(self._formats) else ""
                value = row[place] if place < len(row) else ""
                if kind in ERROR_CELLS:
                    cells[place] = Cell(error_text(code), shown, is_error=True)
                elif self._is_pending and (number, place) in survey.placeholders:
                    cells[place] = UNCOMPUTED
                elif value != "":
                    cells[place] = Cell(_as_in_xlsx(value), shown)
                elif kind in NUMBER_CELLS:
                    raise _not_read()
            yield number, cells


def _has_flag(body: bytes, at: int, flags: int) -> bool:
    return len(body) > at and bool(body[at] & flags)


def _as_in_xlsx(value: object) -> object:
    if type(value) is date:
        return datetime.combine(value, time())
    return whole(value) if isinstance(value, float) else value


def _not_read() -> UnreadableError:
    message = "Some of its cells are in a form that is not read. Save it as xlsx in Excel."
    return UnreadableError("unsupported_format", message)


@contextmanager
def _without_panic() -> Iterator[None]:
    """A panic in Rust is no Exception, and its class cannot be imported."""
    try:
        yield
    except BaseException as error:
        if type(error).__name__ == "PanicException":
            raise ValueError(error) from error
        raise


def _survey(part: bytes) -> Survey:
    survey, number = Survey(), 0
    for kind, body in _records(part):
        if kind == ROW:
            number = struct.unpack_from("<I", body)[0] + 1
        elif kind in NUMBER_CELLS or kind in OTHER_CELLS or kind in ERROR_CELLS:
            place, style, code = struct.unpack_from("<IH2xB", body)
            survey.cells.setdefault(number, {})[place] = kind, style, code
            if kind in FORMULA_CELLS and not any(body[8 : 8 + FORMULA_CELLS[kind]]):
                survey.placeholders.add((number, place))
        elif kind in SKIPPED_CELLS:
            raise _not_read()
        elif kind == MERGE:
            first_row, last_row, place = struct.unpack_from("<III", body)
            survey.merges.setdefault(first_row + 1, []).append((place, last_row + 1))
    return survey


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.bin.rels"))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    parts = {}
    for kind, body in _records(archive.read("xl/workbook.bin")):
        if kind == SHEET and body[8:12] != b"\xff" * 4:
            link, end = _text(body, 8)
            parts[_text(body, end)[0]] = posixpath.join("xl", targets[link]).lstrip("/")
    return parts


def _formats(archive: zipfile.ZipFile) -> list[str]:
    """The number format of each style of cell."""
    if "xl/styles.bin" not in archive.namelist():
        return []
    known, styles, is_for_cells = dict(BUILTIN_FORMATS), [], False
    for kind, body in _records(archive.read("xl/styles.bin")):
        is_for_cells = is_for_cells or kind == FIRST_CELL_STYLE
        if kind == FORMAT:
            known[struct.unpack_from("<H", body)[0]] = _text(body, 2)[0]
        elif kind == STYLE and is_for_cells:
            styles.append(known.get(struct.unpack_from("<H", body, 2)[0], ""))
    return styles


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(part):
        kind, at = _short_number(part, at)
        size, at = _short_number(part, at)
        yield kind, part[at : at + size]
        at += size


def _short_number(part: bytes, at: int) -> tuple[int, int]:
    """Seven bits to a byte, and the eighth says that another follows."""
    number = 0
    for index in range(4):
        number |= (part[at + index] & 0x7F) << 7 * index
        if part[at + index] < 0x80:
            break
    return number, at + index + 1


def _text(body: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * struct.unpack_from("<I", body, at)[0]
    return body[at + 4 : end].decode("utf-16-le"), end
