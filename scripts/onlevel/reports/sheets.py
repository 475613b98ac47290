"""A filing's exhibits, laid out as the numbered sheets that every document shows."""

from dataclasses import dataclass, replace
from itertools import count, groupby

from onlevel.reports.catalog import Column, Exhibit
from onlevel.reports.caveats import with_caveats
from onlevel.reports.filing import RATE_PAGES, Figure, Filing, Row
from onlevel.reports.notes import formula_notes, selection_notes
from onlevel.reports.tables import (
    Cell,
    Heading,
    Table,
    cell_of,
    matrices,
    shared_places,
    tables_of,
    without_repeats,
)
from onlevel.reports.usage import is_used

LONG_SHEET = 120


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
    return [
        s for name in filing.rows if not filing.host_of(name) for s in sheets_named(filing, name)
    ]


def sheets_named(filing: Filing, table: str) -> list[Sheet]:
    if ("sheets", table) not in filing.cache:
        groups = [list(rows) for _, rows in groupby(filing.printed_rows(table), _sheet_keys)]
        filing.cache["sheets", table] = [
            _shared_sheet(filing, alike, number)
            for number, alike in enumerate(_alike(groups), start=1)
        ]
    sheets: list[Sheet] = filing.cache["sheets", table]
    return sheets


def printed_tables(filing: Filing, sheet: Sheet) -> list[Table]:
    """For a page, which unlike a workbook need not hold every cell."""
    across = sheet.exhibit.across_if_long
    if not across or len(sheet.rows) <= LONG_SHEET:
        return sheet.tables
    headings = [heading for table in sheet.tables for heading in table.headings]
    return list(map(without_repeats, matrices(filing, [(sheet.rows, headings)], across)))


def workings_of(filing: Filing, sheet: Sheet) -> list[Table]:
    """The figures that formulas need, and that are not printed."""
    parts = [
        (rows, [Heading(filing.heading(c), "Working", c) for c in _used(filing, rows, shown=False)])
        for rows in _by_exhibit(sheet.rows)
    ]
    return _tables(filing, parts)


def _sheet_keys(row: Row) -> dict[str, str]:
    assert row.exhibit
    return {key: row.values[key] for key in row.exhibit.sheet_keys}


def _alike(groups: list[list[Row]]) -> list[list[list[Row]]]:
    """The sheets that are printed as one. Variants of a sheet follow one another."""
    exhibit = groups[0][0].exhibit if groups else None
    if not exhibit or not exhibit.once_for:
        return [[rows] for rows in groups]
    others = [key for key in exhibit.sheet_keys if key != exhibit.once_for]
    printed = [*exhibit.row_keys, *(column.name for column in exhibit.figures), *exhibit.texts]
    printed += filter(None, (exhibit.columns[key].headed_by for key in exhibit.row_keys))
    found: dict[object, dict[object, list[list[Row]]]] = {}
    for rows in groups:
        variants = found.setdefault(tuple(rows[0].values[key] for key in others), {})
        content = tuple(tuple(row.values[name] for name in printed) for row in rows)
        variants.setdefault(content, []).append(rows)
    return [alike for variants in found.values() for alike in variants.values()]


def _shared_sheet(filing: Filing, alike: list[list[Row]], number: int) -> Sheet:
    sheet = _sheet(filing, alike[0], number)
    if (key := sheet.exhibit.once_for) and key in sheet.labels:
        names = ", ".join(filing.key_label(rows[0], key) for rows in alike)
        return replace(sheet, labels=sheet.labels | {key: names})
    return sheet


def _by_exhibit(rows: list[Row]) -> list[list[Row]]:
    return [list(own) for _, own in groupby(rows, lambda row: row.table)]


def _sheet(filing: Filing, own: list[Row], number: int) -> Sheet:
    exhibit, keys = own[0].exhibit, _sheet_keys(own[0])
    assert exhibit
    below = (rows for name, rows in filing.rows.items() if filing.host_of(name) == exhibit.name)
    every = own + [row for rows in below for row in filing.matching(rows, keys)]
    numbers, parts, parameters, notes, reasons = count(1), [], [], [], []
    earlier: dict[str, str] = {}
    for rows in _by_exhibit(every):
        shown = _used(filing, rows, shown=True)
        printed = [column for column in shown if not _is_parameter(column, rows)]
        names = {column.name: f"({next(numbers)})" for column in printed}
        parts.append((rows, [Heading(filing.heading(c), names[c.name], c) for c in printed]))
        for column in (column for column in shown if column not in printed):
            names[column.name] = str(column.symbol)
            places = shared_places(filing, rows, column) if filing.for_filing else 0
            cells = (cell_of(filing, Figure(row, column.name), places) for row in rows[::-1])
            cell = next(filter(None, cells))
            parameters.append(Parameter(names[column.name], filing.heading(column), cell))
        notes += with_caveats(filing, rows, names, formula_notes(filing, rows, names, earlier))
        reasons += selection_notes(filing, rows, names)
        earlier |= {f"{rows[0].table}.{name}": written for name, written in names.items()}
    if filing.is_rate_pages:
        notes, reasons = [], []
    return Sheet(
        exhibit,
        filing.number_of(exhibit.name),
        number,
        keys,
        filing.sheet_labels(own[0]),
        every,
        _tables(filing, parts, exhibit.texts),
        parameters,
        list(dict.fromkeys(notes)) + filing.omissions.get(exhibit.name, []),
        reasons,
    )


def _used(filing: Filing, rows: list[Row], *, shown: bool) -> list[Column]:
    """The columns with figures on this sheet: those that are shown, or else the working ones."""
    assert rows[0].exhibit

    def is_shown(column: Column) -> bool:
        if filing.is_rate_pages and column.name not in (RATE_PAGES[rows[0].table] or [column.name]):
            return False
        if filing.for_filing and column.unfiled_if and rows[0].values[column.unfiled_if]:
            return False
        if column.shown_if:
            return any(row.values[column.shown_if] for row in rows)
        return not column.working

    return [
        column
        for column in rows[0].exhibit.figures
        if is_shown(column) == shown
        and is_used(filing, rows[0].table, column)
        and any(row.values[column.name] is not None for row in rows)
    ]


def _is_parameter(column: Column, rows: list[Row]) -> bool:
    """One that differs from row to row, as one chosen by age does, needs a column."""
    values = {row.values[column.name] for row in rows if not row.is_total} - {None}
    return bool(column.symbol) and len(values) <= 1


def _tables(
    filing: Filing, parts: list[tuple[list[Row], list[Heading]]], texts: tuple[str, ...] = ()
) -> list[Table]:
    rows, headings = parts[0]
    assert rows[0].exhibit
    if rows[0].exhibit.across:
        return matrices(filing, parts, rows[0].exhibit.across)
    return tables_of(filing, rows[0].exhibit, rows, headings, texts)
