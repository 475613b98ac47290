"""Follows a selection to the results.

int_known_selections.yml declares what each selection acts through, and what it needs. This follows
those declarations from place to place.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from onlevel.common.known_selections import Outlet, conditions
from onlevel.output.database import Connection
from onlevel.reports.filing import Filing, Record, records_of
from onlevel.workbench.masks.places import ANY, Place, Places
from onlevel.workbench.session import Scope


class Reach(NamedTuple):
    """What lies on the ways from a place to the results."""

    is_open: bool = False
    # Selected places in the way. The usual ones are there by design, and seldom worth a word.
    selected: frozenset[Place] = frozenset()
    usual: frozenset[Place] = frozenset()
    # What no decision can clear, in words. If there is any, it is on every way.
    unmet: frozenset[str] = frozenset()


class Ways:
    def __init__(
        self, connection: Connection, filing: Filing, scope: Scope, places: Places
    ) -> None:
        self._filing, self._scope, self._places = filing, scope, places
        self._reaches: dict[Place, Reach] = {}
        self._facts = self._read_facts(connection)
        self._relativities = {
            Place("selected_relativity", variable=row["variable"], level=row["level"]): row
            for row in self._read(connection, "main.class_relativities")
        }
        # Without weights, a year takes the chain ladder, or Bornhuetter-Ferguson if it has a prior.
        self._implied_weights = {
            Place(f"{measure}_{method}_weight", year=str(row["year"]))
            for row in self._read(connection, "onlevel_working.int_rate_level_operands")
            if all(
                row[name] is None
                for name in row
                if name.endswith("_weight") and name != "year_weight"
            )
            for measure in ["paid" if row["reported_loss"] is None else "reported"]
            for method in ("chain_ladder", "bf")
        }

    def reach(self, places: Iterable[Place]) -> Reach:
        return _either(map(self._reach, places))

    def _read(self, connection: Connection, relation: str) -> list[Record]:
        query = f"from {relation} where (filing, scenario, segment, coverage) = (?, ?, ?, ?)"
        return records_of(connection, query, *self._scope)

    def _read_facts(self, connection: Connection) -> dict[str, bool]:
        query = "from onlevel_working.int_books where (filing, segment, coverage) = (?, ?, ?)"
        books = records_of(connection, query, self._scope.filing, *self._scope[2:])
        indications = self._read(connection, "main.indications")
        fits = self._read(connection, "main.trend_fits")
        years = self._read(connection, "main.yearly_trend")
        has_gap = not years or any(y["is_past"] and y["yearly_loss_trend"] is None for y in years)
        premiums = self._read(connection, "main.premium_trend")
        return {
            "always": True,
            "year_without_rate": has_gap,
            "rates_leave_room": has_gap
            or all(y["is_past"] or y["yearly_loss_trend"] is None for y in years),
            "two_steps": any(r["steps"] == 2 for r in premiums)
            and not all(map(self._places.is_selected, self._places.named["premium_trend_factor"])),
            "loss_fit": any(fit["series"] != "average_premium" for fit in fits),
            "seasons": any(fit["is_seasonal"] for fit in fits),
            "from_records": bool(books),
            "effective_date": self._filing.future_accident_date is None,
            "part_credible": all(row["credibility"] != 1 for row in indications),
        }

    def _reach(self, place: Place) -> Reach:
        if place not in self._reaches:
            reach = _either(self._ways(place))
            unmet = {
                f"unless {conditions()[name].words}"
                for name in self._places.known[place.name].needs
                if not self._holds(name, place)
            } | self._set_by_manual(place)
            self._reaches[place] = (
                reach._replace(is_open=False, unmet=reach.unmet | unmet) if unmet else reach
            )
        return self._reaches[place]

    def _ways(self, place: Place) -> Iterator[Reach]:
        known = self._places.known[place.name]
        outlets = [(outlet, fed) for outlet in known.outlets for fed in self._fed(place, outlet)]
        if not outlets or place.territory != ANY or self._facts.get(known.acts):
            yield Reach(is_open=True)
        for outlet, fed in outlets:
            record = self._places.records[fed]
            if outlet.way == "alters" and not self._is_derived(record, outlet):
                yield Reach(unmet=frozenset({"since nothing that is derived here uses it"}))
                continue
            reach, in_the_way = self._reach(fed), self._in_the_way(place, fed)
            if in_the_way and outlet.way == "fills":
                reach = reach._replace(is_open=False, usual=reach.usual | in_the_way)
            elif in_the_way:
                reach = reach._replace(is_open=False, selected=reach.selected | in_the_way)
            if outlet.way == "fills":
                reach = reach._replace(selected=frozenset(), usual=reach.usual | reach.selected)
            yield reach
        # A link is also a point of the fitted tail, which the older years take.
        tail = Place(place.name.replace("_link_ratio", "_tail_factor"))
        record = self._places.records.get(tail, {})
        if tail.name != place.name and record.get("indicated_by") and not record["is_selected"]:
            reach = self._reach(tail)
            yield reach._replace(selected=frozenset(), usual=reach.selected)

    def _fed(self, place: Place, outlet: Outlet) -> Iterator[Place]:
        for fed in self._places.named[outlet.name]:
            shared = (
                key for key in ("variable", "age_months") if key in place.keys and key in fed.keys
            )
            if all(getattr(place, key) == getattr(fed, key) for key in shared):
                year_age = self._places.records[fed]["year_age"]
                # A link develops only the years that are no older than it.
                is_link = place.name.endswith("_link_ratio") and place.age_months.isdigit()
                if not (is_link and year_age and year_age > int(place.age_months)):
                    yield fed

    @staticmethod
    def _is_derived(record: Record, outlet: Outlet) -> bool:
        return bool(record["indicated_by"]) and outlet.by in ("", record["indicated_by"])

    def _in_the_way(self, place: Place, fed: Place) -> frozenset[Place]:
        others = [fed]
        if fed.name == "selected_relativity":
            others.append(Place("variable_held", variable=fed.variable))
        tail = Place(place.name.replace("_link_ratio", "_tail_factor"))
        tail_age = tail.name != place.name and self._places.records.get(tail, {}).get("tail_age")
        if tail_age and place.age_months.isdigit() and tail_age <= int(place.age_months):
            others.append(tail)
        return frozenset(other for other in others if self._places.is_selected(other))

    def _set_by_manual(self, place: Place) -> set[str]:
        row = self._relativities.get(place, {})
        if row.get("is_typed"):
            return {"since the proposed manual gives this relativity, so change it in that table"}
        if row.get("territory_change") is not None:
            return {
                "since the manual follows the proposed rates by territory, so select a deviation"
            }
        return set()

    def _holds(self, name: str, at: Place) -> bool:
        if name in self._facts:
            return self._facts[name]
        for selection, wanted in conditions()[name].any_of.items():
            places = self._places.named[selection]
            if wanted == "here":
                places = [place for place in places if at.year in (ANY, place.year)]
            elif at.variable != ANY:
                own = [place for place in places if place.variable == at.variable]
                places = own or [place for place in places if place.variable == ANY]
            if any(self._meets(place, wanted) for place in places):
                return True
        return False

    def _meets(self, place: Place, wanted: list[str] | str) -> bool:
        record = self._places.records[place]
        if isinstance(wanted, list):
            return record["text_value"] in wanted
        if wanted == "selected":
            return bool(record["is_selected"])
        return bool(record["selected_value"]) or place in self._implied_weights


def _either(ways: Iterable[Reach]) -> Reach:
    """Ways that no decision can clear count only if all are such, and then the nearest does."""
    every = list(ways)
    live = [way for way in every if not way.unmet]
    if not live:
        nearest = min(every, key=lambda way: (len(way.unmet), sorted(way.unmet)))
        live = [way for way in every if way.unmet == nearest.unmet]
    return Reach(
        any(way.is_open for way in live),
        frozenset().union(*(way.selected for way in live)),
        frozenset().union(*(way.usual for way in live)),
        live[0].unmet,
    )
