"""What workbooks of every format share: cells, merged rows, limits and refusals."""

import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from onlevel.inputs import limits
from onlevel.inputs.findings import UnreadableError

OLE_MARK = b"\xd0\xcf\x11\xe0"
SAVE_SMALLER = "Save its large sheets as CSV or Parquet."


@dataclass(frozen=True)
class Cell:
    value: Any = None
    # Empty where the file does not tell.
    number_format: str = "General"
    is_error: bool = False
    is_uncomputed: bool = False
    # It is a lower row of a merged cell.
    is_carried: bool = False


BLANK = Cell()
UNCOMPUTED = Cell("=", is_uncomputed=True)

# A row's number, and its filled cells by position.
Row = tuple[int, dict[int, Cell]]
# By first row: each merged cell's position and last row.
Merges = dict[int, list[tuple[int, int]]]


def filled_down(rows: Iterable[Row], merges: Merges) -> Iterator[Row]:
    """The rows that have anything in them, with each merged cell on all of its rows."""
    carried: dict[int, tuple[int, Cell]] = {}
    for number, cells in rows:
        if number > limits.SHEET_ROWS:
            raise UnreadableError("too_large", "The sheet is too long. Save it as CSV.")
        for place, last_row in merges.get(number, []):
            carried[place] = last_row, replace(cells.get(place, BLANK), is_carried=True)
        if cells:
            starts = {place for place, _ in merges.get(number, [])}
            for place, (last_row, cell) in carried.items():
                if number <= last_row and place not in starts:
                    cells[place] = cell
            yield number, cells


def check_size(path: Path) -> None:
    if path.stat().st_size > limits.WORKBOOK_BYTES:
        limit = limits.in_words(limits.WORKBOOK_BYTES)
        message = f"The workbook is over the limit of {limit}. {SAVE_SMALLER}"
        raise UnreadableError("too_large", message)


def check_expanded_size(archive: zipfile.ZipFile) -> None:
    # zipfile never gives more than a part's declared size, so the sum can be trusted.
    if sum(part.file_size for part in archive.infolist()) > limits.WORKBOOK_EXPANDED_BYTES:
        limit = limits.in_words(limits.WORKBOOK_EXPANDED_BYTES)
        message = f"Unzipped, the workbook is over the limit of {limit}. {SAVE_SMALLER}"
        raise UnreadableError("too_large", message)


def encrypted() -> UnreadableError:
    message = (
        "The workbook is encrypted. Save a copy as xlsx, without a password or a sensitivity label."
    )
    return UnreadableError("encrypted_file", message)


@contextmanager
def as_refusal() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            # They are about styles and extensions that would be lost on saving.
            warnings.filterwarnings("ignore", module="openpyxl")
            yield
    except (UnreadableError, PermissionError, MemoryError):
        raise
    except Exception as error:  # Damage surfaces as almost any exception, from zlib to KeyError.
        message = "It is damaged, or is not a workbook. Open it in Excel and save it again."
        raise UnreadableError("corrupt_file", message) from error
