"""The lines of an exhibit, and what several exhibits do with them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from reference.rounding import rounded_root

TOTAL = "total"


class Key(NamedTuple):
    segment: str
    coverage: str
    territory: str | None = None
    period: str | None = None


Line = dict[str, Fraction]
Lines = dict[Key, Line]
KeyedLines = Iterator[tuple[Key, Line]]


def grouped(lines: Lines, *over: str) -> dict[Key, Lines]:
    """The lines under the key of their total over the named parts of the key."""
    groups: dict[Key, Lines] = defaultdict(dict)
    for key, line in lines.items():
        groups[key._replace(**dict.fromkeys(over, TOTAL))][key] = line
    return groups


def summed(lines: Iterable[Line], columns: Iterable[str]) -> Line:
    lines = list(lines)
    return {column: sum(line[column] for line in lines) for column in columns}


def weighted_mean(lines: Iterable[Line], column: str, weight: str) -> Fraction:
    lines = list(lines)
    return sum(line[column] * line[weight] for line in lines) / sum(line[weight] for line in lines)


def latest(lines: Lines, coverage: Key) -> Key:
    """The key of the last year that the coverage has."""
    years = [key for key in lines if key[:2] == coverage[:2] and key.period != TOTAL]
    return max(years, key=lambda key: int(key.period))


def credibility(claims: Fraction, standard: Fraction) -> Fraction:
    return rounded_root(min(Fraction(1), claims / standard), 4)
