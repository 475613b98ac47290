"""Opens xlsx workbooks. openpyxl shows number formats, errors and formulas, which all matter."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import islice, repeat
from pathlib import Path
from typing import Any

import openpyxl

from onlevel.inputs import limits
from onlevel.inputs.books.strict import open_transitional
from onlevel.inputs.workbook import (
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

FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
MERGE = re.compile(rb'mergeCell ref="([A-Z]+[0-9]+:[A-Z]+[0-9]+)"')
# Excel escapes only control characters and the underscore. Any other code is the user's own text.
ESCAPE = re.compile(r"(?:_x000D_(?=\n|_x000A_))|_x00([01][0-9A-F]|5F)_", re.IGNORECASE)
ESCAPED = {"09": "\t", "0A": "\n", "0B": "\n", "0D": "\n", "5F": "_"}


class XlsxBook:
    """Read as a stream, so that a stray cell far from the table costs no memory."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._formulas: Any = None
        with as_refusal(), ExitStack() as stack:
            _check_container(path)
            self._file = stack.enter_context(open_transitional(path))
            self._values = openpyxl.load_workbook(
                self._file, read_only=True, data_only=True, keep_links=False
            )
            stack.pop_all()

    def close(self) -> None:
        self._values.close()
        if self._formulas:
            self._formulas.close()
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
            has_formulas, merges, is_stale = self._survey(name)
            if has_formulas and not self._formulas:
                self._formulas = openpyxl.load_workbook(
                    self._file, read_only=True, keep_links=False
                )
            typed = _stream(self._formulas[name]) if has_formulas else repeat(())
            rows = zip(_stream(self._values[name]), typed, strict=False)
            cells = (_cells(values, formulas, is_stale) for values, formulas in rows)
            yield from filled_down(enumerate(cells, 1), merges)

    def _survey(self, name: str) -> tuple[bool, Merges, bool]:
        """What openpyxl's stream does not tell: if there are formulas, and what is merged."""
        has_formulas, ranges, tail = False, set(), b""
        with zipfile.ZipFile(self._file) as archive:
            with archive.open(self._values[name]._worksheet_path) as xml:
                while block := xml.read(1 << 22):
                    has_formulas = has_formulas or bool(FORMULA.search(tail + block))
                    ranges.update(MERGE.findall(tail + block))
                    tail = block[-64:]
            # Libraries that cannot calculate store 0, and ask Excel to calculate on opening.
            books = [part for part in archive.namelist() if part.endswith("/workbook.xml")]
            is_stale = any(b'fullCalcOnLoad="1"' in archive.read(part) for part in books)
        merges: Merges = {}
        for merged in ranges:
            column, first_row, _, last_row = openpyxl.utils.range_boundaries(merged.decode())
            merges.setdefault(first_row, []).append((column - 1, last_row))
        return has_formulas, merges, is_stale


def unescaped(text: str) -> str:
    """A line break, however it is written, is one newline. Other control characters are dropped."""
    return ESCAPE.sub(lambda escape: ESCAPED.get((escape[1] or "").upper(), ""), text)


def _stream(sheet: Any) -> Iterator[Any]:  # noqa: ANN401
    # Some writers record a size that is too small, and openpyxl would stop there.
    sheet.reset_dimensions()
    return iter(sheet.iter_rows())


def _cells(values: tuple[Any, ...], formulas: tuple[Any, ...], is_stale: bool) -> dict[int, Cell]:
    cells = {}
    for place, cell in enumerate(values):
        is_formula = bool(formulas) and formulas[place].data_type == "f"
        is_missing = cell.value is None and cell.data_type != "str"
        if is_formula and (is_missing or (is_stale and cell.value == 0)):
            cells[place] = Cell(formulas[place].value, is_uncomputed=True)
        elif cell.value is not None:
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
