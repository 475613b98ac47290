"""Opens xlsx workbooks. openpyxl shows number formats, errors and formulas, which all matter."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import islice, repeat
from pathlib import Path
from typing import Any

import openpyxl

from onlevel.inputs import limits
from onlevel.inputs.findings import UnreadableError

FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
MERGE = re.compile(rb'mergeCell ref="([A-Z]+[0-9]+:[A-Z]+[0-9]+)"')


@dataclass(frozen=True)
class Cell:
    value: Any = None
    number_format: str = "General"
    is_error: bool = False
    is_uncomputed: bool = False
    # It is a lower row of a merged cell.
    is_carried: bool = False


BLANK = Cell()


class Workbook:
    """Read as a stream, so that a stray cell far from the table costs no memory."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._formulas: Any = None
        with _as_refusal():
            _check_container(path)
            self._values = openpyxl.load_workbook(
                path, read_only=True, data_only=True, keep_links=False
            )

    def close(self) -> None:
        self._values.close()
        if self._formulas:
            self._formulas.close()

    @property
    def sheet_names(self) -> list[str]:
        return [sheet.title for sheet in self._values.worksheets]

    def top(self, name: str) -> list[list[str]]:
        """The rows among which a header may be."""
        with _as_refusal():
            rows = islice(_stream(self._values[name]), limits.HEADER_WITHIN_LINES)
            return [["" if c.value is None else str(c.value) for c in row] for row in rows]

    def rows(self, name: str) -> Iterator[tuple[int, dict[int, Cell]]]:
        """Each row's number, and its filled cells by position. Merged cells fill downwards."""
        with _as_refusal():
            has_formulas, merges, is_stale = self._survey(name)
            if has_formulas and not self._formulas:
                self._formulas = openpyxl.load_workbook(self.path, read_only=True, keep_links=False)
            typed = _stream(self._formulas[name]) if has_formulas else repeat(())
            carried: dict[int, tuple[int, Cell]] = {}
            rows = zip(_stream(self._values[name]), typed, strict=False)
            for number, (values, formulas) in enumerate(rows, 1):
                if number > limits.SHEET_ROWS:
                    raise UnreadableError("too_large", "The sheet is too long. Save it as CSV.")
                cells = _cells(values, formulas, is_stale)
                for place, last_row in merges.get(number, []):
                    carried[place] = last_row, replace(cells.get(place, BLANK), is_carried=True)
                if cells:
                    starts = {place for place, _ in merges.get(number, [])}
                    for place, (last_row, cell) in carried.items():
                        if number <= last_row and place not in starts:
                            cells[place] = cell
                    yield number, cells

    def _survey(self, name: str) -> tuple[bool, dict[int, list[tuple[int, int]]], bool]:
        """What openpyxl's stream does not tell: if there are formulas, and what is merged."""
        has_formulas, ranges, tail = False, set(), b""
        with zipfile.ZipFile(self.path) as archive:
            with archive.open(self._values[name]._worksheet_path) as xml:
                while block := xml.read(1 << 22):
                    has_formulas = has_formulas or bool(FORMULA.search(tail + block))
                    ranges.update(MERGE.findall(tail + block))
                    tail = block[-64:]
            # Libraries that cannot calculate store 0, and ask Excel to calculate on opening.
            books = [part for part in archive.namelist() if part.endswith("/workbook.xml")]
            is_stale = any(b'fullCalcOnLoad="1"' in archive.read(part) for part in books)
        merges: dict[int, list[tuple[int, int]]] = {}
        for merged in ranges:
            column, first_row, _, last_row = openpyxl.utils.range_boundaries(merged.decode())
            merges.setdefault(first_row, []).append((column - 1, last_row))
        return has_formulas, merges, is_stale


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
            cells[place] = Cell(cell.value, cell.number_format, cell.data_type == "e")
    return cells


def _check_container(path: Path) -> None:
    mend = "Save its large sheets as CSV or Parquet."
    if path.stat().st_size > limits.WORKBOOK_BYTES:
        limit = limits.in_words(limits.WORKBOOK_BYTES)
        raise UnreadableError("too_large", f"The workbook is over the limit of {limit}. {mend}")
    with path.open("rb") as file:
        if file.read(4) == b"\xd0\xcf\x11\xe0":
            message = (
                "The workbook is encrypted, or is in the old xls format. "
                "Save a copy as xlsx, without a password or a sensitivity label."
            )
            raise UnreadableError("encrypted_file", message)
    # zipfile never gives more than a part's declared size, so the sum can be trusted.
    with zipfile.ZipFile(path) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.WORKBOOK_EXPANDED_BYTES:
            limit = limits.in_words(limits.WORKBOOK_EXPANDED_BYTES)
            message = f"Unzipped, the workbook is over the limit of {limit}. {mend}"
            raise UnreadableError("too_large", message)


@contextmanager
def _as_refusal() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            # They are about styles and extensions that would be lost on saving.
            warnings.filterwarnings("ignore", module="openpyxl")
            yield
    except (UnreadableError, PermissionError, MemoryError):
        raise
    except Exception as error:  # Damage surfaces as almost any exception, from zlib to KeyError.
        message = "It is damaged, or is not an xlsx workbook. Open it in Excel and save it again."
        raise UnreadableError("corrupt_file", message) from error
