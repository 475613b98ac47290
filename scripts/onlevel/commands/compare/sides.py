"""Finds the two scenarios that a user's names mean."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

from onlevel.errors import UsageError
from onlevel.reports.explain import choose

Known = Mapping[str, Sequence[str]]


class Side(NamedTuple):
    filing: str
    scenario: str
    # Given only where two folders are compared.
    folder: str = ""

    def __str__(self) -> str:
        name = f"{self.filing}:{self.scenario}"
        return f"{self.folder} ({name})" if self.folder else name


class Pair(NamedTuple):
    start: Side
    end: Side


def pair_named(known: Known, start: str, end: str, filing: str | None) -> Pair:
    """A scenario that several filings have, such as base, is that of the other side's filing."""
    code = choose("filing", filing, known) if filing else None
    starts, ends = (_sides(known, name, code) for name in (start, end))
    pairs = [Pair(*sides) for sides in product(starts, ends) if sides[0] != sides[1]]
    if not pairs:
        raise UsageError(f"Both sides are {starts[0]}. Name two that differ.")
    within = [pair for pair in pairs if pair.start.filing == pair.end.filing]
    for found in (pairs, within):
        if len(found) == 1:
            return found[0]
    name, sides = (start, starts) if len(starts) > 1 else (end, ends)
    raise UsageError(
        f'"{name}" could be {" or ".join(map(str, sides))}. Write one of these, or give --filing.'
    )


def side_in(folder: str, known: Known, name: str | None, filing: str | None, flag: str) -> Side:
    """One side of a comparison of two folders. `flag` is the option that names it."""
    code = choose("filing", filing, known) if filing else None
    found = _sides(known, name or "base", code)
    if len(found) > 1:
        raise UsageError(
            f"{folder} has {' and '.join(map(str, found))}. Name one with {flag}, or give --filing."
        )
    return found[0]._replace(folder=folder)


def _sides(known: Known, name: str, filing: str | None) -> list[Side]:
    # Whole names are matched, and never split, since a code may hold a colon.
    every = [Side(code, scenario) for code, names in known.items() for scenario in names]
    own = [side for side in every if filing in (None, side.filing)]
    wanted = name.lower()
    by_scenario = [side for side in own if side.scenario.lower() == wanted]
    if filing and by_scenario:
        return by_scenario
    found = by_scenario + [s for s in every if str(s).lower() in (wanted, f"{wanted}:base")]
    if not found:
        listed = "".join(f"\n  {code}: {', '.join(names)}" for code, names in known.items())
        where = f"in {filing}" if filing else "here"
        raise UsageError(
            f'There is no scenario or filing "{name}" {where}. '
            f"Give a filing, a scenario or filing:scenario, from:{listed}"
        )
    return list(dict.fromkeys(found))
