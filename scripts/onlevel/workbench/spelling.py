"""The models keep a selection's variable and level in lower case. The page has the manual's."""

from collections import defaultdict
from functools import cached_property

from onlevel.output.database import Connection
from onlevel.reports.filing import Record, records_of

NAMES = ("variable", "level")
PLACES_SQL = """
    select distinct segment, coverage, variable, level from onlevel_working.int_selection_places
    where filing = ? and variable != '*' order by all
"""


class Spelling:
    def __init__(self, connection: Connection, filing: str) -> None:
        self._connection, self._filing = connection, filing

    def of(self, row: Record) -> Record:
        """The row of selections, as the first manual that it fits spells it."""
        if row["variable"] in (None, "", "*"):
            return row
        for place in self._places[row["variable"].lower(), (row["level"] or "*").lower()]:
            if all(row[key] in ("*", place[key]) for key in ("segment", "coverage")):
                return row | {name: place[name] for name in NAMES if place[name] != "*"}
        return row

    @cached_property
    def _places(self) -> dict[tuple[str, ...], list[Record]]:
        found = defaultdict(list)
        for place in records_of(self._connection, PLACES_SQL, self._filing):
            found[tuple(place[name].lower() for name in NAMES)].append(place)
        return found
