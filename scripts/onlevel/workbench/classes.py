"""The pages of territories and of classes: a table of levels, with its chart beside it."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from markupsafe import Markup

from onlevel.reports.charts import Chart, classes, lift, relativities
from onlevel.reports.sheets import Sheet
from onlevel.reports.tables import Heading, Table, tables_of
from onlevel.workbench.view import View, drawn
from onlevel.workbench.words import shown

# Short, so that the table leaves room for its chart.
LEVELS = {
    "current_relativity": "Present",
    "indicated_relativity": "Indicated",
    "credibility": "Credibility",
    "weighted_relativity": "Weighted",
    "selected_relativity": "Selected",
}
TERRITORIES = {
    "indicated_deviation": "Indicated deviation",
    "deviation": "Selected deviation",
    "rate_change": "Rate change",
}
# For a coverage that has no change to spread over them.
DEVIATIONS = {
    "premium_relativity": "Current relativity",
    "combined_relativity": "Indicated relativity",
    "indicated_deviation": "Indicated deviation",
}
OWN_CHOICES = (
    "relativity_method",
    "relativity_shape",
    "class_credibility_standard",
    "variable_held",
)


class Picture(NamedTuple):
    description: str
    svg: Markup
    notes: str


def territories(view: View, _: Mapping[str, str]) -> dict[str, Any]:
    tables = [table_of(view, sheet, TERRITORIES) for sheet in view.sheets("proposed_rates")]
    return {
        "tables": tables
        or [table_of(view, sheet, DEVIATIONS) for sheet in view.sheets("territory_deviation")],
        "pictures": narrowed(relativities.charts(view.filing), 0.6),
        "others": coverages_in(view, "territory_deviation"),
    }


def context(view: View, asked: Mapping[str, str]) -> dict[str, Any]:
    """One variable at a time, since a manual may have a hundred."""
    sheets = {sheet.keys["variable"]: sheet for sheet in view.sheets("class_relativities")}
    if not sheets:
        return {"variables": {}, "others": coverages_in(view, "class_relativities")}
    variable = asked["variable"] if asked.get("variable") in sheets else next(iter(sheets))
    charts = dict(zip(sheets, classes.variable_charts(view.filing), strict=True))
    sheet = sheets[variable]
    return {
        "variables": {code: own.labels["variable"] for code, own in sheets.items()},
        "variable": variable,
        "sheet": sheet,
        "table": table_of(view, sheet, LEVELS),
        "applies": sheet.rows[0].values,
        "standard": _standard(view, sheet),
        "own": dict(
            zip(OWN_CHOICES, view.assumptions(OWN_CHOICES, {"variable": variable}), strict=True)
        ),
        "pictures": narrowed([charts[variable]], 0.6),
        "lift": narrowed(lift.charts(view.filing), 1),
    }


def _standard(view: View, sheet: Sheet) -> str:
    """That of whichever exhibit gives the variable its credibility, by level or by layer."""
    name = "class_credibility_standard"
    layers = view.filing.rows.get("limited_severities", [])
    for row in (*sheet.rows, *layers):
        if row.values["variable"] == sheet.keys["variable"] and row.values[name] is not None:
            return shown(name, row.values[name])
    return "Not used" if view.edits.standing.selection(name, {}).get("value") else "None"


def coverages_in(view: View, mart: str) -> list[Mapping[str, Any]]:
    """Those of the filing that have rows there, for a page with nothing to show of this one."""
    query = f"select distinct segment, coverage from main.{mart} where filing = ? and scenario = ?"
    found = set(view.session.connection.execute(query, view.scope[:2]).fetchall())
    return [row for row in view.coverages if (row["segment"], row["coverage"]) in found]


def narrowed(charts: Iterable[Chart], share: float) -> list[Picture]:
    """Narrower panels with lettering of the usual size, and their notes as text that can wrap."""

    def narrow(part: dict[str, Any]) -> dict[str, Any]:
        is_panel = "width" in part and ("mark" in part or "layer" in part)
        return part | {"width": round(part["width"] * share)} if is_panel else part

    pictures = []
    for chart in charts:
        spec = json.loads(json.dumps(chart.spec), object_hook=narrow)
        notes = " ".join(spec.pop("title", {}).get("text", []))
        pictures.append(Picture(chart.description, drawn(json.dumps(spec)), notes))
    return pictures


def table_of(view: View, sheet: Sheet, names: Mapping[str, str]) -> Table:
    """These columns in one table, even where the exhibit prints them in several."""
    headings = [Heading(text, "", sheet.exhibit.columns[name]) for name, text in names.items()]
    tables = tables_of(view.filing, sheet.exhibit, sheet.rows, headings)
    lines = [
        replace(parts[0], cells=[cell for part in parts for cell in part.cells])
        for parts in zip(*(table.lines for table in tables), strict=True)
    ]
    return replace(tables[0], headings=headings, lines=lines)
