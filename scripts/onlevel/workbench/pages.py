"""One page of the review, for one coverage, from the web report's tables and charts."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from jinja2 import Environment
from markupsafe import Markup

from onlevel.common.known_selections import known_selections
from onlevel.common.spec import input_specs
from onlevel.engine.findings import worded_for_user
from onlevel.output.database import Connection
from onlevel.reports.catalog import exhibits
from onlevel.reports.charts import (
    Chart,
    classes,
    loss_ratios,
    relativities,
    tornado,
    trends,
    waterfall,
)
from onlevel.reports.filing import Filing, Record, load_filing, records_of, scenarios
from onlevel.reports.formats import in_brief
from onlevel.reports.sheets import Sheet, sheets_named
from onlevel.reports.tables import Heading, Table, tables_of
from onlevel.reports.web.page import templates
from onlevel.reports.web.steps import Steps
from onlevel.workbench import decisions
from onlevel.workbench.edits import Edits, known, shown
from onlevel.workbench.session import Scope, Session

ASSETS = Path(__file__).with_name("assets")
PAGES = {
    "overview": "Overview",
    "development": "Development",
    "trend": "Trend",
    "assumptions": "Assumptions",
    "classes": "Territories and classes",
    "scenarios": "Scenarios",
    "exhibits": "All exhibits",
    "history": "History",
}
CHARTS = {
    "loss_ratios": loss_ratios.charts,
    "trends": trends.charts,
    "territories": relativities.charts,
    "variables": classes.variable_charts,
    "histogram": classes.histograms,
    "waterfall": waterfall.charts,
    "tornado": tornado.charts,
}
# The first of these words in a finding's input, column or rule says which page has its figure.
TOPICS = {
    "development": ("triangle", "link", "tail", "development", "_weight ", "claim_", "losses"),
    "trend": ("trend", "projection"),
    "classes": ("territor", "class", "rating", "relativ", "polic", "level_", "glm", "target"),
    "assumptions": ("",),
}
MOST_FINDINGS = 200
METHODS = [c for c in exhibits()["ultimate_selection"].figures if c.name.endswith("_weight")]
COVERAGES_SQL = """
    select segment, coverage, max(credibility_weighted_change) as change,
        max(indicated_average_premium) as rate, max(on_level_earned_premium) as premium,
        max(projected_loss_ratio) as loss_ratio, max(credibility) as credibility
    from (select distinct filing, segment, coverage from onlevel_working.int_selection_places)
    left join (from main.indications where scenario = $2) using (filing, segment, coverage)
    where filing = $1 group by all order by premium desc nulls last, segment, coverage
"""


@cache
def environment() -> Environment:
    found = templates(ASSETS)
    found.globals |= {"movement": movement, "methods": METHODS}
    found.filters["json"] = json.dumps
    return found


@dataclass
class View:
    """What the template asks of a coverage."""

    session: Session
    scope: Scope
    filing: Filing
    edits: Edits
    coverages: list[Record]
    scenarios: dict[str, list[str]]

    def sheets(self, *names: str) -> list[Sheet]:
        return [sheet for name in names for sheet in sheets_named(self.filing, name)]

    def brief(self, sheet: Sheet, *names: str) -> Table:
        columns = (sheet.exhibit.columns[name] for name in names)
        headings = [Heading(self.filing.heading(column), "", column) for column in columns]
        return tables_of(self.filing, sheet.exhibit, sheet.rows, headings)[0]

    def charts(self, kind: str) -> list[tuple[Chart, Markup]]:
        # Vega escapes the text that it draws.
        return [
            (chart, Markup(_drawn(json.dumps(chart.spec)))) for chart in CHARTS[kind](self.filing)
        ]

    def assumptions(self, names: Iterable[str] | None = None) -> list[Record]:
        every = [s.name for s in known_selections() if s.input == "assumptions"]
        rows = []
        for name in (name for name in names or every if self.edits.places.get(name)):
            selection, edit = self.edits.selection(name, {}), self.edits.typed(name)
            rows.append(
                {
                    "label": self.filing.label("", name),
                    "indicated": shown(name, selection.get("indicated_value")),
                    "basis": selection.get("basis", ""),
                    "meaning": known(name).meaning,
                    "origin": self.edits.origin(selection),
                    "reason": selection.get("reason"),
                    "edit": edit,
                }
            )
        return rows

    def findings(self) -> list[Record]:
        found = self.filing.findings[:MOST_FINDINGS]
        return [finding | self._leads_to(finding) for finding in found]

    def by_scenario(self) -> list[tuple[str, str]]:
        names = self.scenarios[self.scope.filing]
        return [(n, self.session.indication(self.scope._replace(scenario=n))[0]) for n in names]

    def overall(self) -> dict[str, str]:
        query = """
            select segment, credibility_weighted_change from main.overall_rate_level
            where filing = ? and scenario = ? and is_total
        """
        rows = self.session.connection.execute(query, self.scope[:2]).fetchall()
        return {segment: in_brief(change, "change1") for segment, change in rows}

    def _leads_to(self, finding: Record) -> Record:
        name, line, record = finding["input"], finding["line"], f"{finding['record']} "
        words = f"{name} {finding['column_name']} {finding['rule']}"
        owner = next(
            (c for c in self.coverages if f"{c['segment']} {c['coverage']} " in record), None
        )
        cells = []
        if line and name in input_specs() and not input_specs()[name].is_records:
            query = f"from onlevel_shaped.{name} where source_line = ?"
            for row in records_of(self.session.connection, query, line)[:1]:
                cells = [(key, cell) for key, cell in row.items() if cell and "source_" not in key]
        return {
            "message": worded_for_user(finding["message"], finding["record"]),
            "place": str(self.filing.places.of(name, line, finding["column_name"])) if name else "",
            "owner": owner,
            "page": next(page for page, signs in TOPICS.items() if any(s in words for s in signs)),
            "cells": cells,
        }


def render(session: Session, asked: Mapping[str, str]) -> tuple[dict[str, Any], Steps | None]:
    """The parts of the page, and the trails of its figures. A key that is not there falls back."""
    revision = session.refresh()
    changes = decisions.history(session.folder)
    state: dict[str, Any] = {"revision": revision, "errors": session.errors[:MOST_FINDINGS]}
    state["undo"] = bool(decisions.last_to_undo(changes))
    if session.errors:
        return state, None
    view = _view(session, asked)
    page, steps = asked["page"] if asked.get("page") in PAGES else "overview", Steps(view.filing)
    context = {
        "view": view,
        "filing": view.filing,
        "scope": view.scope,
        "page": page,
        "pages": PAGES,
    }
    context |= {"steps": steps, "attributes": view.edits.attributes, "in_brief": in_brief}
    context |= {
        "changes": changes,
        "exhibit": asked.get("exhibit"),
        "moved": last_change(view.scope, changes, session.indication(view.scope)[0]),
    }
    parts = environment().get_template("pages.html").make_module(context).__dict__
    state |= {name: str(parts[name]()) for name in ("pickers", "links", "headline")}
    state |= {"main": str(parts[page]()), "keys": view.scope._asdict() | {"page": page}}
    return state, steps


def _view(session: Session, asked: Mapping[str, str]) -> View:
    connection: Connection = session.connection
    every = scenarios(connection)
    code = asked["filing"] if asked.get("filing") in every else next(iter(every))
    scenario = asked["scenario"] if asked.get("scenario") in every[code] else "base"
    coverages = records_of(connection, COVERAGES_SQL, code, scenario)
    keys = [(row["segment"], row["coverage"]) for row in coverages] or [("", "")]
    wanted = (asked.get("segment"), asked.get("coverage"))
    scope = Scope(code, scenario, *next((key for key in keys if key == wanted), keys[0]))
    part = {"segment": [scope.segment], "coverage": [scope.coverage]}
    filing = load_filing(connection, code, scenario, for_documents=False, part=part)
    coverages.sort(
        key=lambda c: (
            filing.order("segment", c["segment"]),
            filing.order("coverage", c["coverage"]),
        )
    )
    return View(session, scope, filing, Edits(connection, filing, scope), coverages, every)


def last_change(scope: Scope, changes: list[decisions.Change], indication: str) -> str:
    moved = _moved(scope, changes, indication)
    return f"Last change: {moved}" if moved else "The indication"


def _moved(scope: Scope, changes: list[decisions.Change], indication: str) -> str:
    """What the last change to this coverage did, unless something else has moved it since."""
    for row in (change.rows[0] for change in reversed(changes)):
        is_own = row["filing"] in ("", scope.filing) and row["scenario"] == scope.scenario
        if is_own and (row["segment"], row["coverage"]) == scope[2:]:
            before, after = row["indication_before"], row["indication_after"]
            return movement(before, after) if after == indication else ""
    return ""


def movement(before: str, after: str) -> str:
    try:
        start, end = (Decimal(text.replace(",", "").removesuffix("%")) for text in (before, after))
    except ArithmeticError:
        return ""
    unit = " points" if after.endswith("%") else ""
    return f"{end - start:+,}{unit}, from {before}" if end != start else "no change"


@lru_cache(maxsize=64)
def _drawn(spec: str) -> str:
    return Chart("", None, json.loads(spec), "").svg
