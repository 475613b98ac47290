"""What a table's titles and headings say about the kind and the scale of its figures."""

import re
from decimal import Decimal

from onlevel.inputs.header.headings import PERCENT, scale_in
from onlevel.inputs.header.layout import Layout
from onlevel.inputs.recipe import SOURCES, quoted

INCREMENTS = re.compile(r"(?i)\bincrement")
# To some insurers M is the Roman thousand.
BARE_M = re.compile(r"(?i)(?<![a-z])m(?![a-z])")


def on_units(layout: Layout) -> None:
    said = set()
    for place, column in layout.fields.items():
        head = layout.header[place]
        if not head.unit or not column.unit or (head.unit, column.role) in said:
            continue
        said.add((head.unit, column.role))
        if column.unit != head.unit:
            message = (
                f'"{head.text}" has a unit of {head.unit:,}, but the scale of {column.unit:,} in '
                f"{SOURCES} is applied in its place."
            )
            layout.report.add("heading_unit", message, layout.line, column.role)
        elif head.unit == PERCENT:
            message = f'"{head.text}" is in percent, so 5 is read as 5%, and so is 5%.'
            layout.report.add("heading_unit", message, layout.line, column.role, is_mild=True)
        elif BARE_M.search(head.text) and not layout.recipe.scale:
            message = (
                f'"{head.text}" is read as millions. If M stands for thousands, write ($000). '
                "To confirm millions, write ($MM)."
            )
            layout.report.add("heading_unit", message, layout.line, column.role)
        else:
            message = f'"{head.text}" gives a unit, so its figures are multiplied by {head.unit:,}.'
            layout.report.add("heading_unit", message, layout.line, column.role, is_mild=True)


def on_operands(layout: Layout) -> None:
    formulas = [formula for _, formula in layout.computed.values()] + layout.conditions
    for formula in formulas:
        for said in formula.headings:
            place = layout.operands.get(said.text)
            if place is not None and (unit := layout.header[place].unit):
                message = (
                    f'"{layout.header[place].text}" gives a unit, but the expression on line '
                    f"{formula.line} of {SOURCES} takes its cells as typed."
                )
                numbers = re.findall("[0-9.]+", formula.sql.replace("\0", "0"))
                is_known = bool(layout.recipe.scale or {f"{unit:f}", f"{1 / unit:f}"} & {*numbers})
                mend = "" if is_known else f" For full amounts, multiply them by {unit:f}."
                layout.report.add("heading_unit", message + mend, layout.line, is_mild=is_known)


def on_titles(layout: Layout, titles: dict[int, str], file: str, sheet: str | None) -> None:
    report, recipe = layout.report, layout.recipe
    if titles and not recipe.area:
        message = (
            f"The header is on line {layout.first_line}. What is above it is taken as a title."
        )
        report.add("title_rows", message, 1)
    # A unit among the headings that is no figure's own, as in the corner of a triangle.
    loose = [
        head.text
        for place, head in enumerate(layout.header)
        if not head.name or (place in layout.fields and not layout.fields[place].unit)
        if place not in layout.operands.values()
    ]
    columns = [*layout.fields.values(), *(column for column, _ in layout.computed.values())]
    amounts = [column for column in columns if column.is_summed]
    money = [column for column in amounts if column.is_scaled]
    is_scaled = bool(amounts) and all(column.unit for column in money or amounts)
    for line, text in [*titles.items(), (layout.line, " ".join([*loose, sheet or ""]))]:
        if (scale := scale_in(text)) and not is_scaled:
            mend = _entry(layout, file, sheet, "scale", scale)
            if not any(column.is_scaled for column in layout.spec.columns):
                mend = "put the unit in the heading of each column that has it, as in (000s)."
            message = (
                f"The title suggests that amounts are in units of {scale:,}, but they are read as "
                f"typed. If so, {mend}"
            )
            report.add("scaled_amounts", message, line)
        if INCREMENTS.search(text) and recipe.input == "triangles" and not recipe.incremental:
            message = (
                "The title suggests increments, but the amounts are read as cumulative. If they "
                f"are increments, {_entry(layout, file, sheet, 'incremental', 'true')}"
            )
            report.add("increments_in_title", message, line)


def _entry(layout: Layout, file: str, sheet: str | None, key: str, value: Decimal | str) -> str:
    if said := layout.recipe.file:
        return f"add this to the entry on line {said.line} of {SOURCES}: {key}: {value}"
    where = f"file: {quoted(file)}" + (f", sheet: {quoted(sheet)}" if sheet else "")
    return f"put this line in {SOURCES}: - {{{where}, input: {layout.spec.name}, {key}: {value}}}"
