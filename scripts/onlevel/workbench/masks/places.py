"""Every place that a selection can have in one scenario of one coverage, and what decides it."""

from collections import defaultdict
from typing import NamedTuple

from onlevel.common.known_selections import known_selections
from onlevel.output.database import Connection
from onlevel.reports.filing import Record, records_of
from onlevel.workbench.decisions import Row
from onlevel.workbench.session import Scope

ANY = "*"
# In order of precedence.
KEYS = ("territory", "variable", "level", "year", "age_months")
# Each place, with the row that decides it. A withdrawal would bare a row of the user's own files.
PLACES = """
    with overriding as (
        select filing, decision_line as line, 'decisions' as given_in, true as overrides
        from onlevel_working.int_overrides
        where record = decision
        group by all
    )
    select
        places.*, resolved.indicated_by, ages.year_age, overrides,
        {'territory': given.territory, 'variable': given.variable, 'level': given.level,
            'year': given.year, 'age_months': given.age_months} as given_keys,
        given.segment != '*' and given.coverage != '*' as is_given_for_coverage
    from onlevel_working.int_selected as places
    left join onlevel_working.int_resolved as resolved using (
        filing, scenario, segment, coverage, territory, variable, level, year, age_months, name
    )
    left join onlevel_working.int_year_ages as ages using (filing, segment, coverage, name, year)
    left join onlevel_working.int_selection_rows as given
        on given.filing = places.filing and given.given_in = places.given_in
        and given.line = places.line and given.record = places.record
    left join overriding
        on overriding.filing = places.filing and overriding.given_in = places.given_in
        and overriding.line = places.line
    where (places.filing, places.scenario, places.segment, places.coverage) = (?, ?, ?, ?)
"""


class Place(NamedTuple):
    name: str
    territory: str = ANY
    variable: str = ANY
    level: str = ANY
    year: str = ANY
    age_months: str = ANY

    @property
    def keys(self) -> Row:
        return {key: code for key, code in zip(KEYS, self[1:], strict=True) if code != ANY}


class Places:
    def __init__(self, connection: Connection, scope: Scope) -> None:
        self._scope = scope
        self.known = {selection.name: selection for selection in known_selections()}
        self.records: dict[Place, Record] = {}
        self.named: dict[str, list[Place]] = defaultdict(list)
        for record in records_of(connection, PLACES, *scope):
            place = Place(*(record[key] for key in Place._fields))
            self.records[place] = record
            self.named[place.name].append(place)

    def covered(self, own: Place) -> list[Place]:
        """The places of the selection that a row with these keys fits."""
        places = [
            place
            for place in self.named[own.name]
            if all(code == getattr(place, key) for key, code in own.keys.items())
        ]
        known = self.known[own.name]
        if known.input == "assumptions" and not own.keys:
            # A choice for the coverage stands for each age or variable without one of its own.
            for key in {key for place in places for key in place.keys}:
                fed = (place for outlet in known.outlets for place in self.named[outlet.name])
                return [own._replace(**{key: code}) for code in {getattr(p, key) for p in fed}]
        return places or [own]

    def is_taken(self, place: Place, own: Place) -> bool:
        """Whether a row that names more keys gives the place another value."""
        record = self.records.get(place)
        if not record or not record["selected_in"]:
            return False
        wider = self.records.get(own, {}) if place != own else {}
        values = ("selected_value", "text_value")
        if wider.get("is_selected") and all(record[name] == wider[name] for name in values):
            return False
        if record["input"] == "assumptions" and place.variable != own.variable:
            return True
        given = record["given_keys"]
        return (
            record["selected_in"] == self._scope.scenario
            and record["is_given_for_coverage"]
            and [given[key] != ANY for key in KEYS] > [key in own.keys for key in KEYS]
        )

    def is_selected(self, place: Place) -> bool:
        record = self.records.get(place, {})
        is_flag = self.known[place.name].kind == "flag"
        return bool(record.get("selected_value" if is_flag else "is_selected"))
