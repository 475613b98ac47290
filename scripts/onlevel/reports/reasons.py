"""The reason for every selection in effect, whether or not an exhibit has a figure for it."""

import re
from collections import defaultdict
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from onlevel.reports.catalog import exhibits
from onlevel.reports.filing import Filing, Record
from onlevel.reports.formats import formatted

TITLE = "Reasons for the selections"
HEADINGS = ("Applies to", "Selection", "Value", "Reason")
# These are of the working papers.
UNFILED = ("sensitivity_",)
CLEARED = "not selected"
MOST_LISTED = 12
KEYS = {
    "territory": "territory {}",
    "variable": "{}",
    "level": "level {}",
    "year": "year {}",
    "age_months": "{} months",
}


class Reason(NamedTuple):
    owner: str
    selection: str
    value: str
    words: str


def reasons_of(filing: Filing) -> list[Reason]:
    """One for each row of selections that gives a reason, and decides somewhere."""
    return [_reason(filing, row, fits) for row, fits in _in_effect(filing) if row["reason"]]


def selections_of(filing: Filing) -> list[Reason]:
    """By name, with those that give no reason. Many such of one name are left to the exhibits."""
    alike = defaultdict(list)
    for row, fits in _in_effect(filing):
        reason = _reason(filing, row, fits)
        if reason.words or reason.value != CLEARED:
            variable = "" if row.get("variable") in (None, "*") else fits[0]["variable"]
            alike[row["name"], variable].append(reason)
    listed = []
    for (name, variable), own in sorted(alike.items()):
        bare = [reason for reason in own if not reason.words]
        listed += [reason for reason in own if reason.words or len(bare) <= MOST_LISTED]
        if len(bare) > MOST_LISTED:
            owner = bare[0].owner if len({r.owner for r in bare}) == 1 else "Several coverages"
            words = ", ".join(
                filter(None, [filing.label("", name), filing.label("variable", variable)])
            )
            listed.append(
                Reason(owner, words, f"{len(bare):,} values, as marked in the exhibits", "")
            )
    return listed


def owner_of(filing: Filing, segment: str, coverage: str) -> str:
    codes = {"segment": segment, "coverage": coverage}
    return filing.name_of({kind: code for kind, code in codes.items() if code != "*"})


def _in_effect(filing: Filing) -> list[tuple[Record, list[Record]]]:
    """Each row of selections that decides somewhere, with the places that it fits."""
    fits = defaultdict(list)
    for fit in filing.reasoned:
        fits[fit["record"], abs(fit["line"] or 0)].append(fit)
    found = []
    for name in ("assumptions", "factors", "decisions"):
        for row in (row.values for row in filing.inputs.get(name, [])):
            own = fits[row["record"], row["line"] or 0]
            is_withheld = filing.for_filing and row["name"].startswith(UNFILED)
            if any(fit["decides"] for fit in own) and not is_withheld:
                found.append((row, own))
    return sorted(found, key=lambda each: _order(filing, each[0]))


def as_printed(name: str, typed: str) -> str:
    """A plain number reads as in its exhibit, so that 0.08 is 8.0%."""
    if name in _formats() and re.fullmatch(r"-?[0-9]*\.?[0-9]+", typed):
        return formatted(Decimal(typed), _formats()[name])
    return typed.replace("_", " ")


def _reason(filing: Filing, row: Record, fits: list[Record]) -> Reason:
    owners = list(filter(None, [owner_of(filing, row["segment"], row["coverage"])]))
    if row["coverage"] == "*" or not owners:
        owners.append("all coverages" if owners else "All coverages")
    if not all(fit["decides"] for fit in fits):
        owners.append("unless selected otherwise")
    # The place spells a level as the manual does, and counts an age in months.
    place = next(fit for fit in fits if fit["decides"])
    place = place | {"age_months": place.get("named_age", place["age_months"])}
    keys = [
        words.format(place[key] if key in ("year", "age_months") else filing.label(key, place[key]))
        for key, words in KEYS.items()
        if row.get(key) not in (None, "*")
    ]
    value = CLEARED if place["is_cleared"] else as_printed(row["name"], row["typed"])
    selection = ", ".join([filing.label("", row["name"]), *keys])
    return Reason(", ".join(owners), selection, value, row["reason"] or "")


def _order(filing: Filing, row: Record) -> list[object]:
    """What holds for all comes before what holds for one."""
    keys = ("segment", "coverage", "name", *KEYS)
    return [(row.get(key) != "*", filing.order(key, row.get(key))) for key in keys]


@cache
def _formats() -> dict[str, str | None]:
    columns = [c for exhibit in exhibits().values() for c in exhibit.figures if c.is_selectable]
    return {column.selects or column.name: column.format for column in reversed(columns)}
