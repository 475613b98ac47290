"""What can be done to a figure or an assumption. The browser shows these, and sends one back."""

import json
from collections import defaultdict
from decimal import Decimal
from functools import cache
from typing import Any

from onlevel.common.known_selections import Selection, known_selections
from onlevel.output.database import Connection
from onlevel.reports.filing import Figure, Filing, Record
from onlevel.reports.formats import formatted, usual
from onlevel.reports.tables import Cell
from onlevel.workbench.session import Scope

# A row without a value takes the one that is typed.
Row = dict[str, str]
Edit = dict[str, Any]

INDICATED = "indicated"
PLAIN_AVERAGES = ("volume_weighted", "simple", "geometric", "without_high_low")
# How far a link's growth is from its age's average, as a share of it, for each shade.
SHADES = (Decimal("0.15"), Decimal("0.35"), Decimal("0.7"))


@cache
def known(name: str) -> Selection:
    return next(selection for selection in known_selections() if selection.name == name)


def shown(name: str, value: Decimal | None) -> str:
    if known(name).kind in ("cost", "price"):
        return formatted(value, "per_unit")
    is_percent = known(name).kind in ("rate", "change", "share", "ratio", "portion")
    return formatted(value, "percent1" if is_percent else "number")


class Edits:
    def __init__(self, connection: Connection, filing: Filing, scope: Scope) -> None:
        self._filing, self._scope = filing, scope
        query = """
            select name, territory, year, age_months from onlevel_working.int_selection_places
            where filing = ? and segment = ? and coverage = ? and variable = '*'
        """
        self.places: dict[str, set[tuple[str, ...]]] = defaultdict(set)
        for name, *place in connection.execute(query, [scope.filing, *scope[2:]]).fetchall():
            self.places[name].add(tuple(place))
        query = "select decision_line, input, line, typed from onlevel_working.int_overrides"
        self._overridden = {line: rest for line, *rest in connection.execute(query).fetchall()}

    def selection(self, name: str, keys: Row) -> Record:
        where = (
            (keys["variable"], keys.get("level")) if "variable" in keys else keys.get("territory")
        )
        place = (name, *self._scope[2:], where, keys.get("year"), keys.get("age_months"))
        return self._filing.selections.get(place, {})

    def selected(self, name: str) -> list[Record]:
        every = self._filing.selections.values()
        return [s for s in every if s["name"] == name and s["basis"] == "selected"]

    def origin(self, selection: Record) -> str:
        """Where a selection is from, and any row of the user's own that it overrides."""
        if not selection.get("line"):
            return ""
        places = self._filing.places
        text = places.of(selection["input"], selection["line"]).row
        if selection["input"] == "decisions" and selection["line"] in self._overridden:
            name, line, typed = self._overridden[selection["line"]]
            text += f", which overrides {typed} in {places.of(name, line).row}"
        return text

    def typed(self, name: str, keys: Row | None = None, title: str = "") -> Edit:
        """To type a value, or to go back to the indicated one."""
        row = {"name": name} | (keys or {})
        selection = self.selection(name, keys or {})
        options = [{"label": "Save", "rows": [row]}]
        if selection.get("basis") == "selected":
            label = "Use the indicated" if selection["indicated_value"] is not None else "Clear"
            options.append({"label": label, "rows": [row | {"value": INDICATED}]})
        if (
            selection.get("input") == "decisions"
            and selection["selected_in"] == self._scope.scenario
        ):
            options.append({"label": "Withdraw", "rows": [row | {"value": ""}]})
        indicated, origin = shown(name, selection.get("indicated_value")), self.origin(selection)
        return {
            "title": " ".join([title or self._filing.label("", name), *(keys or {}).values()]),
            "meaning": " ".join(
                filter(None, [known(name).meaning, indicated and f"Indicated: {indicated}."])
            ),
            "origin": origin and f"From {origin}.",
            "value": selection.get("text_value") or shown(name, selection.get("value")),
            "choices": known(name).choices,
            "options": options,
        }

    def clearing(self, *names: str) -> list[Row]:
        """Rows that let whatever is selected of these be derived again."""
        return [
            {key: s[key] for key in ("name", "year", "age_months") if s[key]} | {"value": INDICATED}
            for name in names
            for s in self.selected(name)
            if not s["territory"]
        ]

    def attributes(self, cell: Cell) -> dict[str, object]:
        figure = cell.figure
        values = figure.row.values
        if (values.get("segment"), values.get("coverage")) != self._scope[2:]:
            return {}
        if (figure.row.table, figure.name) == ("development_triangle", "link_ratio"):
            return self._link(figure)
        edit = self._average(figure) or self._fit(figure) or self._of_selection(figure)
        return {"data-edit": json.dumps(edit)} if edit else {}

    def _of_selection(self, figure: Figure) -> Edit | None:
        column, values = figure.column, figure.row.values
        if "selection" not in f"{column.formula} {column.total}":
            return None
        name = (column.selects or column.name).format(**values)
        if values.get("variable"):
            return self.typed(name, {key: values[key] for key in ("variable", "level")})
        names = ("territory", "year", "age_months")
        for place in sorted(self.places[name], key=lambda place: place.count("*")):
            keys = {key: code for key, code in zip(names, place, strict=True) if code != "*"}
            if all(str(values.get(key)) == code for key, code in keys.items()):
                return self.typed(name, keys)
        return None

    def _link(self, figure: Figure) -> dict[str, object]:
        values = figure.row.values
        keys = {key: values[key] for key in ("segment", "coverage", "measure", "age_months")}
        [age] = self._filing.matching(self._filing.rows["development_factors"], keys)
        average, is_out = age.values["volume_weighted"] or Decimal(1), bool(values["is_excluded"])
        away = (values["link_ratio"] - average) / max(abs(average - 1), Decimal("0.02"))
        row = {"name": f"{values['measure']}_link_excluded", "value": str(int(not is_out))}
        row |= {key: str(values[key]) for key in ("year", "age_months")}
        edit = {
            "title": f"The link of {values['year']} from {values['age_months']} months",
            "meaning": f"This age's volume-weighted average is {formatted(average, 'factor')}.",
            "options": [{"label": "Include it" if is_out else "Exclude it", "rows": [row]}],
        }
        shade = sum(abs(away) > limit for limit in SHADES)
        return {
            "data-edit": json.dumps(edit),
            "data-stray": f"{'high' if away > 0 else 'low'}-{shade}" if shade else None,
            "data-excluded": "yes" if is_out else None,
        }

    def _average(self, figure: Figure) -> Edit | None:
        values, kind = figure.row.values, figure.name.removeprefix("latest_")
        if figure.row.table != "development_factors" or kind not in (*PLAIN_AVERAGES, "5", "3"):
            return None
        latest = f"{values['latest_links']:.0f}" if kind != figure.name else INDICATED
        average, years = ("volume_weighted", kind) if kind.isdigit() else (kind, latest)
        links = self.clearing(f"{values['measure']}_link_ratio")

        def rows(ages: list[str]) -> list[Row]:
            choice = {"link_average": average, "link_years": years}
            if years == INDICATED and not self.selected("link_years"):
                del choice["link_years"]
            chosen = [
                {"name": n, "age_months": a, "value": v} for a in ages for n, v in choice.items()
            ]
            return chosen + [row for row in links if "" in ages or row["age_months"] in ages]

        age, by_age = str(values["age_months"]), {p[2] for p in self.places["link_average"]} - {"*"}
        return {
            "title": f"{self._filing.heading(figure.column)} average",
            "meaning": "It is chosen for each of this coverage's triangles.",
            "options": [
                {"label": f"Select at {age} months", "rows": rows([age])},
                {"label": "Select at all ages", "rows": rows(["", *sorted(by_age)])},
            ],
        }

    def _fit(self, figure: Figure) -> Edit | None:
        values = figure.row.values
        if (figure.row.table, figure.name) != ("trend_fits", "annual_trend"):
            return None
        rate = {"value": str(usual(figure.value, "change2"))}
        past_and_future = self.clearing("past_loss_trend", "future_loss_trend")
        if values["series"] == "average_premium":
            options = [
                {"label": "Select as the premium trend", "rows": [rate | {"name": "premium_trend"}]}
            ]
        else:
            rows = [{"name": "trend_window", "value": str(values["points"])}]
            if "trend_seasonality" in self.places and self.selection("trend_seasonality", {}):
                rows.append(
                    {"name": "trend_seasonality", "value": "yes" if values["is_seasonal"] else "no"}
                )
            options = [
                {
                    "label": "Select this fit",
                    "rows": rows + self.clearing("loss_trend") + past_and_future,
                },
                {
                    "label": "Use as the loss trend",
                    "rows": [rate | {"name": "loss_trend"}, *past_and_future],
                },
            ]
        return {
            "title": f"{self._filing.label('series', values['series'])}, {values['points']} points",
            "meaning": "A fit is chosen for every series alike.",
            "options": options,
        }
