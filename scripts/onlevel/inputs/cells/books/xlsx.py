"""Opens xlsx workbooks. openpyxl shows number formats, errors and formulas, which all matter."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import islice
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.utils.datetime import MAC_EPOCH

from onlevel.inputs import limits
from onlevel.inputs.cells.books.grid import serial_zero
from onlevel.inputs.cells.books.strict import open_transitional
from onlevel.inputs.cells.books.xlsx_formulas import Blocks, marked, uncomputed_in
from onlevel.inputs.cells.workbook import (
    OLE_MARK,
    Cell,
    Merges,
    Row,
    as_refusal,
    check_expanded_size,
    check_size,
    encrypted,
    filled_down,
)

FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
# Libraries that cannot calculate ask Excel to do so on opening, in the workbook or in the sheet.
PENDING = re.compile(
    rb"""fullCalcOnLoad\s*=\s*["']\s*(1|true)|calcCompleted\s*=\s*["']\s*(0|false)"""
)
MERGE = re.compile(rb'mergeCell ref="([A-Z]+[0-9]+:[A-Z]+[0-9]+)"')
# Excel escapes only control characters and the underscore. Any other code is the user's own text.
ESCAPE = re.compile(r"(?:_x000D_(?=\n|_x000A_))|_x00([01][0-9A-F]|5F)_", re.IGNORECASE)
ESCAPED = {"09": "\t", "0A": "\n", "0B": "\n", "0D": "\n", "5F": "_"}


class XlsxBook:
    """Read as a stream, so that a stray cell far from the table costs no memory."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with as_refusal(), ExitStack() as stack:
            _check_container(path)
            self._file = stack.enter_context(open_transitional(path))
            self._values = openpyxl.load_workbook(
                self._file, read_only=True, data_only=True, keep_links=False
            )
            stack.pop_all()
        self.serial_zero = serial_zero(is_1904=self._values.epoch == MAC_EPOCH)

    def close(self) -> None:
        self._values.close()
        self._file.close()

    @property
    def sheet_names(self) -> list[str]:
        return [sheet.title for sheet in self._values.worksheets]

    def top(self, name: str) -> list[list[str]]:
        """The rows among which a header may be."""
        with as_refusal():
            rows = islice(_stream(self._values[name]), limits.HEADER_WITHIN_LINES)
            return [
                ["" if c.value is None else unescaped(str(c.value)) for c in row] for row in rows
            ]

    def rows(self, name: str) -> Iterator[Row]:
        """Each row's number, and its filled cells by position. Merged cells fill downwards."""
        with as_refusal():
            merges, uncomputed = self._survey(name)
            rows = enumerate(map(_cells, _stream(self._values[name])), 1)
            yield from filled_down(marked(rows, uncomputed), merges)

    def _survey(self, name: str) -> tuple[Merges, Blocks]:
        """What openpyxl's stream does not tell: what is merged, and what was never calculated."""
        has_formulas, ranges, tail, uncomputed = False, set(), b"", {}
        sheet = self._values[name]._worksheet_path
        with zipfile.ZipFile(self._file) as archive:
            books = [part for part in archive.namelist() if part.endswith("workbook.xml")]
            is_pending = any(PENDING.search(archive.read(part)) for part in books)
            with archive.open(sheet) as xml:
                while block := xml.read(1 << 22):
                    block = tail + block
                    has_formulas = has_formulas or bool(FORMULA.search(block))
                    is_pending |= b"sheetCalcPr" in block and bool(PENDING.search(block))
                    ranges.update(MERGE.findall(block))
                    tail = block[-64:]
            if has_formulas:
                with archive.open(sheet) as xml:
                    uncomputed = uncomputed_in(xml, is_pending=is_pending)
        merges: Merges = {}
        for merged in ranges:
            column, first_row, _, last_row = openpyxl.utils.range_boundaries(merged.decode())
            merges.setdefault(first_row, []).append((column - 1, last_row))
        return merges, uncomputed


def unescaped(text: str) -> str:
    """A line break, however it is written, is one newline. Other control characters are dropped."""
    return ESCAPE.sub(lambda escape: ESCAPED.get((escape[1] or "").upper(), ""), text)


def _stream(sheet: Any) -> Iterator[Any]:  # noqa: ANN401
    # Some writers record a size that is too small, and openpyxl would stop there.
    sheet.reset_dimensions()
    return iter(sheet.iter_rows())


def _cells(values: tuple[Any, ...]) -> dict[int, Cell]:
    cells = {}
    for place, cell in enumerate(values):
        if cell.value is not None:
            value = unescaped(cell.value) if isinstance(cell.value, str) else cell.value
            cells[place] = Cell(value, cell.number_format, cell.data_type == "e")
    return cells


def _check_container(path: Path) -> None:
    check_size(path)
    with path.open("rb") as file:
        if file.read(4) == OLE_MARK:
            raise encrypted()
    with zipfile.ZipFile(path) as archive:
        check_expanded_size(archive)
