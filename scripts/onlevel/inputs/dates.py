"""Rewrites a file's dates as ISO, once its own cells have settled the order of day and month."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from duckdb import DuckDBPyConnection

from onlevel.inputs import limits
from onlevel.inputs.findings import Report, UnreadableError
from onlevel.inputs.sql import Cells, identifier, matches, trimmed

MONTHS = (
    "january janvier",
    "february fevrier",
    "march mars",
    "april avril",
    "may mai",
    "june juin",
    "july juillet",
    "august aout",
    "september septembre",
    "october octobre",
    "november novembre",
    "december decembre",
)
WEEKDAY = r"^([a-z]+day|[a-z]+di|dimanche|mon|tue|wed|thu|fri|sat|sun)\b"
TIME = r"(?i)(,? +|T)[0-9]{1,2}:[0-9]{2}[0-9:.]* ?([ap]\.?m\.?)? ?(Z|UTC|[-+][0-9:]{2,5})?$"
ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
CENTURY_PIVOT = 50
MEND = "Write the dates as 2007-04-03, or with the month's name, as 3 Apr 2007."


@dataclass(frozen=True)
class Spelling:
    line: int
    column: str
    text: str
    # The day under each order that fits. The key is "" where the spelling shows its own order.
    readings: dict[str, date]


def date_key(column: str) -> str:
    """A cell without its time of day, so that millions of cells have few spellings."""
    return f"regexp_replace({trimmed(identifier(column))}, '{TIME}', '')"


def date_rewrites(
    connection: DuckDBPyConnection, cells: Cells, report: Report
) -> dict[str, dict[str, str]]:
    """For each column, the ISO date of each spelling that needs rewriting."""
    spellings = _spellings(connection, cells)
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
        report.add("warning", "two_digit_year", message, short.line, short.column)
    return rewrites


def readings(text: str) -> dict[str, date]:
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text)).lower()
    plain = re.sub(r"(?<=[0-9])(st|nd|rd|th|er)\b|\b(of|le)\b", "", re.sub(WEEKDAY, "", plain))
    if re.fullmatch("(19|20)[0-9]{6}", plain):
        plain = f"{plain[:4]}-{plain[4:6]}-{plain[6:]}"
    parts = re.findall("[0-9]+|[a-z]+", plain)
    if len(parts) != 3 or not re.fullmatch("[-/., 0-9a-z]+", plain):
        return {}

    if words := [place for place, part in enumerate(parts) if part.isalpha()]:
        parts[words[0]] = _month(parts[words[0]])
        order = "mdy" if words[0] == 0 else "ymd" if len(parts[0]) == 4 else "dmy"
        orders = {"": order} if words in ([0], [1]) else {}
    elif len(parts[0]) == 4:
        orders = {"": "ymd"}
    else:
        # 08-02-16 is a short date in Canada. With slashes, nearly every date would fit that too.
        orders = {order: order for order in ORDERS if order != "ymd" or "-" in plain}
    days = {key: _day(dict(zip(order, parts, strict=True))) for key, order in orders.items()}
    return {key: day for key, day in days.items() if day}


def _month(word: str) -> str:
    numbers = [
        str(number)
        for number, names in enumerate(MONTHS, 1)
        if len(word) >= 3 and any(name.startswith(word) for name in names.split())
    ]
    return numbers[0] if len(numbers) == 1 else ""


def _day(parts: dict[str, str]) -> date | None:
    if len(parts["y"]) in (2, 4) and len(parts["m"]) <= 2 and len(parts["d"]) <= 2:
        with suppress(ValueError):
            year = int(parts["y"])
            if len(parts["y"]) == 2:
                year += 2000 if year < CENTURY_PIVOT else 1900
            return date(year, int(parts["m"]), int(parts["d"]))
    return None


def _spellings(connection: DuckDBPyConnection, cells: Cells) -> list[Spelling]:
    spellings = []
    for column in cells.text_columns:
        if column.kind != "date" and not column.is_selection:
            continue
        is_iso = matches(identifier(column.name), "[0-9]{4}-[0-9]{2}-[0-9]{2}([ T][0-9:.]+)?")
        rows = connection.execute(f"""
            select {date_key(column.name)} as spelling, min(source_line)
            from ({cells.query}) where not {is_iso}
            group by spelling limit {limits.DATE_SPELLINGS + 1}
        """).fetchall()
        if len(rows) > limits.DATE_SPELLINGS:
            message = f"{column.name} has over {limits.DATE_SPELLINGS:,} different values. {MEND}"
            raise UnreadableError("too_large", message)
        for text, line in rows:
            # Among selections, 20080216 is a number.
            if not (column.is_selection and text.isdigit()) and (days := readings(text)):
                spellings.append(Spelling(line, column.name, text, days))
    return sorted(spellings, key=lambda spelling: (spelling.line, spelling.column))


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
        report.add("note", "date_order", message, witness.line, witness.column)
    return orders[0]
