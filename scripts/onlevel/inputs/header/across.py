"""Reads headings that are themselves keys: ages, lags, valuations or years across the top."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import lru_cache

from onlevel.common.spec import AGE_KEYS
from onlevel.inputs.cells.dates import read_date

TIME_KEYS = (*AGE_KEYS, "year")
NUMBER = r"([0-9]{1,4})(?:[.,]0+)?"
YEAR = re.compile(r"(?:[acfp]y|year|yr|x|_)?[ _]?((?:19|20|21)[0-9]{2})(?:[.,]0+)?", re.IGNORECASE)
SHAPES = {
    "age_months": rf"(?:age|at|months?|mos?|m)?[ _]?{NUMBER}[ _-]?(?:months?|mths?|mos?\.?|m)"
    rf"|(?:months?|mos?|m)[ _]?{NUMBER}",
    "lag": rf"(?:dev(?:elopment)?[ _]?)?(?:lag|year|yr|dy)[ _]?{NUMBER}|{NUMBER} ?(?:years?|yrs?)",
    "number": rf"(?:age|dev|development|x|_)?[ _]?{NUMBER}",
}
VALUED = re.compile(r"^(?:valued |evaluated )?(?:as (?:at|of)|at|@) ?", re.IGNORECASE)
# Past this, 1, 2, 3 and so on can only be months.
LONGEST_LAG = 50


def time_keys(cells: Mapping[int, str], wanted: tuple[str, ...]) -> tuple[str, dict[int, str]]:
    """Which of the wanted keys most of these cells give, and its value in each that does."""
    read = {place: found for place, cell in cells.items() if (found := _shape(_unmarked(cell)))}
    bare = _bare_key({int(value) for shape, value in read.values() if shape == "number"}, wanted)
    keys = {"number": bare, "year": "year" if "year" in wanted else "valued_on"}
    keyed = {place: (keys.get(shape, shape), value) for place, (shape, value) in read.items()}
    counts = Counter(key for key, _ in keyed.values() if key in wanted)
    if not counts:
        return "", {}
    [(key, _)] = counts.most_common(1)
    values = {place: value for place, (its_key, value) in keyed.items() if its_key == key}
    return key, values


def are_years(cells: list[str]) -> bool:
    filled = [cell.strip() for cell in cells if cell.strip()]
    years = [cell for cell in filled if YEAR.fullmatch(cell) or read_date(cell, month_end=False)]
    return 2 * len(years) > len(filled)


def _bare_key(numbers: set[int], wanted: tuple[str, ...]) -> str:
    if "lag" not in wanted or "age_months" not in wanted:
        return "lag" if "lag" in wanted else "age_months"
    is_run = numbers == set(range(min(numbers, default=0), max(numbers, default=0) + 1))
    return "lag" if is_run and min(numbers) <= 1 and max(numbers) <= LONGEST_LAG else "age_months"


def _unmarked(cell: str) -> str:
    """In plain digits, and without the mark of a footnote."""
    return re.sub(r"\d", lambda digit: str(int(digit[0])), cell).strip().rstrip("*†‡ ")


@lru_cache(maxsize=4096)
def _shape(cell: str) -> tuple[str, str] | None:
    if year := YEAR.fullmatch(cell):
        return "year", year[1]
    for shape, pattern in SHAPES.items():
        if found := re.fullmatch(pattern, cell, re.IGNORECASE):
            number = int(next(filter(None, found.groups())))
            return (shape, str(number)) if number <= 1200 else None
    day = read_date(VALUED.sub("", cell), month_end=True) if re.search("[0-9]", cell) else None
    # A bare number is an amount far more often than a date.
    return ("valued_on", day.isoformat()) if day and not re.fullmatch("[0-9.]{5}", cell) else None
