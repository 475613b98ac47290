"""Chooses what to draw, since a chart for each of hundreds of coverages helps nobody."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeVar

from onlevel.reports.filing import Filing, Record

MOST_SEGMENTS = 8
MOST_COVERAGES = 12

T = TypeVar("T")


@dataclass(frozen=True)
class Coverage:
    label: str
    details: list[Record]
    total: Record


@dataclass(frozen=True)
class Segment:
    code: str
    label: str
    coverages: list[Coverage]
    # What was left out.
    notes: list[str]


def segments_of(filing: Filing, exhibit: str, size: str) -> Iterator[Segment]:
    """The sheets of an exhibit. Of too many, those whose total has the largest column `size`.

    An exhibit of whole policies has one sheet in a segment, with a blank label.
    """
    sheets: dict[str, dict[str, list[Record]]] = defaultdict(lambda: defaultdict(list))
    for row in filing.rows.get(exhibit, []):
        sheets[row.values["segment"]][row.values.get("coverage", "")].append(row.values)
    found = {
        segment: [
            Coverage(filing.label("coverage", code), rows[:-1], rows[-1])
            for code, rows in coverages.items()
            if len(rows) > 1 and rows[-1].get("is_loss_ratio") is not False
        ]
        for segment, coverages in sheets.items()
    }
    return _chosen(filing, found, size)


def details_of(
    filing: Filing, exhibit: str, is_drawn: Callable[[Record], bool]
) -> Iterator[Segment]:
    """The same for an exhibit without totals, whose sizes are those of the indications."""
    sheets: dict[str, dict[str, list[Record]]] = defaultdict(lambda: defaultdict(list))
    for row in filing.rows.get(exhibit, []):
        if is_drawn(row.values):
            sheets[row.values["segment"]][row.values["coverage"]].append(row.values)
    totals = {(row["segment"], row["coverage"]): row for row in filing.indications}
    found = {
        segment: [
            Coverage(filing.label("coverage", code), rows, totals.get((segment, code), {}))
            for code, rows in coverages.items()
        ]
        for segment, coverages in sheets.items()
    }
    return _chosen(filing, found, "on_level_earned_premium")


def _chosen(filing: Filing, found: dict[str, list[Coverage]], size: str) -> Iterator[Segment]:
    def size_of(coverage: Coverage) -> Decimal:
        return Decimal(coverage.total.get(size) or 0)

    measure = size.replace("_", " ").replace("on level", "on-level")
    is_sized = any(size_of(coverage) for coverages in found.values() for coverage in coverages)
    codes = largest(list(found), lambda c: Decimal(sum(map(size_of, found[c]))), MOST_SEGMENTS)
    for code in codes:
        coverages = largest(found[code], size_of, MOST_COVERAGES)
        notes = [
            f"Charts show the {len(kept)} largest of {len(every):,} {noun}, by {measure}."
            if is_sized
            else f"Charts show the first {len(kept)} of {len(every):,} {noun}."
            for kept, every, noun in (
                (codes, found, "segments"),
                (coverages, found[code], "coverages"),
            )
            if len(kept) < len(every)
        ]
        if coverages:
            yield Segment(code, filing.name_of({"segment": code}), coverages, notes)


def pages(title: str, items: Sequence[T], size: int) -> Iterator[tuple[str, Sequence[T]]]:
    """Runs of items that fit on a page, each with its title."""
    for start in range(0, len(items), size):
        yield title + (" (continued)" if start else ""), items[start : start + size]


def largest(items: list[T], size: Callable[[T], Decimal], most: int) -> list[T]:
    """In their first order."""
    places = sorted(range(len(items)), key=lambda place: -size(items[place]))[:most]
    return [items[place] for place in sorted(places)]
