"""Reads the xls of Excel 95 to 2003. xlrd shows errors and number formats, as calamine does not."""

import io
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import xlrd
from openpyxl.styles.numbers import is_timedelta_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from onlevel.inputs.cells.books.grid import error_text, is_placeholder, serial_zero, top_of, whole
from onlevel.inputs.cells.workbook import (
    UNCOMPUTED,
    Cell,
    Merges,
    Row,
    as_refusal,
    encrypted,
    filled_down,
)

ENCRYPTED_STREAM = "EncryptedPackage".encode("utf-16-le")
# Types of record.
FORMULA, END, UNCALCED, RECALC_ID, BEGINNING = 0x06, 0x0A, 0x5E, 0x1C1, 0x809
# A formula's flags that ask for it to be calculated always, or on opening.
RECALCULATE = 0b11


class XlsBook:
    def __init__(self, path: Path) -> None:
        content = path.read_bytes()
        try:
            self._book = xlrd.open_workbook(
                file_contents=content,
                formatting_info=True,
                on_demand=True,
                ragged_rows=True,
                logfile=io.StringIO(),
            )
        except Exception as error:
            # A newer workbook takes the container of xls when it is given a password.
            is_newer = path.suffix.lower() != ".xls" or ENCRYPTED_STREAM in content
            if is_newer or "encrypted" in str(error):
                raise encrypted() from error
            raise
        self.serial_zero = serial_zero(is_1904=bool(self._book.datemode))

    def close(self) -> None:
        self._book.release_resources()

    @property
    def sheet_names(self) -> list[str]:
        return list(self._book.sheet_names())

    def top(self, name: str) -> list[list[str]]:
        with as_refusal():
            return top_of(self._rows(self._sheet(name)))

    def rows(self, name: str) -> Iterator[Row]:
        with as_refusal():
            sheet = self._sheet(name)
            merges: Merges = {}
            for first_row, after_last_row, place, _ in sheet.merged_cells:
                merges.setdefault(first_row + 1, []).append((place, after_last_row))
            yield from filled_down(self._rows(sheet), merges)

    def _sheet(self, name: str) -> Any:  # noqa: ANN401
        """One sheet is in memory at a time."""
        for other in self.sheet_names:
            if other != name:
                self._book.unload_sheet(other)
        return self._book.sheet_by_name(name)

    def _rows(self, sheet: Any) -> Iterator[Row]:  # noqa: ANN401
        uncomputed = self._uncomputed(sheet)
        for index in range(sheet.nrows):
            row = enumerate(sheet.row(index))
            cells = {place: self._cell(c) for place, c in row if c.value != ""}
            yield index + 1, cells | dict.fromkeys(uncomputed.get(index, ()), UNCOMPUTED)

    def _uncomputed(self, sheet: Any) -> dict[int, list[int]]:  # noqa: ANN401
        """By row. Every formula stores something, so it matters whether a program calculated it."""
        has_engine = any(
            kind == RECALC_ID and any(body[4:8]) for kind, body in self._records(self._book.base)
        )
        is_pending, has_results, doubtful = False, False, []
        for kind, body in self._records(self._book._sh_abs_posn[sheet.number]):
            is_pending = is_pending or kind == UNCALCED
            if kind == FORMULA:
                index, place, flags = struct.unpack_from("<HH10xH", body)
                cell = sheet.cell(index, place)
                if cell.ctype != xlrd.XL_CELL_ERROR and is_placeholder(cell.value):
                    doubtful.append((index, place, flags))
                else:
                    has_results = True
        found: dict[int, list[int]] = {}
        for index, place, flags in doubtful:
            # LibreOffice sets the flags beside true results, and Excel 97 names no engine.
            if is_pending or (not has_engine and (flags & RECALCULATE or not has_results)):
                found.setdefault(index, []).append(place)
        return found

    def _records(self, at: int) -> Iterator[tuple[int, bytes]]:
        """Of the workbook or sheet that begins here, with any charts inside it."""
        stream, depth = self._book.mem, 0
        while at + 4 <= len(stream):
            kind, size = struct.unpack_from("<HH", stream, at)
            yield kind, stream[at + 4 : at + 4 + size]
            at += 4 + size
            depth += (kind == BEGINNING) - (kind == END)
            if depth <= 0:
                return

    def _cell(self, cell: Any) -> Cell:  # noqa: ANN401
        styles = self._book.xf_list
        key = styles[cell.xf_index].format_key if cell.xf_index < len(styles) else None
        shown = getattr(self._book.format_map.get(key), "format_str", None) or ""
        match cell.ctype:
            case xlrd.XL_CELL_ERROR:
                return Cell(error_text(cell.value), shown, is_error=True)
            case xlrd.XL_CELL_BOOLEAN:
                return Cell(bool(cell.value), shown)
            case xlrd.XL_CELL_NUMBER:
                return Cell(whole(float(cell.value)), shown)
            case xlrd.XL_CELL_DATE:
                epoch = MAC_EPOCH if self._book.datemode else WINDOWS_EPOCH
                try:
                    return Cell(from_excel(cell.value, epoch, is_timedelta_format(shown)), shown)
                except (OverflowError, ValueError):
                    return Cell("#VALUE!", shown, is_error=True)
        return Cell(cell.value, shown)
