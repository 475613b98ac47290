"""Drafts a starting manual from the columns of a book that look like rating variables."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from onlevel.commands.drafting.books import relations
from onlevel.commands.drafting.books.columns import MOST_LEVELS, Column, Flat
from onlevel.commands.drafting.books.drafts import Draft
from onlevel.commands.drafting.books.policies import Policies
from onlevel.commands.drafting.entries import Sql, as_yaml, sql_name
from onlevel.common.sql import literal
from onlevel.inputs import limits
from onlevel.inputs.header.headings import fold
from onlevel.inputs.recipe import quoted

# Numbers with more values than this go in bands.
MOST_NUMBERS = 12
BANDS = 5
BLANK = "(blank)"


class Level(NamedTuple):
    name: str
    at_least: str = ""
    below: str = ""


Manual = dict[str, list[Level]]


def draft_variables(found: Policies, draft: Draft) -> Manual:
    flat, manual = found.flat, {}
    for column in draft.free:
        if why := _why_no_variable(found, column):
            draft.set_aside(why, [column])
    for flags in list(relations.flag_sets(flat, draft.free)):
        name, levels = _joined(draft, flags)
        manual[name] = levels
    kept: list[Column] = []
    for column in draft.free:
        twins = (other for other in kept if other.distinct == column.distinct)
        if any(flat.repeats([column, o]) == flat.repeats([o]) > flat.rows / 2 for o in twins):
            draft.set_aside("another column in other words", [column])
        elif len(manual) < limits.VARIABLES:
            kept.append(column)
            manual[column.heading] = _levels(flat, column)
    draft.used |= set(kept)
    if manual:
        draft.entry.remarks.append(f"Rating variables, for the manual: {', '.join(manual)}")
    return manual


def _why_no_variable(found: Policies, column: Column) -> str | None:
    flat = found.flat
    is_code = not column.is_number or (column.is_whole and column.says("code"))
    is_unique = column.distinct == flat.rows > MOST_LEVELS and column.is_whole and not is_code
    reasons = {
        "the same in every row": column.distinct + (column.filled < flat.rows) < 2,
        "a logarithm": column in found.logs,
        "a date": column.is_date,
        "an outcome": _is_outcome(found, column),
        "an id": is_unique
        or (column.says("id") and column.distinct >= MOST_LEVELS)
        or (not is_code and relations.is_serial(flat, column)),
        "a coordinate": column.says("place"),
        "free text": (column.says("prose") and column.distinct > MOST_NUMBERS)
        # A spreadsheet would take it for a formula.
        or any(level.startswith(("=", "@")) for level in (column.heading, *column.levels)),
        "too many codes to rate without grouping": is_code and column.distinct >= MOST_LEVELS,
    }
    return next((why for why, holds in reasons.items() if holds), None)


def _is_outcome(found: Policies, column: Column) -> bool:
    """It is named for claims, or it varies only in the rows that have some."""
    if column.says("history"):
        return False
    if column.says("claim", "incurred") or (column.says("paid") and column.is_number):
        return True
    if column.says("amount") and column.is_number and column.nil > 0.9:
        return True
    outcomes = [c for c in found.counts or found.losses if c.nil > 0.5]
    if not outcomes:
        return False
    has_none = " and ".join(f"coalesce({c.number}, 0) = 0" for c in outcomes)
    values = f"count(distinct coalesce({column.code}, '')) filter ({has_none})"
    return bool(found.flat.ask(values)[0] == 1)


def _joined(draft: Draft, flags: list[Column]) -> tuple[str, list[Level]]:
    start = relations.shared_start(flags)
    names = [flag.heading.removeprefix(start) for flag in flags]
    name = start.strip(" _-.:=")
    taken = {fold(column.heading) for column in draft.flat.columns}
    taken |= {fold(text.partition(":")[0]) for text, _ in draft.entry.blocks.get("variables", [])}
    if fold(name) in {*taken, "", "is", "has"}:
        name = f"{flags[0].heading} or other"
    cases = [
        f"when {sql_name(flag.heading)} = 1 then {literal(level)}"
        for flag, level in zip(flags, names, strict=True)
    ]
    if draft.flat.share(" or ".join(f"{flag.number} = 1" for flag in flags)) < 1:
        names.append("none of these")
        cases.append(f"else {literal(names[-1])}")
    case = Sql(f"case {' '.join(cases)} end")
    line = f"{quoted(name)}: {as_yaml(case)}", "0/1 columns, of which no row has two"
    draft.entry.blocks.setdefault("variables", []).append(line)
    draft.used |= set(flags)
    return name, list(map(Level, names))


def _levels(flat: Flat, column: Column) -> list[Level]:
    is_code = column.is_whole and column.says("code")
    if column.is_number and column.distinct > MOST_NUMBERS and not is_code:
        words = f"list(distinct lower({column.text})) filter ({column.number} is null)"
        codes = sorted(filter(None, flat.ask(words)[0] or []))[:MOST_LEVELS]
        levels = [*_bands(flat, column), *map(Level, codes)]
    else:
        levels = list(map(Level, sorted(column.levels, key=_in_order)))
    return levels + [Level(BLANK)] * (column.filled < flat.rows)


def _in_order(level: str) -> list[tuple[float, str]]:
    parts = re.findall(r"(^-?[0-9]+(?:\.[0-9]+)?|[0-9]+)|([^0-9]+)", level.casefold())
    return [(float(number or "inf"), word) for number, word in parts]


def _bands(flat: Flat, column: Column) -> Iterator[Level]:
    """About as many rows in each, and one more for a heap at the lowest value."""
    shares = [number / BANDS for number in range(1, BANDS)]
    number = column.number
    cuts, above, second = flat.ask(
        f"quantile_disc({number}, {shares})",
        f"quantile_disc({number}, {shares}) filter ({number} > {column.low!r})",
        f"min({number}) filter ({number} > {column.low!r})",
    )
    # Such a heap is often a 0 for none, as the age of a second driver is.
    is_heaped = bool(above) and cuts[1] == column.low
    cuts = above if is_heaped else cuts
    # Each cut is the roundest number that is near it, as against the gaps to its neighbours.
    points = [column.low, *sorted({cut for cut in cuts if cut > column.low}), column.high]
    edges = sorted(
        {
            _round(cut, min(cut - before, (after - cut) or (cut - before)) / 3)
            for before, cut, after in zip(points, points[1:], points[2:], strict=False)
        }
        | ({min(second, column.low + 1)} if is_heaped else set())
    )
    texts = [f"{edge:.6f}".rstrip("0").rstrip(".") for edge in edges] or ["0"]
    yield Level(f"under {texts[0]}", "", texts[0])
    for low, high in pairwise(dict.fromkeys(texts)):
        yield Level(f"{low} to under {high}", low, high)
    yield Level(f"{texts[-1]} and over", texts[-1])


def _round(number: float, leeway: float) -> float:
    steps = (size * 10.0**power for power in range(14, -7, -1) for size in (5, 1))
    near = (round(number / step) * step for step in steps)
    return next((edge for edge in near if abs(edge - number) <= leeway), number)


def as_csv(manual: Manual, coverages: list[str]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    header = ["variable", "level", "relativity", "at_least", "below"]
    writer.writerow(["coverage"] * bool(coverages) + header)
    for first in [[coverage] for coverage in coverages] or [[]]:
        for variable, levels in manual.items():
            writer.writerows([*first, variable, level.name, 1, *level[1:]] for level in levels)
    return text.getvalue()
