"""A table too long for a page keeps its first rows there, and goes whole to a CSV file."""

import csv
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from onlevel.output.proposed_manual import FORMULA
from onlevel.reports.filing import Filing
from onlevel.reports.sheets import Sheet, printed_tables
from onlevel.reports.tables import Table

MOST_ROWS = 1000
ROWS_KEPT = 10


def shown_tables(filing: Filing, sheet: Sheet) -> list[Table]:
    """All rows, unless the documents have a name by which to put a file beside them."""
    tables = list(printed_tables(filing, sheet))
    for index, table in enumerate(tables):
        if filing.stem and len(table.lines) > MOST_ROWS:
            name = f"{filing.stem}.exhibit-{sheet.exhibit_number}-{sheet.number}-{index + 1}.csv"
            filing.cache.setdefault(shown_tables, {})[name] = table
            total = [line for line in table.lines[-1:] if line.is_total]
            words = (
                f"The first {ROWS_KEPT} of {len(table.lines) - len(total):,} rows"
                f"{', and the total of all' * len(total)}. The whole table is in the file {name}"
            )
            caption = ". ".join(filter(None, [table.caption, words]))
            tables[index] = replace(table, caption=caption, lines=table.lines[:ROWS_KEPT] + total)
    return tables


def write_long_tables(filing: Filing, folder: Path) -> list[str]:
    """Those that a document has named since the last call. Gives their names."""
    named: dict[str, Table] = filing.cache.pop(shown_tables, {})
    for name, table in named.items():
        # Excel needs the mark to read UTF-8.
        with (folder / name).open("w", encoding="utf-8-sig", newline="") as file:
            rows = ([" " * bool(FORMULA.match(t)) + t for t in row] for row in _rows(table))
            csv.writer(file).writerows(rows)
    return list(named)


def _rows(table: Table) -> Iterator[list[str]]:
    """Figures are plain numbers, as in the marts. A last column stands for the printed marks."""
    headings = [f"{heading.number} {heading.text}".strip() for heading in table.headings]
    yield [*table.key_headings, *headings, *table.text_headings, "Selected"]
    for line in table.lines:
        figures = [f"{Decimal(cell.figure.value or 0):f}" if cell else "" for cell in line.cells]
        pairs = zip(table.headings, line.cells, strict=True)
        marked = (h.number or h.text for h, cell in pairs if cell and cell.is_selected)
        yield [*line.labels, *figures, *line.texts, " ".join(marked)]
