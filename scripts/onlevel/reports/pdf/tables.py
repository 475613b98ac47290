"""The sheets as the plain text and lists that the PDF's template reads."""

from collections.abc import Iterable, Mapping, Sequence
from heapq import nlargest
from itertools import groupby, zip_longest

from onlevel.reports.filing import Filing, Record
from onlevel.reports.long_tables import shown_tables
from onlevel.reports.pdf.running import SEPARATOR, run_on
from onlevel.reports.sheets import Sheet, sheets_of
from onlevel.reports.tables import Line, Table

# For a guess at how many lines a label wraps to.
LETTERS_IN_A_LINE = 24


def exhibits_of(filing: Filing, charts: Mapping[tuple[int, int], list[Record]]) -> list[Record]:
    """`charts` has those that follow a sheet, by its exhibit's number and its own."""
    exhibits = []
    for number, group in groupby(sheets_of(filing), lambda sheet: sheet.exhibit_number):
        sheets = list(group)
        entries = _entries(sheets)
        drawn = [
            _sheet(filing, sheet, entries.get(sheet.number))
            | {"charts": charts.get((number, sheet.number), [])}
            for sheet in sheets
        ]
        exhibit = {"title": f"Exhibit {number}. {sheets[0].exhibit.title}", "sheets": drawn}
        if filing.for_filing and not sheets[0].exhibit.stands_alone:
            exhibit |= run_on(sheets, drawn)
        exhibits.append(exhibit)
    return exhibits


def line(
    labels: list[str],
    figures: list[str],
    *,
    is_total: bool,
    selected: Sequence[int] = (),
    texts: Sequence[str] = (),
) -> Record:
    # The first of several labels is printed once for all its rows, and so adds little.
    longest = max(map(len, [*(labels[1:] or labels), *texts]), default=0)
    return {
        "labels": labels,
        "figures": [*figures, *texts],
        "is_total": is_total,
        "selected": selected,
        "depth": 1 + longest // LETTERS_IN_A_LINE,
    }


def table(
    keys: list[str],
    headings: list[tuple[str, str]],
    lines: list[Record],
    caption: str | None = None,
    texts: Sequence[str] = (),
) -> Record:
    """Each heading is a number and a text. `texts` head the last columns, which hold words."""
    return {
        "caption": caption,
        "keys": keys,
        "widest_labels": [_widest(row["labels"][i] for row in lines) for i in range(len(keys))],
        "headings": [
            {
                "number": number,
                "text": text,
                "widest": _widest(row["figures"][i] for row in lines),
                "is_text": i >= len(headings),
            }
            for i, (number, text) in enumerate([*headings, *(("", text) for text in texts)])
        ],
        "lines": lines,
    }


def _widest(texts: Iterable[str]) -> list[str]:
    """The few that are worth measuring, since measuring every cell would be slow."""
    distinct = list(dict.fromkeys(texts))
    # Signs and capitals are wider than points, commas and small letters.
    return nlargest(3, distinct, lambda text: sum(0.5 if c in ".,- il" else 1 for c in text))


def _entries(sheets: list[Sheet]) -> dict[int, str]:
    """A line of the contents for each segment, by the number of its first sheet."""
    entries = {}
    for label, group in groupby(
        sheets, lambda sheet: sheet.labels.get("comparison") or sheet.labels.get("segment")
    ):
        first, *rest = (sheet.number for sheet in group)
        numbers = f"sheets {first} to {rest[-1]}" if rest else f"sheet {first}"
        if label:
            entries[first] = f"{label}, {numbers}"
    return entries


def _sheet(filing: Filing, sheet: Sheet, entry: str | None) -> Record:
    tables = [_table(found) for found in shown_tables(filing, sheet) if found.lines]
    subtitle = SEPARATOR.join(sheet.labels.values())
    is_marked = any(row["selected"] for found in tables for row in found["lines"])
    return {
        "title": sheet.exhibit.title,
        "subtitle": subtitle,
        "reference": f"Exhibit {sheet.exhibit_number}, Sheet {sheet.number}",
        "entry": entry,
        "is_filed": filing.for_filing,
        "stands_alone": sheet.exhibit.stands_alone or not filing.for_filing,
        "bookmark": f"Sheet {sheet.number}. {subtitle}".strip(),
        "tables": tables,
        "notes": sheet.notes,
        "parameters": [
            {
                "symbol": parameter.symbol,
                "heading": parameter.heading,
                "figure": parameter.cell.text,
                "is_selected": parameter.cell.is_selected,
            }
            for parameter in sheet.parameters
        ],
        "has_selections": is_marked or any(p.cell.is_selected for p in sheet.parameters),
        "reasons": sheet.selection_notes,
    }


def _table(found: Table) -> Record:
    lines = [
        line(
            row.labels,
            [cell.text if cell else "" for cell in row.cells],
            is_total=row.is_total and not _is_subtotal(row, following),
            selected=[index for index, cell in enumerate(row.cells) if cell and cell.is_selected],
            texts=row.texts,
        )
        for row, following in zip_longest(found.lines, found.lines[1:])
    ]
    headings = [(heading.number, heading.text) for heading in found.headings]
    return table(found.key_headings, headings, lines, found.caption, found.text_headings)


def _is_subtotal(row: Line, following: Line | None) -> bool:
    """In a run of totals, such as the years of all territories, only the last stands out."""
    return following is not None and following.is_total and following.labels[:1] == row.labels[:1]
