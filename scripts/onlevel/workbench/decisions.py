"""The file decisions.csv, to which each change adds its rows. It is never left half written."""

import csv
import io
import os
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from onlevel.common.spec import input_specs
from onlevel.errors import OnlevelError
from onlevel.inputs.header.headings import fold

FILE = "decisions.csv"
KEYS = (
    "scenario",
    "segment",
    "coverage",
    "territory",
    "year",
    "age_months",
    "variable",
    "level",
    "name",
)
# What Excel and LibreOffice leave beside a file that they have open.
LOCKS = (f"~${FILE}", f".~lock.{FILE}#")
LOCKED = (
    f"{FILE} is open in another program, such as Excel, or is read-only. Close it, and try again."
)

Row = dict[str, str]


@dataclass(frozen=True)
class Change:
    rows: list[Row]
    # For each of its keys, the decision that stood before it, or a blank one.
    earlier: list[Row]
    is_undone: bool


def columns() -> list[str]:
    return input_specs()["decisions"].column_names


def key_of(row: Row) -> tuple[str, ...]:
    cells = (row[key].casefold() or ("base" if key == "scenario" else "*") for key in KEYS)
    return (row["filing"].casefold(), *cells)


def read(folder: Path) -> list[Row]:
    (header, *rows), _, _ = _table(folder / FILE)
    names = {fold(name): name for name in columns()}
    return [
        dict.fromkeys(columns(), "")
        | {names[fold(h)]: c.strip() for h, c in zip(header, row, strict=False) if fold(h) in names}
        for row in rows
        if any(row)
    ]


def history(folder: Path) -> list[Change]:
    """Rows of one moment are one change, and so is each row that a person added by hand."""
    rows = read(folder)
    undone = {row["undoes"] for row in rows} - {""}
    standing: dict[tuple[str, ...], Row] = {}
    changes = []
    for moment, group in groupby(rows, lambda row: row["decided_at"] or id(row)):
        own = list(group)
        earlier = [standing.get(key_of(row), row | {"value": "", "reason": ""}) for row in own]
        changes.append(Change(own, earlier, moment in undone))
        standing |= {key_of(row): row for row in own}
    return changes


def last_to_undo(changes: Sequence[Change]) -> Change | None:
    open_ones = (c for c in reversed(changes) if not c.is_undone and not c.rows[0]["undoes"])
    return next((change for change in open_ones if change.rows[0]["decided_at"]), None)


def check_writable(folder: Path) -> None:
    path = folder / FILE
    is_read_only = path.exists() and not os.access(path, os.W_OK)
    if is_read_only or any((folder / name).exists() for name in LOCKS):
        raise OnlevelError(LOCKED)


def append(folder: Path, rows: Sequence[Row]) -> None:
    """The file is replaced in one step, by a copy that has the new rows."""
    path = (folder / FILE).resolve()
    (header, *old), delimiter, text = _table(path)
    names = {fold(name): name for name in columns()}
    added = [n for n in columns() if fold(n) not in map(fold, header) and any(r[n] for r in rows)]
    buffer = io.StringIO()
    writer = csv.writer(
        buffer, delimiter=delimiter, lineterminator="\r\n" if "\r\n" in text else "\n"
    )
    if added or not text.strip():
        header += added
        writer.writerows([header, *(row + [""] * (len(header) - len(row)) for row in old)])
    else:
        buffer.write(text if text.endswith("\n") else text + writer.dialect.lineterminator)
    writer.writerows([_inert(row.get(names.get(fold(h), ""), "")) for h in header] for row in rows)
    content, partial = buffer.getvalue(), path.with_name(f".{FILE}.partial")
    try:
        with partial.open("wb") as file:
            # Excel takes a file for UTF-8 only when it has a byte order mark.
            file.write(content.encode("utf-8" if content.isascii() else "utf-8-sig"))
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except PermissionError as error:
        raise OnlevelError(LOCKED) from error
    finally:
        partial.unlink(missing_ok=True)


def _inert(cell: str) -> str:
    """Excel would run it as a formula, but for a space that the reader takes off again."""
    is_number = cell.lstrip("+-").rstrip("%").replace(".", "", 1).isdigit()
    return f" {cell}" if cell.startswith(("=", "+", "-", "@")) and not is_number else cell


def _table(path: Path) -> tuple[list[list[str]], str, str]:
    """Its rows, its separator and its text, as Excel may have saved it."""
    content = path.read_bytes() if path.exists() else b""
    try:
        text = content.decode("utf-16" if content.startswith(b"\xff\xfe") else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))
    return rows if text.strip() else [columns()], delimiter, text
