"""Rewrites a file's dates as ISO, once its own cells have settled the order of day and month."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Literal

from duckdb import DuckDBPyConnection

from onlevel.common.spec import ColumnSpec
from onlevel.common.sql import Cells, identifier, matches, trimmed
from onlevel.inputs import limits
from onlevel.inputs.cells.date_text import (
    ORDERS,
    SERIAL_ZERO,
    TIME,
    is_packed_day,
    month_reading,
    read_date,
    readings,
    serial_reading,
)
from onlevel.inputs.findings import Report, UnreadableError

__all__ = ["date_key", "date_rewrites", "read_date", "readings"]

# These say how far the records go, so a month means all of it.
MONTH_END_COLUMNS = ("valued_on", "valuation_date", "transaction_on", "booked_on")
FORMS = {"month": "month", "serial": "spreadsheet's number for a date"}
MEND = "Write the dates as 2007-04-03, or with the month's name, as 3 Apr 2007."


@dataclass(frozen=True)
class Spelling:
    line: int
    column: str
    text: str
    # The day under each order that fits. The key is "" where the spelling shows its own order.
    readings: dict[str, date]
    form: Literal["day", "month", "serial"] = "day"


def date_key(column: str) -> str:
    """A cell without its time of day, so that millions of cells have few spellings."""
    return f"regexp_replace({trimmed(identifier(column))}, '{TIME}', '\\1')"


def date_rewrites(
    connection: DuckDBPyConnection, cells: Cells, serial_zero: date, report: Report
) -> dict[str, dict[str, str]]:
    """For each column, the ISO date of each spelling that needs rewriting."""
    spellings = []
    for column in cells.text_columns:
        if column.kind == "date" or column.is_selection:
            spellings += _spellings(connection, cells, column, serial_zero, report)
    spellings.sort(key=lambda spelling: (spelling.line, spelling.column))
    order = _settle_order([s for s in spellings if "" not in s.readings], report)
    if order is None:
        return {}
    rewrites: dict[str, dict[str, str]] = {}
    for spelling in spellings:
        day = spelling.readings.get("") or spelling.readings[order]
        rewrites.setdefault(spelling.column, {})[spelling.text] = day.isoformat()
    if short := next((s for s in spellings if not re.search("[0-9]{4}", s.text)), None):
        message = (
            f'"{short.text}" has a two-digit year, and is read as '
            f"{rewrites[short.column][short.text]}. If that is wrong, write years in full."
        )
        report.add("two_digit_year", message, short.line, short.column)
    _warn_of_short_terms(connection, cells, spellings, report)
    return rewrites


def _spellings(
    connection: DuckDBPyConnection, cells: Cells, column: ColumnSpec, zero: date, report: Report
) -> list[Spelling]:
    is_iso = matches(identifier(column.name), "[0-9]{4}-[0-9]{2}-[0-9]{2}([ T][0-9:.]+)?")
    rows = connection.execute(f"""
        select {date_key(column.name)} as spelling, min(source_line) as line
        from ({cells.query}) where not {is_iso}
        group by spelling order by line limit {limits.DATE_SPELLINGS + 1}
    """).fetchall()
    if len(rows) > limits.DATE_SPELLINGS:
        message = f"{column.role} has over {limits.DATE_SPELLINGS:,} different values. {MEND}"
        raise UnreadableError("too_large", message)
    read = [_spelling(text, line, column, zero) for text, line in rows]
    spellings = [spelling for spelling in read if spelling.readings]
    numbers = [s for s in spellings if s.form != "day" and s.text.isdigit()]
    # Beside 201125, 201112 is no month. Beside 121510, 41910 is no serial number.
    packed = next((s for s in read if not s.readings and is_packed_day(s.text)), None)
    if numbers and packed:
        message = (
            f'"{numbers[0].text}" may be a {FORMS[numbers[0].form]}, but "{packed.text}" on line '
            f"{packed.line} looks like a day with a two-digit year. {MEND}"
        )
        report.refuse("ambiguous_date", message, numbers[0].line, column.name)
        return []
    _note_months([s for s in spellings if s.form == "month"], report)
    _note_serials([s for s in spellings if s.form == "serial"], zero, report)
    return spellings


def _spelling(text: str, line: int, column: ColumnSpec, zero: date) -> Spelling:
    # Among selections, 20080216 and 45296.5 are numbers.
    if column.is_selection and re.fullmatch("[0-9]+([.,][0-9]+)?", text):
        return Spelling(line, column.name, text, {})
    if day := serial_reading(text, zero):
        return Spelling(line, column.name, text, {"": day}, "serial")
    if day := month_reading(text, month_end=column.role in MONTH_END_COLUMNS):
        return Spelling(line, column.name, text, {"": day}, "month")
    return Spelling(line, column.name, text, readings(text))


def _note_months(months: list[Spelling], report: Report) -> None:
    if months:
        first, day = months[0], months[0].readings[""]
        message = (
            f"A month is read as its {'first' if day.day == 1 else 'last'} day, so "
            f'"{first.text}" is {day}. If that is wrong, write the dates in full.'
        )
        report.add("month_as_date", message, first.line, first.column)


def _note_serials(serials: list[Spelling], zero: date, report: Report) -> None:
    if serials:
        first = serials[0]
        system = "" if zero == SERIAL_ZERO else f", which this workbook counts from {zero.year}"
        message = (
            f'''Numbers are read as a spreadsheet's dates{system}, so "{first.text}" is '''
            f"{first.readings['']}. If that is wrong, write the dates in full."
        )
        # Few true serial numbers also spell a day, as 41910 spells 4/19/10.
        is_doubtful = len(serials) > 1 and all(is_packed_day(s.text) for s in serials)
        report.add("date_serial", message, first.line, first.column, is_mild=not is_doubtful)


def _warn_of_short_terms(
    connection: DuckDBPyConnection, cells: Cells, spellings: list[Spelling], report: Report
) -> None:
    """From 2024-01 to 2024-12 is 11 months, where its author most likely means a year."""
    names = {column.role: column.name for column in cells.text_columns}
    start, end = names.get("effective_on"), names.get("expires_on")
    months = {(s.column, s.text): s.readings[""] for s in spellings if s.form == "month"}
    if not start or not end or not any(column == end for column, _ in months):
        return
    terms = connection.execute(f"""
        select {date_key(start)}, {date_key(end)}, min(source_line) as line
        from ({cells.query}) group by all order by line
    """).fetchall()
    lengths: dict[int, tuple[str, str, int]] = {}
    for first, last, line in terms:
        since = months.get((start, first)) or read_date(first or "", month_end=False)
        if since and (until := months.get((end, last))):
            length = 12 * (until.year - since.year) + until.month - since.month
            lengths.setdefault(length, (first, last, line))
    # Endorsements have every length, so the longest is the policy's term.
    if (longest := max(lengths, default=0)) % 6 == 5:
        first, last, line = lengths[longest]
        message = (
            f'From "{first}" to "{last}" is read as {longest} months, since nothing is earned in '
            "the month of expiry. If that month is covered, give the month after it."
        )
        report.add("expiry_month", message, line, end)


def _settle_order(spellings: list[Spelling], report: Report) -> str | None:
    orders, witness = list(ORDERS), None
    for spelling in spellings:
        fitting = [order for order in orders if order in spelling.readings]
        if witness and not fitting:
            message = (
                f'"{spelling.text}" has the {ORDERS[next(iter(spelling.readings))]}, but '
                f'"{witness.text}" on line {witness.line} has the {ORDERS[orders[0]]}. {MEND}'
            )
            report.refuse("mixed_date_orders", message, spelling.line, spelling.column)
            return None
        if fitting != orders:
            orders, witness = fitting, spelling
    for spelling in spellings:
        days = sorted({spelling.readings[order] for order in orders})
        if len(days) > 1:
            choices = " or ".join(f"{day.day} {day:%B %Y}" for day in days)
            message = (
                f'"{spelling.text}" may be {choices}, and no other date in the file settles it. '
                + MEND
            )
            report.refuse("ambiguous_date", message, spelling.line, spelling.column)
            return None
    if witness and len(orders) == 1:
        message = f'Dates are read with the {ORDERS[orders[0]]}, as "{witness.text}" shows.'
        report.add("date_order", message, witness.line, witness.column)
    return orders[0]
