"""Worksheets in memory. Every cell has its place before any formula is written."""

import re
import textwrap
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from onlevel.reports.expressions import Given, Node
from onlevel.reports.filing import Figure
from onlevel.reports.workbook.styles import Style

LONGEST_NAME = 31
# Widths are in characters, and heights in points.
NARROWEST, WIDEST_TEXT, NARROWEST_PAGE = 9, 48, 90
LINE, PADDING, TALLEST = 13, 2, 409


class Place(NamedTuple):
    page: str
    row: int
    column: int


class Formula(NamedTuple):
    node: Node
    result: Decimal | bool | None


class Link(NamedTuple):
    page: str


Content = str | int | Decimal | date | Formula | Link | None


class Entry(NamedTuple):
    content: Content
    style: Style
    # How many columns it covers, or 0 for all that are printed.
    span: int = 1
    # What a number or a formula shows, to size its column.
    shown: str = ""


@dataclass
class Page:
    name: str
    title: str
    tab_colour: str
    rows: list[list[Entry]] = field(default_factory=list)
    places: dict[Figure | Given, Place] = field(default_factory=dict)
    # The rows at which a printed page may start.
    sections: list[int] = field(default_factory=list)
    # These stay in view, and the rows head every printed page.
    frozen_rows: int = 0
    frozen_columns: int = 0
    # Working columns may follow these, off the printed page. None means all.
    printed_columns: int | None = None
    # Its figures do not follow edits.
    as_built: bool = False

    def add(self, *entries: Entry) -> None:
        self.rows.append(list(entries))

    def paragraph(self, text: str, role: str = "text") -> None:
        self.add(Entry(text, Style(role), span=0))

    def section(self) -> None:
        """A blank row, after which a printed page may start."""
        self.add()
        self.sections.append(len(self.rows))

    def freeze(self, columns: int = 0) -> None:
        self.frozen_rows, self.frozen_columns = len(self.rows), columns

    def place(self, cell: Figure | Given, column: int) -> None:
        """It stands in this column of the row that is added next."""
        self.places[cell] = Place(self.name, len(self.rows), column)

    def widths(self) -> list[float]:
        widths: list[float] = [NARROWEST]
        for row in self.rows:
            column = 0
            for entry in row:
                widths += [NARROWEST] * (column + (entry.span or 1) - len(widths))
                if entry.span == 1:
                    widths[column] = max(widths[column], _width(entry))
                column += entry.span
        # Titles and notes need room, however small the table.
        stretch = max(1, NARROWEST_PAGE / sum(widths[: self.printed_columns]))
        return [width * stretch for width in widths]

    def heights(self, widths: list[float]) -> list[float]:
        """Excel does not fit a row to merged text, nor to any until it is edited."""
        heights = []
        for row in self.rows:
            column, height = 0, float(LINE)
            for entry in row:
                if isinstance(entry.content, str):
                    room = sum(
                        widths[column : column + entry.span if entry.span else self.printed_columns]
                    )
                    scale = entry.style.scale
                    height = max(height, LINE * scale * _lines(entry.content, room / scale))
                column += entry.span
            heights.append(min(height + PADDING, TALLEST))
        return heights


def page_name(wanted: str, pages: list[Page]) -> str:
    """One that Excel accepts, and that no other page has."""
    name = stem = re.sub(r"[\[\]:*?/\\'_]", " ", wanted)[:LONGEST_NAME].strip()
    taken, number = {"history", *(page.name.lower() for page in pages)}, 1
    while name.lower() in taken:
        number += 1
        name = f"{stem[: LONGEST_NAME - 4]} {number}"
    return name


def _width(entry: Entry) -> float:
    if not isinstance(entry.content, str):
        # With room for bold type, and for a result that grows by a digit.
        return len(entry.shown) * 1.15 + 2
    length = len(entry.content)
    if entry.style.role.endswith("heading"):
        length = max([length // 3, *map(len, entry.content.replace("-", "- ").split())])
    return min(length * 1.1 + 2, WIDEST_TEXT)


def _lines(text: str, room: float) -> int:
    fits = max(int(room) - 1, 1)
    return sum(
        1 if len(line) <= fits else len(textwrap.wrap(line, fits)) for line in text.split("\n")
    )
