"""Recognises a table with a key across the top, such as a triangle, and what its figures are."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from onlevel.common.spec import AGE_KEYS, ColumnSpec, InputSpec
from onlevel.inputs.cells.decimals import ANY_NUMBER
from onlevel.inputs.header import across
from onlevel.inputs.header.headings import fold, heading, meanings
from onlevel.inputs.header.layout import Layout
from onlevel.inputs.header.measures import figures_in_title
from onlevel.inputs.recipe import SOURCES
from onlevel.inputs.rows.amounts import DASH, NOTHING

KEYS_IN_WORDS = {"age_months": "ages in months", "lag": "ages in years", "valued_on": "valuations"}
IN_PARTS = re.compile(
    r"(?i)\b(dev(elopment)?|lag)\W+(in )?(quarter|qtr|month)|\b(quarter|month)s? of dev"
    r"|\bin (quarters|months)\b"
)
TOTAL = re.compile(r"(?i)\b(sub)?totals?\b")


@dataclass(frozen=True)
class Context:
    """What stands around a header."""

    # The titles, and the name of the sheet.
    titles: Sequence[str]
    rows: Sequence[Sequence[str]]
    # Of a header on two rows: each place's two cells, the upper one carried to the right.
    pairs: Sequence[tuple[str, str]] = ()

    def column(self, place: int) -> list[str]:
        return [row[place] for row in self.rows if place < len(row)]


def find_across(layout: Layout, context: Context) -> None:
    _free_the_corner(layout, context)
    wanted = _wanted_keys(layout)
    sides = [{place: layout.header[place].text for place in layout.free}]
    if context.pairs:
        sides = [{p: context.pairs[p][side] for p in layout.free} for side in (1, 0)]
    for side, cells in enumerate(sides):
        key, values = _keys(cells, wanted)
        if wanted == AGE_KEYS and _takes_ages_down(layout, context, cells):
            key, values = _keys(cells, ("year",))
        if key not in across.TIME_KEYS:
            values = without_chosen_by(layout, context, values)
        if values and not _is_data(context, key, values):
            others = {p: context.pairs[p][side] if context.pairs else "" for p in values}
            _turn(layout, context, key, values, others)
            return
    if said := layout.recipe.across_key:
        layout.report.refuse_entry(said.line, f"No heading reads as {said.text}. Check the range.")


def without_chosen_by(layout: Layout, context: Context, codes: dict[int, str]) -> dict[int, str]:
    """What keep_if uses is no code if it holds words. If it holds numbers, it may be either."""
    chosen = [place for place in codes if place in layout.operands.values()]
    for place in chosen:
        if holds_amounts(context.column(place)):
            message = (
                f'keep_if uses "{codes[place]}", which may or may not be one of the columns across '
                "the top. List them, by adding to across columns: {Code: Heading, ...}."
            )
            layout.report.refuse_entry(layout.conditions[0].line, message)
    return {place: code for place, code in codes.items() if place not in chosen}


def holds_amounts(cells: list[str]) -> bool:
    filled = [cell.strip() for cell in cells if not re.fullmatch(NOTHING, cell.strip())]
    numbers = [cell for cell in filled if re.fullmatch(f"{ANY_NUMBER}|{DASH}", cell)]
    return 2 * len(numbers) >= len(filled)


def _is_data(context: Context, key: str, values: dict[int, str]) -> bool:
    """A row of data may hold a year or a 12, and is no header for that."""
    below = context.column(min(values))
    if key not in across.TIME_KEYS:
        return False
    if min(values) == 0 and (not any(below) or across.are_years(below)):
        return True
    # Numbers under years are that year's figures.
    lowers = [
        lower
        for place, (upper, lower) in enumerate(context.pairs)
        if place not in values or (key == "year" and across.are_years([upper]))
    ]
    has_numbers = any(re.fullmatch(r"[-(]?[0-9][0-9,./ -]*\)?", lower) for lower in lowers)
    return bool(context.pairs) and (has_numbers or len(values) < 2 or across.are_years(below))


def figure_named(text: str, spec: InputSpec) -> ColumnSpec | None:
    found = meanings(heading(text), spec)
    return found[0] if len(found) == 1 and found[0] in spec.figures else None


def _free_the_corner(layout: Layout, context: Context) -> None:
    """In `Year, 2023, 2024` the first cell names its row, and not its column."""
    for name in set(across.TIME_KEYS) & set(layout.terms) - set(layout.recipe.columns):
        [(place, _)] = layout.terms[name]
        after = {p: layout.header[p].text for p in (place + 1, place + 2) if p in layout.free}
        _, values = across.time_keys(after, ("year",) if name == "year" else AGE_KEYS)
        is_of_years = across.are_years(context.column(place))
        if len(values) > 1 and is_of_years == (name != "year") and place not in layout.filters:
            del layout.terms[name], layout.fields[place]


def _takes_ages_down(layout: Layout, context: Context, cells: dict[int, str]) -> bool:
    """A transposed triangle has its years across, and may have no heading over its ages."""
    _, years = across.time_keys(cells, ("year",))
    corner = min(years, default=0) - 1
    if "year" in layout.given or corner not in layout.free:
        return False
    down = dict(enumerate(cell for cell in context.column(corner) if cell.strip()))
    key, ages = across.time_keys(down, AGE_KEYS)
    if key == "valued_on" or 2 * len(ages) <= len(down):
        return False
    layout.take(corner, layout.spec.column(key))
    return True


def _wanted_keys(layout: Layout) -> tuple[str, ...]:
    if layout.recipe.across_key:
        return (layout.recipe.across_key.text,)
    figures = {column.name for column in layout.spec.figures}
    if layout.spec.is_records or figures & layout.given:
        return ()
    if AGE_KEYS in layout.missing:
        return AGE_KEYS
    return ("year",) if ("year",) in layout.missing else ()


def _keys(cells: dict[int, str], wanted: tuple[str, ...]) -> tuple[str, dict[int, str]]:
    if not wanted or wanted[0] in across.TIME_KEYS:
        return across.time_keys(cells, wanted)
    codes = {p: cell.strip() for p, cell in cells.items() if fold(cell) and not TOTAL.search(cell)}
    return wanted[0], codes


def _turn(
    layout: Layout, context: Context, key: str, values: dict[int, str], others: dict[int, str]
) -> None:
    """`others` are the cells over or under the keys, which may name the figures."""
    spec = layout.spec
    titles = [*context.titles, *dict.fromkeys(others.values())]
    corner = min(values) - 1
    if ("year",) in layout.missing and key != "year" and corner in layout.free:
        if not across.are_years(context.column(corner)):
            return
        layout.take(corner, spec.column("year"))
        titles.append(layout.header[corner].text)

    _check_lags(layout, key, titles)
    figures = {place: figure_named(text, spec) for place, text in others.items()}
    if layout.recipe.across_figure:
        figures = dict.fromkeys(values, spec.column(layout.recipe.across_figure))
    elif len(set(values.values())) == len(values) and None in figures.values():
        named = _labelled(layout, context) or _titled(layout, titles + _stubs(layout, context), key)
        figures = dict.fromkeys(values, named)
    elif not any(figures.values()):
        figures = dict.fromkeys(values, _titled(layout, titles, key))

    layout.across_key = key
    is_whole = len(set(others.values())) == 1 or None not in figures.values()
    shift = key == "lag" and "0" in values.values()
    for place, figure in figures.items():
        if figure:
            unit = heading(others[place]).unit if is_whole and all(others.values()) else None
            layout.header[place] = replace(layout.header[place], unit=unit)
            layout.read(place, figure)
            value = str(int(values[place]) + 1) if shift else values[place]
            layout.across[place] = value, figure.name
    if layout.across and not layout.recipe.across_key:
        names = " and ".join(dict.fromkeys(figure for _, figure in layout.across.values()))
        what = "the figure that each row names" if layout.label is not None else names
        message = (
            f"The headings from {layout.header[min(layout.across)].text} on are read as "
            f"{KEYS_IN_WORDS.get(key, 'years')}, and the cells as {what}. If that is wrong, "
            f"describe the file in {SOURCES}."
        )
        layout.report.add("layout_across", message, layout.line)
    if shift:
        message = "The lags start at 0, which is read as the first year: 12 months."
        layout.report.add("lag_from_zero", message, layout.line)


def _check_lags(layout: Layout, key: str, titles: list[str]) -> None:
    if key == "lag" and not layout.recipe.across_key and IN_PARTS.search("\n".join(titles)):
        message = (
            "The headings would be read as years of development, but the title has quarters or "
            f"months. Write them as months, such as 3m and 6m, or give across in {SOURCES}."
        )
        layout.report.refuse("ambiguous_heading", message, layout.line)


def _labelled(layout: Layout, context: Context) -> ColumnSpec | None:
    """Look for a column whose cells name the figures."""
    for place in layout.free:
        for cell in context.column(place):
            found = meanings(heading(cell), layout.spec)
            if found and found[0] in layout.spec.figures:
                layout.label = place
                layout.read(place)
                return found[0]
    return None


def _stubs(layout: Layout, context: Context) -> list[str]:
    """A table of one row may say what it holds at the start of that row."""
    rows = [row for row in context.rows if any(row)]
    return [rows[0][0]] if len(rows) == 1 and 0 in layout.free else []


def _titled(layout: Layout, titles: list[str], key: str) -> ColumnSpec | None:
    spec = layout.spec
    names = figures_in_title("\n".join(titles), spec)
    if len(names) == 1 and names[0] in spec.column_names:
        return spec.column(names[0])
    choices = [name for name in names if name in spec.column_names] or [spec.figures[0].name]
    message = (
        f"The cells may be {' or '.join(dict.fromkeys(choices + names))}. Which are they? Say so "
        f"in {SOURCES}, as in across: {{key: {key}, figure: {choices[0]}}}."
    )
    layout.report.refuse("ambiguous_heading", message, layout.line)
    return None
