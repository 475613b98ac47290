"""What keeps a selection from the results, and the decisions that would clear it.

int_known_selections.yml declares what each selection acts through, and what it needs. This follows
those declarations from place to place, in one scenario of one coverage.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from onlevel.common.known_selections import Outlet, conditions, known_selections
from onlevel.output.database import Connection
from onlevel.reports.filing import Filing, Record, records_of
from onlevel.workbench.decisions import Row
from onlevel.workbench.session import Scope

ANY = "*"
# In order of precedence.
KEYS = ("territory", "variable", "level", "year", "age_months")
RATE_CALCULATIONS = ("class", "relativity", "deviation", "rates", "territory_rates")
MOST_NAMED = 6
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


@dataclass(frozen=True)
class Mask:
    words: str
    rows: list[Row] = field(default_factory=list)
    # Whether it keeps all of the value from the results, or only some.
    is_whole: bool = True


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


class Reach(NamedTuple):
    """What lies on the ways from a place to the results."""

    is_open: bool = False
    # Selected places in the way. The usual ones are there by design, and seldom worth a word.
    selected: frozenset[Place] = frozenset()
    usual: frozenset[Place] = frozenset()
    # What no decision can clear, in words. If there is any, it is on every way.
    unmet: frozenset[str] = frozenset()


class Masks:
    def __init__(self, connection: Connection, filing: Filing, scope: Scope) -> None:
        self._filing, self._scope = filing, scope
        self._known = {selection.name: selection for selection in known_selections()}
        self._records: dict[Place, Record] = {}
        self._places: dict[str, list[Place]] = defaultdict(list)
        for record in records_of(connection, PLACES, *scope):
            place = Place(*(record[key] for key in Place._fields))
            self._records[place] = record
            self._places[place.name].append(place)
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

    def of(self, name: str, keys: Row, *, stands: bool = False) -> list[Mask]:
        """For a value given at these keys in the scope, or for the one that `stands` there."""
        own = Place(name, **{key: str(keys.get(key) or ANY) for key in KEYS})
        if not self._places[name] and "variable" not in own.keys:
            return [Mask("It has no effect, since this coverage has nothing that uses it.")]
        places = self._covered(own)
        taken = [
            place
            for place in places
            if self._is_taken(place, own) and not (stands and place == own)
        ]
        masks = [self._by_precedence(own, taken, len(taken) == len(places))] if taken else []
        reach = _either(map(self._reach, [p for p in places if p not in taken] or places))
        return masks + self._on_the_way(own, reach)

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
            and not all(map(self._is_selected, self._places["premium_trend_factor"])),
            "loss_fit": any(fit["series"] != "average_premium" for fit in fits),
            "seasons": any(fit["is_seasonal"] for fit in fits),
            "from_records": bool(books),
            "effective_date": self._filing.future_accident_date is None,
            "part_credible": all(row["credibility"] != 1 for row in indications),
        }

    def _covered(self, own: Place) -> list[Place]:
        """The places of the selection that a row with these keys fits."""
        places = [
            place
            for place in self._places[own.name]
            if all(code == getattr(place, key) for key, code in own.keys.items())
        ]
        known = self._known[own.name]
        if known.input == "assumptions" and not own.keys:
            # A choice for the coverage stands for each age or variable without one of its own.
            for key in {key for place in places for key in place.keys}:
                fed = (place for outlet in known.outlets for place in self._places[outlet.name])
                return [own._replace(**{key: code}) for code in {getattr(p, key) for p in fed}]
        return places or [own]

    def _is_taken(self, place: Place, own: Place) -> bool:
        """Whether a row that names more keys gives the place another value."""
        record = self._records.get(place)
        if not record or not record["selected_in"]:
            return False
        wider = self._records.get(own, {}) if place != own else {}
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

    def _by_precedence(self, own: Place, taken: list[Place], is_whole: bool) -> Mask:
        rows, fixed = [], []
        for place in taken:
            record = self._records[place]
            if record["input"] == "assumptions" and place.variable != ANY:
                rows.append(self._clearing(place))
            elif record["given_in"] == "decisions" and not record["overrides"]:
                # The word indicated would take the value's place too, so the decision is withdrawn.
                keys = {key: code for key, code in record["given_keys"].items() if code != ANY}
                rows.append({"name": own.name, "value": ""} | keys)
            else:
                fixed.append(place)
        where = self._where([self._with_given_keys(place) for place in taken], own)
        words = f"It has no effect, since another value stands {where}"
        if not is_whole:
            words = f"It does not apply {where}, where another value stands"
        if fixed:
            inputs = self._filing.places.files_of(self._known[own.name].input)
            return Mask(f"{words}: change that too, or take it out of {inputs}.", [], is_whole)
        return Mask(f"{words}.", _distinct(rows), is_whole)

    def _reach(self, place: Place) -> Reach:
        if place not in self._reaches:
            reach = _either(self._ways(place))
            unmet = {
                f"unless {conditions()[name].words}"
                for name in self._known[place.name].needs
                if not self._holds(name, place)
            } | self._set_by_manual(place)
            self._reaches[place] = (
                reach._replace(is_open=False, unmet=reach.unmet | unmet) if unmet else reach
            )
        return self._reaches[place]

    def _ways(self, place: Place) -> Iterator[Reach]:
        known = self._known[place.name]
        outlets = [(outlet, fed) for outlet in known.outlets for fed in self._fed(place, outlet)]
        if not outlets or place.territory != ANY or self._facts.get(known.acts):
            yield Reach(is_open=True)
        for outlet, fed in outlets:
            record = self._records[fed]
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
        record = self._records.get(tail, {})
        if tail.name != place.name and record.get("indicated_by") and not record["is_selected"]:
            reach = self._reach(tail)
            yield reach._replace(selected=frozenset(), usual=reach.selected)

    def _fed(self, place: Place, outlet: Outlet) -> Iterator[Place]:
        for fed in self._places[outlet.name]:
            shared = (
                key for key in ("variable", "age_months") if key in place.keys and key in fed.keys
            )
            if all(getattr(place, key) == getattr(fed, key) for key in shared):
                year_age = self._records[fed]["year_age"]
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
        tail_age = tail.name != place.name and self._records.get(tail, {}).get("tail_age")
        if tail_age and place.age_months.isdigit() and tail_age <= int(place.age_months):
            others.append(tail)
        return frozenset(other for other in others if self._is_selected(other))

    def _is_selected(self, place: Place) -> bool:
        record = self._records.get(place, {})
        is_flag = self._known[place.name].kind == "flag"
        return bool(record.get("selected_value" if is_flag else "is_selected"))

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
            places = self._places[selection]
            if wanted == "here":
                places = [place for place in places if at.year in (ANY, place.year)]
            elif at.variable != ANY:
                own = [place for place in places if place.variable == at.variable]
                places = own or [place for place in places if place.variable == ANY]
            if any(self._meets(place, wanted) for place in places):
                return True
        return False

    def _meets(self, place: Place, wanted: list[str] | str) -> bool:
        record = self._records[place]
        if isinstance(wanted, list):
            return record["text_value"] in wanted
        if wanted == "selected":
            return bool(record["is_selected"])
        return bool(record["selected_value"]) or place in self._implied_weights

    def _on_the_way(self, own: Place, reach: Reach) -> list[Mask]:
        is_of_rates = all(c.startswith(RATE_CALCULATIONS) for c in self._known[own.name].used_in)
        whole = f"It does not reach {'the proposed rates' if is_of_rates else 'the indication'}"
        masks = [
            Mask(f"{whole}{',' * unmet.startswith('since')} {unmet}.")
            for unmet in sorted(reach.unmet)
        ]
        selected = reach.selected or (frozenset() if reach.is_open else reach.usual)
        # To clear a selection would not help while a need is unmet.
        if masks or not selected:
            return masks
        by_name = defaultdict(list)
        for place in sorted(selected, key=self._order):
            by_name[place.name].append(place)
        named = []
        for name, places in by_name.items():
            is_everywhere = len(places) == len(self._places[name])
            where = "" if is_everywhere else self._where(places, Place(name))
            named.append(f"the {self._label(name)} {where}".strip())
        verb = "is" if len(named) == 1 else "are"
        words = f"{whole}, since {_listed(named)} {verb} selected."
        if reach.is_open:
            words = f"It has only part of its effect, since {_listed(named)} {verb} selected."
        if self._is_selected(own) and (underived := self._underived(selected)):
            advice = f", and the other inputs are not enough to derive {underived}."
            return [Mask(words.removesuffix(".") + advice, [], not reach.is_open)]
        rows = [self._clearing(place) for places in by_name.values() for place in places]
        return [Mask(words, rows, not reach.is_open)]

    def _underived(self, places: Iterable[Place]) -> str:
        """Those that would be missing if they were cleared, in words."""
        records = [self._records[place] for place in places]
        names = {r["name"] for r in records if r["is_required"] and not r["indicated_by"]}
        return _listed([f"the {self._label(name)}" for name in sorted(names)])

    def _with_given_keys(self, place: Place) -> Place:
        """A tail or a factor to ultimate may be given for an age, which its place does not have."""
        age = self._records[place]["given_keys"]["age_months"]
        return place._replace(age_months=age) if place.age_months == ANY else place

    def _clearing(self, place: Place) -> Row:
        """It names at least the keys of the row that decides, to come before it."""
        is_aged = place.year == ANY or self._records[place]["given_keys"]["year"] != ANY
        keys = (self._with_given_keys(place) if is_aged else place).keys
        return {"name": place.name, "value": "indicated"} | keys

    def _where(self, places: Sequence[Place], own: Place) -> str:
        """By the first key that tells the places from the selection's own."""
        for key, phrase in [
            ("territory", "in territory {}"),
            ("variable", "for {}"),
            ("level", "for {}"),
            ("year", "in {}"),
            ("age_months", "at {} months"),
        ]:
            codes = {getattr(place, key) for place in places}
            if key not in own.keys and ANY not in codes:
                ordered = sorted(codes, key=lambda code: self._filing.order(key, code))
                labels = [self._filing.label(key, code) for code in ordered]
                if len(labels) > MOST_NAMED:
                    return phrase.format(f"{len(labels)} of those from {labels[0]} to {labels[-1]}")
                return phrase.format(_listed(labels))
        return "in part" if len(places) > 1 else ""

    def _label(self, name: str) -> str:
        label = self._filing.label("", name.removeprefix("selected_"))
        return label if label[:2].isupper() else label[:1].lower() + label[1:]

    def _order(self, place: Place) -> list[object]:
        return [self._filing.order(*named) for named in place._asdict().items()]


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


def _listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def _distinct(rows: Iterable[Row]) -> list[Row]:
    return list({tuple(row.items()): row for row in rows}.values())
