"""One page of the review, for one coverage, from the web report's tables and charts."""

import json
from collections.abc import Callable, Mapping
from functools import cache, partial
from pathlib import Path
from typing import Any

from jinja2 import Environment

from onlevel.reports.catalog import exhibits
from onlevel.reports.filing import Figure
from onlevel.reports.formats import in_brief
from onlevel.reports.web.page import templates
from onlevel.reports.web.steps import Steps
from onlevel.workbench import choices, classes, decisions, impact, notices, scenarios, words
from onlevel.workbench.contents import LISTED_ON
from onlevel.workbench.edits import attributes_of
from onlevel.workbench.findings import findings
from onlevel.workbench.session import Scope, Session
from onlevel.workbench.view import View, view_of

ASSETS = Path(__file__).with_name("assets")
PAGES = {
    "overview": "Overview",
    "development": "Development",
    "trend": "Trend",
    "assumptions": "Assumptions",
    "territories": "Territories",
    "classes": "Classes",
    "impact": "Impact",
    "scenarios": "Scenarios",
    "exhibits": "All exhibits",
    "history": "History",
}
# What a page's template needs beyond the view, and a headline other than the indication.
CONTEXTS: dict[str, Callable[[View, Mapping[str, str]], dict[str, Any]]] = {
    "territories": classes.territories,
    "classes": classes.context,
    "impact": impact.context,
}
HEADLINES: dict[str, Callable[[View], tuple[str, Figure | None, str]]] = {"impact": impact.headline}
MOST_ERRORS = 200
METHODS = [c for c in exhibits()["ultimate_selection"].figures if c.name.endswith("_weight")]


@cache
def environment() -> Environment:
    found = templates(ASSETS)
    found.globals |= {"methods": METHODS, "findings": findings, "in_brief": in_brief}
    found.globals |= {"pages": PAGES, "words": words, "attributes_of": attributes_of}
    found.globals |= {"bornhuetter_ferguson": choices.bornhuetter_ferguson}
    found.globals |= {"leaving_out": choices.leaving_out, "listed_on": LISTED_ON}
    found.globals |= {"differences": scenarios.differences, "notices": notices}
    found.filters["json"] = json.dumps
    return found


def render(session: Session, asked: Mapping[str, str]) -> tuple[dict[str, Any], Steps | None]:
    """The parts of the page, and the trails of its figures. A key that is not there falls back."""
    state: dict[str, Any] = {"revision": session.refresh(), "errors": session.errors[:MOST_ERRORS]}
    changes = decisions.history(session.folder)
    page = asked["page"] if asked.get("page") in PAGES else "overview"
    view = None if session.errors else view_of(session, asked)
    scope = view.scope if view else Scope(*(asked.get(key, "") for key in Scope._fields))
    label: words.Label = view.filing.label if view else words.as_coded
    for action, change in decisions.to_take_back(changes).items():
        state[action] = words.change_of(change, label) if change else ""
    state["keys"] = scope._asdict() | {"page": page}
    context = {"scope": scope, "page": page, "changes": changes, "label": label}
    if not view:
        state["main"] = _page(page if page == "history" else "broken", context)
        return state | _parts(context, "links"), None
    steps = Steps(view.filing)
    context |= {"view": view, "filing": view.filing, "steps": steps, "asked": asked}
    context |= {"attributes": partial(choices.attributes, view.edits)}
    context |= CONTEXTS[page](view, asked) if page in CONTEXTS else {}
    context["heads"] = HEADLINES[page](view) if page in HEADLINES else _indication(view, changes)
    context["heads_segment"] = page in HEADLINES
    state["main"] = _page(page, context)
    state |= {"subject": words.reach_of(scope._asdict(), label), "reaches": view.reaches()}
    state["heads_indication"] = page not in HEADLINES
    # After the page, since what is said above and below it depends on what it offers.
    return state | _parts(context, "pickers", "links", "headline", "warnings", "decided"), steps


def _page(name: str, context: Mapping[str, Any]) -> str:
    return environment().get_template(f"pages/{name}.html").render(context)


def _parts(context: dict[str, Any], *names: str) -> dict[str, str]:
    parts = environment().get_template("frame.html").make_module(context).__dict__
    return {name: str(parts[name]()) for name in names}


def _indication(view: View, changes: list[decisions.Change]) -> tuple[str, Figure | None, str]:
    text, change = view.session.indication(view.scope)
    name = "indicated_average_premium" if change is None else "credibility_weighted_change"
    totals = (row for row in view.filing.rows.get("rate_level", []) if row.is_total)
    figure = next((Figure(row, name) for row in totals), None) if text else None
    return text or "No indication", figure, last_change(view.scope, changes, text)


def last_change(scope: Scope, changes: list[decisions.Change], indication: str) -> str:
    """What the last change to this coverage did, unless something else has moved it since."""
    for row in (change.rows[0] for change in reversed(changes)):
        of = row["indication_of"] or f"{row['segment']} {row['coverage']}"
        is_own = row["filing"] in ("", scope.filing) and row["scenario"] == scope.scenario
        if is_own and of == " ".join(scope[2:]):
            moved = words.movement(row["indication_before"], row["indication_after"])
            if moved and row["indication_after"] == indication:
                return f"Last change: {moved}"
            break
    return "The indication"
