"""A worksheet for an input: the values that a reviewer may change, and where each came from."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from onlevel.common.spec import InputSpec
from onlevel.reports.expressions import Given
from onlevel.reports.filing import ALL, OWNERS, Filing, Row
from onlevel.reports.workbook.grid import Entry, Page
from onlevel.reports.workbook.styles import DATE, Style, number_format, shown

# The cells that formulas read, with the format of a figure that repeats one.
Read = Mapping[Given, str | None]

# These columns hold names from the code.
NAMES = ("name", "series", "item", "applies_to", "expiry_day", "nil_claims")
SET_APART = (
    "Not applied here: of another scenario, overridden, cleared, or a choice that shaped the "
    "formulas. No formula reads these, so a change to one needs a new build."
)


def fill_input(page: Page, filing: Filing, spec: InputSpec, read: Read) -> None:
    rows = filing.inputs[spec.name]
    if filing.for_filing:
        used = {cell.row for cell in read}
        rows = [row for row in rows if row in used]
    names = [n for n in _columns(spec, rows) if n != "scenario" or not filing.for_filing]
    if filing.for_filing:
        # A column of placeholders says nothing.
        names = [n for n in names if n not in OWNERS or not filing.is_placeholder(n, ALL)]
    values = [n for n in names if any(isinstance(row.values[n], Decimal | date) for row in rows)]
    values += [name for name in names if any(Given(row, name) in read for row in rows[:1])]
    page.add(
        *(
            Entry(
                filing.label("", _heading(spec, n)),
                Style("heading" if n in values else "key heading"),
            )
            for n in names
        ),
        *[Entry("Line", Style("heading"))] * (not filing.for_filing),
    )
    page.freeze(next((index for index, name in enumerate(names) if name in values), 0))
    if not spec.holds_selections:
        codes = {name: _code(rows, name, read) for name in values}
        for row in rows:
            _row(page, filing, row, names, codes, "text")
        return
    page.frozen_columns = 0
    applied = [row for row in rows if Given(row, "value") in read]
    for row in applied:
        _row(page, filing, row, names, {"value": _code([row], "value", read)}, "text")
    if unapplied := [row for row in rows if Given(row, "value") not in read]:
        page.section()
        page.paragraph(SET_APART, "band")
    for row in unapplied:
        _row(page, filing, row, names, {"value": _code([row], "value", read)}, "quiet")


def _columns(spec: InputSpec, rows: list[Row]) -> list[str]:
    """Those that say something. A selection's own name is staged as `name`."""
    own = rows[0].values.get("name_column")
    names = ["name" if name == own else name for name in spec.column_names if name != "filing"]
    return [
        name
        for name in names
        if any(row.values.get(name) not in (None, "*") for row in rows) or name == "value"
    ]


def _heading(spec: InputSpec, name: str) -> str:
    return spec.name.removesuffix("s") if name not in spec.column_names else name


def _code(rows: list[Row], name: str, read: Read) -> str:
    style = next(filter(None, (read.get(Given(row, name)) for row in rows)), None)
    values = (row.values[name] for row in rows)
    return number_format(style, (value for value in values if isinstance(value, Decimal)))


def _row(
    page: Page, filing: Filing, row: Row, names: list[str], codes: Mapping[str, str], role: str
) -> None:
    entries = []
    for column, name in enumerate(names):
        value = row.values[name]
        page.place(Given(row, name), column)
        value_role = "input" if role == "text" and name in codes else role
        if isinstance(value, date):
            entries.append(Entry(value, Style(value_role, DATE), shown=DATE))
        elif isinstance(value, Decimal | int) and name in codes:
            entries.append(
                Entry(
                    value, Style(value_role, codes[name]), shown=shown(Decimal(value), codes[name])
                )
            )
        elif isinstance(value, int):
            entries.append(Entry(value, Style(role)))
        elif value is None and name == "value":
            entries.append(Entry(row.values.get("typed"), Style(role, "@")))
        elif filing.for_filing and name in NAMES:
            entries.append(Entry(filing.label("", value), Style(role)))
        else:
            entries.append(Entry(None if value is None else str(value), Style(role)))
    if filing.for_filing:
        page.add(*entries)
        return
    place = filing.places.of(row.table, row.values["line"])
    is_own_line = place.line == row.values["line"]
    page.add(*entries, Entry(place.line if is_own_line else str(place), Style("quiet", "0")))
