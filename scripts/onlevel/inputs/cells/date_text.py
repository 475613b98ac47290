"""The days that one cell's text can mean."""

import re
import unicodedata
from calendar import monthrange
from contextlib import suppress
from datetime import date, timedelta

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
# Replace it with its first group. SAS puts a colon before the time, and the T of OCT is not ISO's.
TIME = (
    r"(?i)(?:([0-9])[T:]|,? +)[0-9]{1,2}:[0-9]{2}[0-9:.]* ?([ap]\.?m\.?)?"
    r" ?(Z|UTC|[-+][0-9:]{2,5})?$"
)
ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
CENTURY_PIVOT = 50
MONTH_FORMS = (
    "(?P<y>[0-9]{4})[-/m]?(?P<m>[0-9]{2})",
    "(?P<y>[0-9]{4})[-/ ]?(?P<m>[a-z]+)[.]?",
    "(?P<m>[0-9]{1,2})[-/](?P<y>[0-9]{4})",
    "(?P<m>[a-z]+)[-/., ']*(?P<y>[0-9]{2}|[0-9]{4})",
)
MONTH_YEARS = range(1950, 2100)
SERIAL_ZERO = date(1899, 12, 30)
# SAS counts days from 1960, and does not reach these numbers until 2040.
SERIAL_YEARS = range(1980, 2100)


def read_date(text: str, *, month_end: bool) -> date | None:
    """The day that a lone cell names, such as a heading, unless it has two readings."""
    if days := set(readings(text).values()):
        return days.pop() if len(days) == 1 else None
    return month_reading(text, month_end=month_end) or serial_reading(text.strip())


def readings(text: str) -> dict[str, date]:
    """The day under each order that fits. The key is "" where the text shows its own order."""
    plain = _plain(text)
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


def month_reading(text: str, *, month_end: bool) -> date | None:
    """201112, 2011-12, 12/2011 or Dec 2011. Not 2011.1, which may have been 2011.10."""
    plain = _plain(text)
    match = next(filter(None, (re.fullmatch(form, plain) for form in MONTH_FORMS)), None)
    if not match:
        return None
    month = match["m"] if match["m"].isdigit() else _month(match["m"])
    first = _day({"y": match["y"], "m": month, "d": "1"})
    if not first or first.year not in MONTH_YEARS:
        return None
    return first.replace(day=monthrange(first.year, first.month)[1]) if month_end else first


def serial_reading(text: str, zero: date = SERIAL_ZERO) -> date | None:
    """A spreadsheet's number for a day, whose fraction is the time."""
    if not re.fullmatch("[0-9]{5}([.,][0-9]+)?", text):
        return None
    day = zero + timedelta(int(text[:5]))
    return day if day.year in SERIAL_YEARS else None


def is_packed_day(text: str) -> bool:
    """If it could be yymmdd, ddmmyy or mmddyy, perhaps without its leading zero."""
    if not re.fullmatch("[0-9]{5,6}", text):
        return False
    parts = re.findall("..", text.zfill(6))
    return any(_day(dict(zip(order, parts, strict=True))) for order in ORDERS)


def _plain(text: str) -> str:
    text = re.sub(TIME, r"\1", unicodedata.normalize("NFKD", text).strip())
    return re.sub("[\u0300-\u036f]", "", text).lower()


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
