"""Writes the inputs that a new folder starts from: an example filing, or bare headers."""

import csv
import io
import re
from datetime import date
from pathlib import Path
from typing import Any

import xlsxwriter

from onlevel.commands.template import Template
from onlevel.common.spec import input_specs
from onlevel.errors import OnlevelError, UsageError
from onlevel.inputs.header.headings import fold
from onlevel.inputs.tables.discovery import READABLE
from onlevel.project import PROJECT_DIR

WORKBOOK = "inputs.xlsx"
TEXT_KINDS = ("code", "name", "period", "text")
EMPTY_WIDTHS = {"factor": 38, "assumption": 32, "value": 22, "reason": 50}
# The seeds share these among the examples. One that leaves them blank is written without them.
ADDED = {
    "price_per_unit",
    "earned_months",
    "paid_loss",
    "excess_loss",
    "prepaid_share",
    "age_months",
}
NUMBER = re.compile(r"-?[0-9]+(?:\.([0-9]+))?")
DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")

# The header, and then the rows.
Table = list[list[str]]


def empty_tables() -> dict[str, Table]:
    return {
        name: [[column.name for column in spec.columns]] for name, spec in input_specs().items()
    }


def example_tables(filing: str) -> dict[str, Table]:
    """The rows of one filing of the seeds, in each input that has any."""
    seeds = _seeds()
    tables = {}
    for name in input_specs():
        header, *rows = seeds.get(name, [["filing"]])
        if own := [row for row in rows if row[header.index("filing")] == filing]:
            unused = ADDED.intersection(
                column for index, column in enumerate(header) if not any(r[index] for r in own)
            )
            tables[name] = [
                [cell for column, cell in zip(header, row, strict=True) if column not in unused]
                for row in (header, *own)
            ]
    if not tables:
        header, *rows = seeds["filings"]
        codes = ", ".join(row[header.index("filing")] for row in rows)
        raise UsageError(f'There is no example "{filing}". Choose from: {codes}.')
    return tables


def write(folder: Path, tables: dict[str, Table], *, as_workbook: bool) -> list[str]:
    if as_workbook:
        files = {
            WORKBOOK: _workbook(tables) if any(t[1:] for t in tables.values()) else _template()
        }
    else:
        files = {f"{name}.csv": _csv(table) for name, table in tables.items()}
    return _write_files(folder, files)


def copy(folder: Path, example: Path) -> list[str]:
    """For an example that is kept as its own files."""
    paths = sorted(path for path in example.iterdir() if path.suffix in (".csv", ".yml"))
    return _write_files(folder, {path.name: path.read_bytes() for path in paths})


def _write_files(folder: Path, files: dict[str, bytes]) -> list[str]:
    """Write all of the files or none, and give their names."""
    folder.mkdir(parents=True, exist_ok=True)
    _refuse_other_inputs(folder)
    created = []
    try:
        for name, content in files.items():
            with (folder / name).open("xb") as file:
                created.append(folder / name)
                file.write(content)
    except OSError:
        for path in created:
            path.unlink()
        raise
    return list(files)


def _refuse_other_inputs(folder: Path) -> None:
    """Premiums.xlsx would not be overwritten, but premiums.csv beside it is an error."""
    names = {fold(name) for name in (*input_specs(), Path(WORKBOOK).stem)}
    present = sorted(
        path.name
        for path in folder.iterdir()
        if path.suffix.lower() in READABLE and fold(path.stem) in names
    )
    if present:
        raise OnlevelError(
            f"{folder} already has inputs ({', '.join(present)}), so nothing was written. "
            "Choose another folder."
        )


def _seeds() -> dict[str, Table]:
    return {path.stem: _read(path) for path in sorted((PROJECT_DIR / "seeds").rglob("*.csv"))}


def _read(path: Path) -> Table:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [row for row in csv.reader(file) if row]


def _csv(table: Table) -> bytes:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(table)
    text = buffer.getvalue()
    # Excel takes a file for UTF-8 only when it has a byte order mark.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def _workbook(tables: dict[str, Table]) -> bytes:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        for name, table in tables.items():
            _add_sheet(book, name, table)
    return buffer.getvalue()


def _template() -> bytes:
    """An empty workbook that explains itself, with each column's first value in the seeds."""
    examples = {
        (name, heading): next(filter(None, cells))
        for name, table in _seeds().items()
        for heading, *cells in zip(*table, strict=True)
        if any(cells)
    }
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        template = Template(book, input_specs())
        template.add_guides(examples)
        for name, table in empty_tables().items():
            _add_sheet(book, name, table)
        template.explain_inputs()
    return buffer.getvalue()


def _add_sheet(book: Any, name: str, table: Table) -> None:  # noqa: ANN401
    formats: dict[str, object] = {}

    def shown_as(pattern: str) -> object:
        if pattern not in formats:
            formats[pattern] = book.add_format({"num_format": pattern})
        return formats[pattern]

    sheet = book.add_worksheet(name)
    sheet.freeze_panes(1, 0)
    bold = book.add_format({"bold": True, "bottom": 1})
    kinds = {column.name: column.kind for column in input_specs()[name].columns}
    for x, (heading, *cells) in enumerate(zip(*table, strict=True)):
        kind = kinds.get(heading, "text")
        # A printed figure's trailing zeros say how closely it must tie, and a number loses them.
        # A selection's value is text to the models only because it may be `indicated`.
        is_text = heading == "printed" or (kind in TEXT_KINDS and heading != "value")
        width = min(max(map(len, [heading, *cells])) + 2, 50)
        if not cells:
            width = max(width + 2, EMPTY_WIDTHS.get(heading, 14))
        # On the whole column, so that a code 01 that is typed later stays 01.
        sheet.set_column(x, x, width, shown_as("@") if is_text else None)
        sheet.write_string(0, x, heading, bold)
        for y, cell in enumerate(cells, start=1):
            if not is_text and (number := NUMBER.fullmatch(cell)):
                places = len(number[1] or "")
                sheet.write_number(y, x, float(cell), shown_as(f"{0:.{places}f}"))
            elif kind == "date" and DATE.fullmatch(cell):
                sheet.write_datetime(y, x, date.fromisoformat(cell), shown_as("yyyy-mm-dd"))
            elif cell:
                sheet.write_string(y, x, cell)
