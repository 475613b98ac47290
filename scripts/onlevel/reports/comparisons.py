"""Chooses the comparisons that the documents show, and names them."""

from collections.abc import Callable
from typing import Any

Record = dict[str, Any]

KEYS = ("scenario", "from_filing", "from_scenario")
MOST_COMPARISONS = 6
# The printed names that are not a driver's code.
DRIVERS = {"development": "Development and loads"}
# By driver: the columns that add up to its effect, in order, with their names.
PARTS = {
    "experience": {
        "years_dropped_effect": "Years dropped",
        "shared_years_effect": "Years in both",
        "years_added_effect": "Years added",
    },
    "development": {
        "development_effect": "Development",
        "product_adjustment_effect": "Product adjustment",
        "loads_effect": "Loads",
    },
}


def has_effect(record: Record) -> bool:
    """Its parts may cancel."""
    return any(record.get(name) for name in ("effect", *PARTS.get(record["driver"], ())))


def pair_of(record: Record) -> tuple[str, ...]:
    return tuple(record[key] for key in KEYS)


def shown(
    records: list[Record], order: Callable[[str, object], tuple[Any, ...]]
) -> tuple[list[Record], list[str]]:
    """The rows worth printing, and notes on the rest."""

    def place(record: Record) -> tuple[str, ...]:
        return (*pair_of(record), record["segment"], record["coverage"])

    moved = {place(record) for record in records if record["effect"]}
    notes = []
    if any(place(record) not in moved for record in records):
        notes.append("A coverage whose effects are all zero is left out")
    # Another filing's comparison with base was asked for by name, so it is the last to go.
    pairs = sorted(
        {found[: len(KEYS)] for found in moved},
        key=lambda pair: (pair[0] != "base", *map(order, KEYS, pair)),
    )
    kept = pairs[:MOST_COMPARISONS]
    if len(kept) < len(pairs):
        notes.append(
            f"This document shows {len(kept)} of the {len(pairs):,} comparisons with an effect. "
            "The mart change_attribution has them all, and onlevel compare prints any"
        )
    return [r for r in records if place(r) in moved and pair_of(r) in kept], notes


def sides(record: Record, label: Callable[[str], str]) -> tuple[str, str]:
    """The names of where it starts and where it ends. `label` knows only this filing's."""
    start, end = record["from_scenario"], record["scenario"]
    if record["from_filing"] == record["filing"]:
        return label(start), label(end)
    return (
        record["from_filing"] + ("" if start == "base" else f" ({start})"),
        record["filing"] + ("" if end == "base" else f" ({label(end)})"),
    )


def title(record: Record, label: Callable[[str], str]) -> str:
    start, end = sides(record, label)
    return f"{end} against {start}"
