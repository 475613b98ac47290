"""Finds the keys of a rating table: each heading that is not the input's own, and one across."""

import re
from collections.abc import Sequence
from dataclasses import replace

from onlevel.common.spec import ColumnSpec
from onlevel.inputs.header.headings import fold
from onlevel.inputs.header.layout import Layout
from onlevel.inputs.header.turned import Context
from onlevel.inputs.recipe import SOURCES, quoted

# Such as 500, $1,000, 2% or 100/300, which head a level and never a key.
AMOUNT = re.compile(r"\W*[0-9][0-9\W]*")
SPLIT = re.compile(r"(?m)^(\W?[1-9][0-9]{0,2})\n000$")
FIGURE = re.compile(r"(?i)[\W0-9]*|#?n/?a|.*[0-9].*e[-+]?[0-9]+")


def key_column(layout: Layout, name: str) -> ColumnSpec:
    """The variable of this name. The first reading of a table is what makes its keys variables."""
    column = next((c for c in layout.spec.columns if c.heading == fold(name)), None)
    if not column:
        column = ColumnSpec(f"key_{len(layout.keys)}", "code", optional=True, heading=fold(name))
        layout.spec = replace(layout.spec, columns=(*layout.spec.columns, column))
    if column.name in layout.keys.values():
        message = f"The key {name} is given twice. Keep one of them."
        layout.report.refuse("repeated_column", message, layout.line)
    layout.keys[name] = column.name
    return column


def top_of_grid(rows: Sequence[Sequence[str]]) -> int | None:
    """Any row would pass for the header, so it is the first that is wider than a title."""
    widths = [sum(bool(cell.strip()) for cell in row) for row in rows]
    for index, (row, width) in enumerate(zip(rows, widths, strict=True)):
        lacks_corner = width == max(widths) - 1 > 0 and not row[0].strip()
        if 2 * width > max(widths) or lacks_corner:
            return index
    return None


def find_keys(layout: Layout, context: Context) -> None:
    for name, said in layout.recipe.key_values.items():
        layout.constants[key_column(layout, name.text).name] = said
    places = [place for place in layout.free if layout.header[place].text]
    if layout.recipe.across_key:
        places = _turn(layout, context, places)
    for place in places:
        if fold(text := layout.header[place].text):
            layout.take(place, key_column(layout, text))


def _turn(layout: Layout, context: Context, places: list[int]) -> list[int]:
    """Read the columns across the top, and give those of the keys down the side."""
    said, figure = layout.recipe.across_key, layout.recipe.across_figure
    assert said
    assert figure
    corners = [place for place in layout.unnamed if place < min(places, default=0)]
    if any(
        cell.strip() for p in corners if not layout.header[p].text for cell in context.column(p)
    ):
        message = "The first column has no heading. Head it with the name of its key."
        layout.report.refuse_entry(said.line, message)
    # In `Deductible, 250, 500` over `Factor, 1.1, 1` the corner names the headings beside it.
    has_label = bool(places) and fold(layout.header[places[0]].text) == fold(said.text)
    if has_label and len({cell.strip() for cell in context.column(places[0])} - {""}) > 1:
        message = f"{said.text} runs down the side. Under across, name the key that is at the top."
        layout.report.refuse_entry(said.line, message)
    if has_label:
        layout.read(places.pop(0))
    side: list[int] = []
    while places and _is_of_side(layout, context, places[0], is_first=not side and not has_label):
        side.append(places.pop(0))
    if not places:
        layout.report.refuse_entry(said.line, f"No heading reads as {said.text}. Check the range.")
        return side

    is_own = any(c.name == said.text and not c.heading for c in layout.spec.columns)
    layout.across_key = said.text if is_own else key_column(layout, said.text).name
    for place in places:
        layout.header[place] = replace(layout.header[place], unit=None)
        layout.read(place, layout.spec.column(figure))
        layout.across[place] = layout.header[place].text, figure
    if split := SPLIT.search("\n".join(layout.header[place].text for place in places)):
        message = (
            f"The headings {split[1]} and 000 are read as two levels. If they are one number, "
            "write it with no comma in its thousands."
        )
        layout.report.add("split_number", message, layout.line)
    first = layout.header[places[0]].text
    message = f"The headings from {first} on are read as {said.text}, and the cells as {figure}."
    layout.report.add("layout_across", message, layout.line)
    return side


def _is_of_side(layout: Layout, context: Context, place: int, *, is_first: bool) -> bool:
    terms = [term for name in layout.keys.values() for term in layout.terms.get(name, [])]
    keyed = [0 if own in layout.computed else own for own, _ in terms]
    if place < max(keyed, default=0):
        return True
    if AMOUNT.fullmatch(layout.header[place].text):
        return False
    filled = [cell.strip() for cell in context.column(place) if cell.strip()]
    if 2 * sum(not FIGURE.fullmatch(cell) for cell in filled) > len(filled):
        return True
    # A column of numbers is a key if nothing before it tells the rows apart.
    rows = [tuple(row[:place]) for row in context.rows if any(row[place:])]
    is_told = len(set(rows)) == len(rows) and any(map(any, rows))
    return is_first and not keyed and not is_told


def grid_advice(layout: Layout, file: str, sheet: str | None) -> str:
    """For a table without values, which most likely has them under the levels of a key."""
    where = f"file: {quoted(file)}" + (f", sheet: {quoted(sheet)}" if sheet else "")
    named = "" if "table_name" in layout.given else ", values: {table_name: NAME}"
    across = "across: {key: KEY, figure: value}"
    if layout.recipe.file:
        return f"If its headings are the levels of a key, add {across}, with that key's name."
    return (
        f"If its headings are the levels of a key, put this line in {SOURCES}, with your own "
        f"words for the capitals: - {{{where}, input: {layout.spec.name}{named}, {across}}}"
    )
