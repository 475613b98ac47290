"""What can be done to a figure or an assumption. The browser shows these, and sends one back."""

import json
from collections import defaultdict
from typing import Any

from onlevel.output.database import Connection
from onlevel.reports.filing import Figure, Filing
from onlevel.workbench.decisions import INDICATED, WHOLE_POLICY, Row, keys_of, place_of
from onlevel.workbench.masks import Mask, Masks
from onlevel.workbench.session import Scope
from onlevel.workbench.standing import Standing, withdrawal
from onlevel.workbench.words import known, reach_of, shown, title_of, value_of

# It has `options`, each a `label` and `rows`. A row without a value takes the one that is typed.
Edit = dict[str, Any]


class Edits:
    def __init__(self, connection: Connection, filing: Filing, scope: Scope) -> None:
        self.filing, self.scope = filing, scope
        self.standing = Standing(connection, filing, scope)
        self.masks = Masks(connection, filing, scope)
        query = """
            select name, territory, year, age_months from onlevel_working.int_selection_places
            where filing = ? and segment = ? and coverage = ? and variable = '*'
        """
        self.places: dict[str, set[tuple[str, ...]]] = defaultdict(set)
        for name, *place in connection.execute(query, [scope.filing, *scope[2:]]).fetchall():
            self.places[name].add(tuple(place))
        # The names that the page has offered so far.
        self.offered: set[str] = set()

    def typed(self, name: str, keys: Row | None = None, title: str = "") -> Edit:
        """To type a value, or to go back to the indicated one."""
        keys = {key: str(code) for key, code in (keys or {}).items()}
        row, selection = {"name": name} | keys, self.standing.selection(name, keys)
        indicated = shown(name, selection.get("indicated_value"))
        origin = self.standing.origin(selection)
        options = [{"label": "Save", "rows": [row]}]
        if selection.get("basis") == "selected":
            label = "Use the indicated" if indicated else "Clear"
            options.append({"label": label, "rows": [row | {"value": INDICATED}]})
        edit = {
            "title": title or title_of(row, self.filing.label),
            "meaning": known(name).meaning,
            "indicated": indicated,
            "origin": origin and f"From {origin}.",
            "value": value_of(selection),
            "reason": selection.get("reason") or "",
            "is_decided": selection.get("input") == "decisions",
            "choices": known(name).choices,
            "options": options,
        }
        return self.offer(name, keys, edit)

    def offer(self, name: str, keys: Row, edit: Edit, through: str = "") -> Edit:
        """Adds what masks it or what it acts `through`, how to clear that, and how to withdraw."""
        first, *others = edit["options"]
        own = set(map(place_of, first["rows"]))
        masks = [
            mask
            for mask in self.masks_of(through or name, keys)
            if not (mask.rows and set(map(place_of, mask.rows)) <= own)
        ]
        clearing = {place_of(row): row for mask in masks for row in mask.rows}
        if rows := [row for place, row in clearing.items() if place not in own]:
            label = f"{first['label']}, and clear what masks it"
            others.insert(0, {"label": label, "rows": first["rows"] + rows})
        options = [o | {"rows": self.replacing(o["rows"])} for o in (first, *others)]
        self.offered |= {row["name"] for option in edit["options"] for row in option["rows"]}
        if decided := self.standing.decided(name, keys):
            is_wide = "*" in (decided[0]["segment"], decided[0]["coverage"])
            label = f"Withdraw for {reach_of(decided[0], self.filing.label)}"
            options.append({"label": label if is_wide else "Withdraw", "rows": withdrawal(decided)})
        return {
            "id": " ".join([*place_of({"name": name} | keys), keys.get("coverage", "")]),
            "name": name,
            "keys": keys,
            "masks": [mask.words for mask in masks],
            "has_reach": name not in WHOLE_POLICY,
        } | (edit | {"options": options})

    def masks_of(self, name: str, keys: Row) -> list[Mask]:
        return self.masks.of(name, keys_of(keys))

    def replacing(self, rows: list[Row]) -> list[Row]:
        """Each with the value that it replaces, for the history."""
        return [
            row | {"value_before": value_of(self.standing.selection(row["name"], row))}
            for row in rows
        ]

    def clearing(self, *names: str) -> list[Row]:
        """Rows that let whatever is selected of these be derived again."""
        return [
            {"name": name, "value": INDICATED} | keys_of(selection)
            for name in names
            for selection in self.standing.selected(name)
            if not selection["territory"]
        ]

    def of_selection(self, figure: Figure) -> Edit | None:
        column, values = figure.column, figure.row.values
        if "selection" not in f"{column.formula} {column.total}":
            return None
        name = (column.selects or column.name).format(**values)
        if values.get("variable") and values.get("level"):
            keys = {key: values[key] for key in ("variable", "level")}
            return self._in_exhibit(name, keys, figure)
        for place in sorted(self.places[name], key=lambda place: place.count("*")):
            keys = keys_of(dict(zip(("territory", "year", "age_months"), place, strict=True)))
            if all(str(values.get(key)) == code for key, code in keys.items()):
                return self._in_exhibit(name, keys, figure)
        return None

    def _in_exhibit(self, name: str, keys: Row, figure: Figure) -> Edit:
        """Until a relativity or a deviation is selected, only its exhibit has its value."""
        edit, values = self.typed(name, keys), figure.row.values
        if not edit["value"] and known(name).input == "factors":
            edit["value"] = shown(name, figure.value)
            edit["options"][0]["rows"][0]["value_before"] = edit["value"]
        indicated, weighted = (
            shown(name, values.get(name.replace("selected_", kind)))
            for kind in ("indicated_", "weighted_")
        )
        if name.startswith("selected_") and indicated:
            edit["indicated"] = indicated + (weighted and f", or {weighted} with its credibility")
        return edit


def attributes_of(edit: Edit | None) -> dict[str, object]:
    if not edit:
        return {}
    return {"data-edit": json.dumps(edit), "data-masked": "yes" if edit.get("masks") else None}
