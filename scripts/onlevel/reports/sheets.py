"""A filing's exhibits, laid out as the numbered sheets that every document shows."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby

from onlevel.reports.catalog import Column, Exhibit
from onlevel.reports.filing import Figure, Filing, Row
from onlevel.reports.formats import FORMATS, formatted
from onlevel.reports.notes import formula_notes, is_selected, selection_notes
from onlevel.reports.usage import is_used

KEY_HEADINGS = {"period": "Year", "age_months": "Age (months)"}


@dataclass(frozen=True)
class Cell:
    figure: Figure
    text: str
    is_selected: bool


@dataclass(frozen=True)
class Heading:
    text: str
    # As printed, such as (4). The columns of a matrix share their table's.
    number: str
    column: Column


@dataclass(frozen=True)
class Line:
    labels: list[str]
    is_total: bool
    # None where the table has no figure.
    cells: list[Cell | None]


@dataclass(frozen=True)
class Table:
    # Only a matrix has a caption: the number and heading of the one column that it shows.
    caption: str | None
    key_headings: list[str]
    headings: list[Heading]
    lines: list[Line]


@dataclass(frozen=True)
class Parameter:
    symbol: str
    heading: str
    cell: Cell


@dataclass(frozen=True)
class Sheet:
    exhibit: Exhibit
    exhibit_number: int
    number: int
    # Codes, and then their labels, by sheet key: the segment, the coverage, and any other.
    keys: dict[str, str]
    labels: dict[str, str]
    rows: list[Row]
    tables: list[Table]
    parameters: list[Parameter]
    notes: list[str]
    # Printed under the mark that selected figures carry.
    selection_notes: list[str]


def sheets_of(filing: Filing) -> list[Sheet]:
    if "sheets" not in filing.cache:
        filing.cache["sheets"] = [
            _sheet(filing, list(rows), exhibit_number, number)
            for exhibit_number, exhibit_rows in enumerate(filing.rows.values(), start=1)
            for number, (_, rows) in enumerate(groupby(exhibit_rows, _sheet_keys), start=1)
        ]
    sheets: list[Sheet] = filing.cache["sheets"]
    return sheets


def _sheet_keys(row: Row) -> dict[str, str]:
    assert row.exhibit
    return {key: row.values[key] for key in row.exhibit.sheet_keys}


def _sheet(filing: Filing, rows: list[Row], exhibit_number: int, number: int) -> Sheet:
    exhibit = rows[0].exhibit
    assert exhibit
    shown = [
        column
        for column in exhibit.figures
        if not column.working
        and is_used(filing, exhibit.name, column)
        and any(row.values[column.name] is not None for row in rows)
    ]
    # A parameter that differs from row to row, as one chosen by age does, needs a column.
    printed = [
        column
        for column in shown
        if not column.symbol
        or len({row.values[column.name] for row in rows if not row.is_total} - {None}) > 1
    ]
    names = {column.name: f"({place})" for place, column in enumerate(printed, start=1)}
    names |= {
        column.name: column.symbol for column in shown if column.symbol and column not in printed
    }
    headings = [Heading(filing.heading(column), names[column.name], column) for column in printed]
    parameters = [
        Parameter(column.symbol, filing.heading(column), cell)
        for column in shown
        if column.symbol
        and column not in printed
        and (cell := next(filter(None, (_cell(filing, r, column) for r in rows[::-1]))))
    ]
    keys = _sheet_keys(rows[0])
    return Sheet(
        exhibit,
        exhibit_number,
        number,
        keys,
        filing.sheet_labels(rows[0]),
        rows,
        tables_of(filing, exhibit, rows, headings),
        parameters,
        formula_notes(filing, rows, names) + filing.omissions.get(exhibit.name, []),
        selection_notes(filing, rows, names),
    )


def tables_of(
    filing: Filing, exhibit: Exhibit, rows: list[Row], headings: list[Heading]
) -> list[Table]:
    return (_matrices if exhibit.across else _tables)(filing, exhibit, rows, headings)


def _tables(
    filing: Filing, exhibit: Exhibit, rows: list[Row], headings: list[Heading]
) -> list[Table]:
    groups: list[list[Heading]] = []
    for heading in headings:
        if heading.column.new_table or not groups:
            groups.append([])
        groups[-1].append(heading)
    places = {
        heading.column.name: _shared_places(rows, heading.column)
        if heading.column.format == "number"
        else 0
        for heading in headings
    }
    keys = [key for key in exhibit.row_keys if any(row.values[key] is not None for row in rows)]
    return [
        Table(
            None,
            [_key_heading(filing, exhibit, key) for key in keys],
            group,
            [
                Line(
                    _labels(filing, row, keys),
                    row.is_total,
                    [_cell(filing, row, h.column, places[h.column.name]) for h in group],
                )
                for row in rows
            ],
        )
        for group in groups
    ]


def _shared_places(rows: list[Row], column: Column) -> int:
    """The most that any of a column's figures needs, so that their points line up."""
    style = FORMATS[column.format or "number"]
    values = (row.values[column.name] for row in rows)
    return max((style.places_of(Decimal(v)) for v in values if v is not None), default=0)


def _labels(filing: Filing, row: Row, keys: Sequence[str]) -> list[str]:
    labels = [filing.label(key, row.values[key]) for key in keys]
    if row.values.get("is_chosen"):
        labels[-1] += " (chosen)"
    return labels


def _matrices(
    filing: Filing, exhibit: Exhibit, rows: list[Row], headings: list[Heading]
) -> list[Table]:
    across = str(exhibit.across)
    down = [key for key in exhibit.row_keys if key != across]
    across_heading = _key_heading(filing, exhibit, across).lower()
    tables = []
    for heading in headings:
        filled = [row for row in rows if row.values[heading.column.name] is not None]
        codes = sorted(
            {row.values[across] for row in filled}, key=lambda c: filing.order(across, c)
        )
        places = _shared_places(filled, heading.column)
        lines = []
        for key, group in groupby(filled, lambda row: [row.values[name] for name in down]):
            cells = {
                row.values[across]: _cell(filing, row, heading.column, places) for row in group
            }
            labels = [filing.label(name, code) for name, code in zip(down, key, strict=True)]
            lines.append(Line(labels, False, [cells.get(code) for code in codes]))
        tables.append(
            Table(
                f"{heading.number} {heading.text}, by {across_heading}",
                [_key_heading(filing, exhibit, key) for key in down],
                [Heading(filing.label(across, code), "", heading.column) for code in codes],
                lines,
            )
        )
    return tables


def _key_heading(filing: Filing, exhibit: Exhibit, key: str) -> str:
    return KEY_HEADINGS.get(key) or filing.heading(exhibit.columns[key])


def _cell(filing: Filing, row: Row, column: Column, places: int = 0) -> Cell | None:
    figure = Figure(row, column.name)
    if figure.value is None:
        return None
    text = formatted(figure.value, column.format, least_places=places)
    return Cell(figure, text, is_selected(filing, figure))
