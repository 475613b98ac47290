"""The file decisions.csv, to which each change adds its rows. It is never left half written."""

import csv
import io
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from onlevel.common.spec import input_specs
from onlevel.errors import OnlevelError
from onlevel.inputs.header.headings import fold

FILE = "decisions.csv"
PLACE_KEYS = ("name", "territory", "variable", "level", "year", "age_months")
INDICATED = "indicated"
# For the coverage *, these limit the whole policy, and not each of its coverages.
WHOLE_POLICY = ("policy_change_cap", "policy_change_floor")
# What Excel and LibreOffice leave beside a file that they have open.
LOCKS = (f"~${FILE}", f".~lock.{FILE}#")
LOCKED = (
    f"{FILE} is open in another program, such as Excel, or is read-only. Close it, and try again."
)

POINT_NUMBER = re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+)?(\.\d+)? ?%?")
COMMA_NUMBER = re.compile(r"[-+]?\d*,\d+ ?%?")
# Without a point to go by, the reader could take its three places for thousands.
THREE_PLACES = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}")
NUMBERS = ("value", "value_before", "indication_before", "indication_after")

Row = dict[str, str]


@dataclass(eq=False)
class Change:
    rows: list[Row]
    # For each of its keys, the decision that stood before it, or a blank one.
    earlier: list[Row]
    # The change that it takes back. To take back an undo is to redo.
    undoes: "Change | None" = None
    is_undone: bool = False

    @property
    def original(self) -> "Change":
        return self.undoes.original if self.undoes else self

    @property
    def is_undo(self) -> bool:
        return bool(self.undoes and not self.undoes.is_undo)


def columns() -> list[str]:
    return input_specs()["decisions"].column_names


def as_row(record: Mapping[str, object]) -> Row:
    """A key that does not apply is blank, but for a segment or a coverage."""
    row = {key: "" if cell is None else str(cell) for key, cell in record.items()}
    return row | {key: "" for key in PLACE_KEYS if row.get(key) == "*"}


def keys_of(record: Mapping[str, object]) -> Row:
    row = as_row({key: record.get(key) for key in PLACE_KEYS[1:]})
    return {key: code for key, code in row.items() if code}


def place_of(record: Mapping[str, object]) -> tuple[str, ...]:
    """The same for a row of a mart and one of a file, whatever their types, case and spaces."""
    row = as_row({key: record.get(key) for key in PLACE_KEYS})
    return tuple(" ".join(code.lower().split()) for code in row.values())


def key_of(row: Row) -> tuple[str, ...]:
    scope = (
        row["filing"],
        row["scenario"] or "base",
        row["segment"] or "*",
        row["coverage"] or "*",
    )
    return (*map(str.lower, scope), *place_of(row))


def read(folder: Path) -> list[Row]:
    """With decimal points, however a spreadsheet has saved it."""
    rows = _rows(folder)
    for row in rows if _has_decimal_commas(rows) else []:
        row |= {n: row[n].replace(",", ".") for n in NUMBERS if COMMA_NUMBER.fullmatch(row[n])}
    return rows


def _has_decimal_commas(rows: Sequence[Row]) -> bool:
    values = (row["value"] for row in rows)
    return any(COMMA_NUMBER.fullmatch(v) and not POINT_NUMBER.fullmatch(v) for v in values)


def _in_notation(value: str, delimiter: str, *, has_commas: bool) -> str:
    """A file must keep to one decimal mark."""
    if not POINT_NUMBER.fullmatch(value):
        return value
    value = value.replace(",", "")
    value += "0" if (has_commas or delimiter != ",") and THREE_PLACES.fullmatch(value) else ""
    return value.replace(".", ",") if has_commas else value


def _rows(folder: Path) -> list[Row]:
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
    standing: dict[tuple[str, ...], Row] = {}
    changes: dict[object, Change] = {}
    for moment, group in groupby(read(folder), lambda row: row["decided_at"] or object()):
        own = list(group)
        earlier = [standing.get(key_of(row), row | {"value": "", "reason": ""}) for row in own]
        change = Change(own, earlier, changes.get(own[0]["undoes"]))
        change.original.is_undone = change.is_undo
        # A row that was copied by hand has the moment of another.
        changes[object() if moment in changes else moment] = change
        standing |= {key_of(row): row for row in own}
    return list(changes.values())


def to_take_back(changes: Sequence[Change]) -> dict[str, Change | None]:
    """The changes that Undo and Redo would take back. A new decision leaves nothing to redo."""
    done: list[Change] = []
    undone: list[Change] = []
    for change in (change for change in changes if change.rows[0]["decided_at"]):
        done, undone = ([c for c in each if c is not change.undoes] for each in (done, undone))
        (undone if change.is_undo else done).append(change)
        undone = undone if change.undoes else []
    return {"undo": done[-1] if done else None, "redo": undone[-1] if undone else None}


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
    has_commas = _has_decimal_commas(_rows(folder))
    rows = [r | {"value": _in_notation(r["value"], delimiter, has_commas=has_commas)} for r in rows]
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
