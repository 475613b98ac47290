"""Moves a filing's dates on to the next review."""

import calendar
from dataclasses import dataclass
from datetime import date
from typing import Any

from onlevel.errors import UsageError

Row = dict[str, Any]

DAYS_IN_MONTH = 365.25 / 12
YEARS = range(1900, 2200)


@dataclass(frozen=True)
class Asked:
    effective: date
    took_effect: date | None
    valuation: date | None

    @classmethod
    def of(cls, effective: str, took_effect: str | None, valuation: str | None) -> "Asked":
        return cls(
            _date("--effective", effective),
            None if took_effect is None else _date("--took-effect", took_effect),
            None if valuation is None else _date("--valuation", valuation),
        )


@dataclass(frozen=True)
class Move:
    # The new row of `filings`.
    filing: Row
    took_effect: date
    # From that day to the new effective date.
    months: int
    lines: list[str]


def moved(old: Row, asked: Asked) -> Move:
    code, took_effect = old["filing"], asked.took_effect or old["effective_date"]
    if not took_effect:
        raise UsageError(
            f"{code} has no effective_date. Give the day of its change, with --took-effect DATE."
        )
    filed = old["effective_date"] or took_effect
    if asked.effective <= max(filed, took_effect):
        raise UsageError(
            f"--effective is the new review's date, so it must be after {max(filed, took_effect)}, "
            f"which is that of {code}."
        )
    months = _months(filed, asked.effective)
    new = {
        "effective_date": asked.effective,
        "prepared_on": None,
        "valuation_date": asked.valuation,
    }
    if accident := old["future_accident_date"]:
        days = asked.effective - _later(filed, months)
        new["future_accident_date"] = _later(accident, months) + days
    if valued := old["valuation_date"]:
        # Whole years keep the ages of the triangles, to which selections are keyed.
        new["valuation_date"] = valuation = asked.valuation or _later(
            valued, (months + 6) // 12 * 12
        )
        if not asked.valuation and valuation == valued:
            raise UsageError(
                f"The new rates are under half a year after those of {code}. Give the day on which "
                "the new data is valued, with --valuation DATE."
            )
        if valuation < valued:
            raise UsageError(f"--valuation must not be before {valued}, which is that of {code}.")
    lines = [
        f"{name} is {day or 'blank'} (was {old[name] or 'blank'})"
        for name, day in new.items()
        if day != old[name]
    ]
    return Move(old | new, took_effect, _months(took_effect, asked.effective), lines)


def _date(option: str, text: str) -> date:
    try:
        if (day := date.fromisoformat(text.strip())).year in YEARS:
            return day
    except ValueError:
        pass
    raise UsageError(f'{option} "{text}" is not a date. Write it as year-month-day: 2026-07-01.')


def _months(start: date, end: date) -> int:
    return round((end - start).days / DAYS_IN_MONTH)


def _later(day: date, months: int) -> date:
    """A month's last day stays its last."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    last = calendar.monthrange(year, month + 1)[1]
    is_last = day.day == calendar.monthrange(day.year, day.month)[1]
    return date(year, month + 1, last if is_last else min(day.day, last))
