"""What keeps a selection from the results, in words, and the decisions that would clear it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from onlevel.output.database import Connection
from onlevel.reports.filing import Filing
from onlevel.workbench.decisions import Row
from onlevel.workbench.masks.places import ANY, KEYS, Place, Places
from onlevel.workbench.masks.ways import Reach, Ways
from onlevel.workbench.session import Scope

RATE_CALCULATIONS = ("class", "relativity", "deviation", "rates", "territory_rates")
MOST_NAMED = 6


@dataclass(frozen=True)
class Mask:
    words: str
    rows: list[Row] = field(default_factory=list)
    # Whether it keeps all of the value from the results, or only some.
    is_whole: bool = True


class Masks:
    def __init__(self, connection: Connection, filing: Filing, scope: Scope) -> None:
        self._filing, self._places = filing, Places(connection, scope)
        self._ways = Ways(connection, filing, scope, self._places)

    def of(self, name: str, keys: Row, *, stands: bool = False) -> list[Mask]:
        """For a value given at these keys in the scope, or for the one that `stands` there."""
        own = Place(name, **{key: str(keys.get(key) or ANY) for key in KEYS})
        if not self._places.named[name] and "variable" not in own.keys:
            return [Mask("It has no effect, since this coverage has nothing that uses it.")]
        places = self._places.covered(own)
        taken = [
            place
            for place in places
            if self._places.is_taken(place, own) and not (stands and place == own)
        ]
        masks = [self._by_precedence(own, taken, len(taken) == len(places))] if taken else []
        reach = self._ways.reach([p for p in places if p not in taken] or places)
        return masks + self._on_the_way(own, reach)

    def _by_precedence(self, own: Place, taken: list[Place], is_whole: bool) -> Mask:
        rows, fixed = [], []
        for place in taken:
            record = self._places.records[place]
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
            inputs = self._filing.places.files_of(self._places.known[own.name].input)
            return Mask(f"{words}: change that too, or take it out of {inputs}.", [], is_whole)
        return Mask(f"{words}.", _distinct(rows), is_whole)

    def _on_the_way(self, own: Place, reach: Reach) -> list[Mask]:
        is_of_rates = all(
            c.startswith(RATE_CALCULATIONS) for c in self._places.known[own.name].used_in
        )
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
            is_everywhere = len(places) == len(self._places.named[name])
            where = "" if is_everywhere else self._where(places, Place(name))
            named.append(f"the {self._label(name)} {where}".strip())
        verb = "is" if len(named) == 1 else "are"
        words = f"{whole}, since {_listed(named)} {verb} selected."
        if reach.is_open:
            words = f"It has only part of its effect, since {_listed(named)} {verb} selected."
        if self._places.is_selected(own) and (underived := self._underived(selected)):
            advice = f", and the other inputs are not enough to derive {underived}."
            return [Mask(words.removesuffix(".") + advice, [], not reach.is_open)]
        rows = [self._clearing(place) for places in by_name.values() for place in places]
        return [Mask(words, rows, not reach.is_open)]

    def _underived(self, places: Iterable[Place]) -> str:
        """Those that would be missing if they were cleared, in words."""
        records = [self._places.records[place] for place in places]
        names = {r["name"] for r in records if r["is_required"] and not r["indicated_by"]}
        return _listed([f"the {self._label(name)}" for name in sorted(names)])

    def _with_given_keys(self, place: Place) -> Place:
        """A tail or a factor to ultimate may be given for an age, which its place does not have."""
        age = self._places.records[place]["given_keys"]["age_months"]
        return place._replace(age_months=age) if place.age_months == ANY else place

    def _clearing(self, place: Place) -> Row:
        """It names at least the keys of the row that decides, to come before it."""
        is_aged = place.year == ANY or self._places.records[place]["given_keys"]["year"] != ANY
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


def _listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def _distinct(rows: Iterable[Row]) -> list[Row]:
    return list({tuple(row.items()): row for row in rows}.values())
