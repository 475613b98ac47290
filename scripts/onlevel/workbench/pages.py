"""One page of the review, for one coverage, from the web report's tables and charts."""

import json
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment

from onlevel.reports.catalog import exhibits
from onlevel.reports.filing import Figure
from onlevel.reports.formats import in_brief
from onlevel.reports.web.page import templates
from onlevel.reports.web.steps import Steps
from onlevel.workbench import classes, decisions, impact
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
MOST_FINDINGS = 200
METHODS = [c for c in exhibits()["ultimate_selection"].figures if c.name.endswith("_weight")]


@cache
def environment() -> Environment:
    found = templates(ASSETS)
    found.globals |= {"movement": movement, "methods": METHODS, "findings": findings}
    found.filters["json"] = json.dumps
    return found


def render(session: Session, asked: Mapping[str, str]) -> tuple[dict[str, Any], Steps | None]:
    """The parts of the page, and the trails of its figures. A key that is not there falls back."""
    revision = session.refresh()
    changes = decisions.history(session.folder)
    state: dict[str, Any] = {"revision": revision, "errors": session.errors[:MOST_FINDINGS]}
    state["undo"] = bool(decisions.last_to_undo(changes))
    if session.errors:
        return state, None
    view = view_of(session, asked)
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
    context |= CONTEXTS[page](view, asked) if page in CONTEXTS else {}
    parts = environment().get_template("frame.html").make_module(context).__dict__
    state |= {name: str(parts[name]()) for name in ("pickers", "links", "headline")}
    main = environment().get_template(f"pages/{page}.html").render(context)
    state |= {"main": main, "keys": view.scope._asdict() | {"page": page}}
    return state, steps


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
