"""An exhibit's rows as tables: a line for each row, or one of its keys across the top."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import accumulate, groupby
from typing import NamedTuple

from onlevel.reports.catalog import Column, Exhibit
from onlevel.reports.filing import TOTAL, Figure, Filing, Row, shortened
from onlevel.reports.formats import at_places, formatted, places_for
from onlevel.reports.notes import is_selected

KEY_HEADINGS = {"period": "Year", "age_months": "Age (months)"}
# The formats whose figures may each have other places.
UNEVEN = ("number", "per_unit")


class Cell(NamedTuple):
    figure: Figure
    text: str
    is_selected: bool


@dataclass(frozen=True)
class Heading:
    text: str
    # As printed, such as (4). In a matrix the lines have the numbers.
    number: str
    column: Column


@dataclass(frozen=True)
class Line:
    labels: list[str]
    is_total: bool
    # None where the table has no figure.
    cells: list[Cell | None]
    texts: Sequence[str] = ()


@dataclass(frozen=True)
class Table:
    # Only a matrix has a caption, which says what runs across.
    caption: str | None
    key_headings: list[str]
    headings: list[Heading]
    lines: list[Line]
    # Of the columns of words that follow the figures.
    text_headings: Sequence[str] = ()


def tables_of(
    filing: Filing,
    exhibit: Exhibit,
    rows: list[Row],
    headings: list[Heading],
    texts: Sequence[str] = (),
) -> list[Table]:
    figures = exhibit.figures
    table_of = dict(zip(figures, accumulate(int(c.new_table) for c in figures), strict=True))
    groups = [list(own) for _, own in groupby(headings, lambda heading: table_of[heading.column])]
    places = {h.column.name: shared_places(filing, rows, h.column) for h in headings}
    keys = [key for key in exhibit.row_keys if any(row.values[key] is not None for row in rows)]
    texts = [name for name in texts if any(row.values[name] for row in rows)]
    return [
        Table(
            None,
            [_own_heading(rows[0], key) or _key_heading(filing, exhibit, key) for key in keys],
            group,
            [
                Line(
                    _labels(filing, row, keys),
                    row.is_total,
                    [
                        cell_of(filing, Figure(row, h.column.name), places[h.column.name])
                        for h in group
                    ],
                    [shortened(row.values[name] or "") for name in texts],
                )
                for row in rows
            ],
            [filing.heading(exhibit.columns[name]) for name in texts],
        )
        for group in groups or [[]] * bool(texts)
    ]


def _own_heading(row: Row, key: str) -> str | None:
    assert row.exhibit
    name = row.exhibit.columns[key].headed_by
    return shortened(row.values[name]) if name else None


def shared_places(filing: Filing, rows: list[Row], column: Column) -> int:
    """The most that any of a column's figures needs, so that their points line up."""
    exhibit = rows[0].exhibit if rows else None
    is_cut = _is_rounded(filing) and column.is_cut
    # A sheet that stands alone keeps the form of a published one, with its factors as typed.
    is_even = is_cut or (_is_rounded(filing) and exhibit and not exhibit.stands_alone)
    if not exhibit or not (is_even or column.format in UNEVEN):
        return 0
    columns = [column]
    if column.format == "amount" and not column.symbol:
        # Amounts side by side have cents, or none do.
        columns += (c for c in exhibit.figures if c.format == "amount" and not c.working)
    held = (filing.printed(row.values[c.name], c.format) for row in rows for c in columns)
    values = [Decimal(value) for value in held if value is not None]
    places = places_for(values, column.format or "number", is_cut=is_cut)
    return min(places, column.filed_places or places) if _is_rounded(filing) else places


def _is_rounded(filing: Filing) -> bool:
    """The rate pages, drawn alone, print every place."""
    return filing.for_filing and not filing.is_rate_pages


def _labels(filing: Filing, row: Row, keys: Sequence[str]) -> list[str]:
    labels = [filing.key_label(row, key) for key in keys]
    if row.values.get("is_chosen"):
        labels[-1] += " (chosen)"
    return labels


def matrices(
    filing: Filing, parts: list[tuple[list[Row], list[Heading]]], across: str
) -> list[Table]:
    """The figures of one or more exhibits in one table, so that each stands under the last."""
    exhibit = parts[0][0][0].exhibit
    assert exhibit
    codes = {row.values[across] for rows, _ in parts for row in rows}
    ordered = sorted(codes, key=lambda code: filing.order(across, code))
    lines = [
        line
        for rows, headings in parts
        for heading in headings
        for line in _matrix_lines(filing, rows, heading, across, ordered)
    ]
    if not lines:
        return []
    down = [_key_heading(filing, exhibit, key) for key in exhibit.row_keys if key != across]
    headings = [
        Heading(filing.label(across, code), "", exhibit.columns[across]) for code in ordered
    ]
    caption = f"{_key_heading(filing, exhibit, across)} across"
    return [Table(caption, ["", ", ".join(down)], headings, lines)]


def _matrix_lines(
    filing: Filing, rows: list[Row], heading: Heading, across: str, codes: list[str]
) -> list[Line]:
    exhibit, column = rows[0].exhibit, heading.column
    assert exhibit
    down = [key for key in exhibit.row_keys if key != across]
    filled = [row for row in rows if row.values[column.name] is not None]
    places = shared_places(filing, filled, column)
    lines = []
    for key, group in groupby(filled, lambda row: [row.values[name] for name in down]):
        cells = {
            row.values[across]: cell_of(filing, Figure(row, column.name), places) for row in group
        }
        place = ", ".join(filing.label(name, code) for name, code in zip(down, key, strict=True))
        labels = [f"{heading.number} {heading.text}", place]
        lines.append(Line(labels, key == [TOTAL], [cells.get(code) for code in codes]))
    return lines


def without_repeats(matrix: Table) -> Table:
    """A figure that is alike in every line takes one line, and so does one that repeats another."""
    lines: list[Line] = []
    seen: dict[tuple[tuple[str, ...], ...], str] = {}
    for heading, group in groupby(matrix.lines, lambda line: line.labels[0]):
        own = list(group)
        texts = tuple(tuple(cell.text if cell else "" for cell in line.cells) for line in own)
        if len(set(texts)) == 1:
            own = [replace(own[0], labels=[heading, "All"])]
        elif texts in seen:
            own = [Line([heading, f"As {seen[texts]}"], False, [None] * len(matrix.headings))]
        seen.setdefault(texts, heading.split()[0])
        lines += own
    return replace(matrix, lines=lines)


def _key_heading(filing: Filing, exhibit: Exhibit, key: str) -> str:
    return KEY_HEADINGS.get(key) or filing.heading(exhibit.columns[key])


def cell_of(
    filing: Filing, figure: Figure, places: int | None = None, *, is_marked: bool = True
) -> Cell | None:
    if figure.value is None:
        return None
    style = figure.column.format
    value = filing.printed(figure.value, style)
    if (
        value is not None
        and _is_rounded(filing)
        and (figure.column.is_cut or figure.column.filed_places)
    ):
        places = shared_places(filing, [figure.row], figure.column) if places is None else places
        value = at_places(Decimal(value), style, places)
    text = formatted(value, style, least_places=0 if figure.column.unpadded else places or 0)
    return Cell(
        figure, text, is_marked and not filing.is_rate_pages and is_selected(filing, figure)
    )
