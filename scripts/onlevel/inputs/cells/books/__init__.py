"""Opens a workbook by what it holds, since its extension is often wrong."""

import zipfile
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import Protocol

from onlevel.inputs.cells.workbook import (
    OLE_MARK,
    Row,
    as_refusal,
    check_expanded_size,
    check_size,
)
from onlevel.inputs.findings import UnreadableError

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")


class Book(Protocol):
    # The day whose serial number is 0.
    serial_zero: date

    @property
    def sheet_names(self) -> list[str]: ...

    def top(self, name: str) -> list[list[str]]:
        """The rows among which a header may be, from row 1 and column A."""

    def rows(self, name: str) -> Iterator[Row]:
        """Each row's number, and its filled cells by position. Merged cells fill downwards."""

    def close(self) -> None: ...


def open_book(path: Path) -> Book:
    from onlevel.inputs.cells.books import ods, xls, xlsb, xlsx  # noqa: PLC0415  (slow to load)

    with as_refusal():
        check_size(path)
        with path.open("rb") as file:
            mark = file.read(4)
        if mark == OLE_MARK:
            return xls.XlsBook(path)
        if path.suffix.lower() == ".xls" and not mark.startswith(b"PK"):
            message = (
                "It is named xls, but is something else, such as text or a web page. "
                "Open it in Excel and save it as xlsx."
            )
            raise UnreadableError("unsupported_format", message)
        with zipfile.ZipFile(path) as archive:
            check_expanded_size(archive)
            parts = archive.namelist()
        if "xl/workbook.bin" in parts:
            return xlsb.XlsbBook(path)
        return ods.OdsBook(path) if "content.xml" in parts else xlsx.XlsxBook(path)
