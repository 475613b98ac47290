"""Leads from a finding to its coverage, its page, its figure and its line."""

import re
from collections import defaultdict
from functools import cache

from onlevel.common.known_selections import known_selections
from onlevel.common.rules import rules
from onlevel.common.spec import input_specs
from onlevel.reports.filing import Record, records_of
from onlevel.workbench.view import View
from onlevel.workbench.wording import worded

__all__ = ["findings", "worded"]

Coverage = tuple[str, str]

OWNER = ("segment", "coverage")
KEYS = ("territory", "variable", "level", "year", "age_months")
# The first that fits a selection's name, or else a finding's rule or input, has its figure.
PAGES = {
    "impact": "^policy_change|cap_shortfall|policy_fee|minimum_premium|^in_force|new_business"
    "|_off_target|^target_(not|from)|^no_target|_reproduced|^policy_incomplete|^fee_",
    "territories": "territor|deviation|industry|levy|half_year|development_(adjustment|cancelled)",
    "classes": "relativity|^class_|^glm_|^variable_held|^base_rate|^claim_(amounts|sizes)|^rating_",
    "development": "link|tail|development|triangle|^claim_|^excess|_year_excluded|^prior_method"
    "|^expected_|(ladder|bf|cod|benktander)_weight|^losses|^counts",
    "trend": "^(?!complement|sensitivity).*(trend|projection|reform)",
}
PAGES_OF_TOPICS = {
    "triangles": "development",
    "runs": "development",
    "territories": "territories",
    "manual": "classes",
    "classes": "classes",
}
# A row that a decision has replaced is not among them, and leads to that decision's figure.
SELECTION_ROWS = """
    with own as (from onlevel_working.int_selection_rows where filing = ?)
    select own.* replace (overrides.input as given_in, overrides.line as line), 1 as turn
    from own inner join onlevel_working.int_overrides as overrides
        on own.given_in = 'decisions' and own.line = overrides.decision_line
    union all select *, 2 from own order by turn
"""
# A row of selections has its variable and level in lower case.
SPELLINGS = """
    select distinct segment, coverage, variable, level from onlevel_working.int_selection_places
    where filing = ? and variable != '*'
"""


def findings(view: View) -> list[Record]:
    """Those of the whole filing. A segment or coverage is None unless it is about only that one."""
    if findings not in view.filing.cache:
        cells, selections = _cells(view), _selection_rows(view)
        view.filing.cache[findings] = [
            _led(view, finding, cells.get(line, {}), selections.get(line))
            for finding in view.filing.findings
            for line in [(finding["input"], finding["line"])]
        ]
    found: list[Record] = view.filing.cache[findings]
    return found


def _led(view: View, finding: Record, cells: Record, selection: Record | None) -> Record:
    coverages = _coverages(view, finding, selection or cells)
    name, keys = _figure(view, finding, selection, coverages)
    source, message = finding["input"], worded(finding["message"], finding["record"])
    owner = [
        codes.pop() if len(codes := {coverage[i] for coverage in coverages}) == 1 else None
        for i in range(len(OWNER))
    ]
    if len(coverages) == 1:
        labels = " ".join(map(view.filing.label, OWNER, coverages[0]))
        message = re.sub(rf"^{re.escape(' '.join(coverages[0]))}(?!\w)", lambda _: labels, message)
    # Of several coverages, it stays with the one on screen if it can.
    opened = view.scope[2:] if view.scope[2:] in coverages or not coverages else coverages[0]
    place = source and view.filing.places.of(source, finding["line"], finding["column_name"])
    return dict(zip(OWNER, owner, strict=True)) | {
        "severity": finding["severity"],
        "rule": finding["rule"],
        "message": message,
        "page": _page(finding, name),
        "name": name,
        "keys": keys,
        "target": dict(zip(OWNER, opened, strict=True)) | ({"figure": name} if name else {}) | keys,
        "place": str(place or ""),
        "cells": list(cells.items()),
    }


def _coverages(view: View, finding: Record, row: Record) -> list[Coverage]:
    """Those that its row fits, and of them the ones that its record or its message starts with."""
    given = [str(row.get(key) or "*").strip().casefold() for key in OWNER]
    fitting = [
        (c["segment"], c["coverage"])
        for c in view.coverages
        if all(code in ("*", c[key].casefold()) for key, code in zip(OWNER, given, strict=True))
    ]
    for text in (finding["message"], finding["record"] or ""):
        named = [c for c in fitting if re.match(rf"{re.escape(' '.join(c))}(?:[ :,]|$)", text)]
        if named:
            longest = max(len(" ".join(coverage)) for coverage in named)
            return [coverage for coverage in named if len(" ".join(coverage)) == longest]
    return [coverage for coverage in fitting if coverage[0] == finding["record"]] or fitting


def _figure(
    view: View, finding: Record, selection: Record | None, coverages: list[Coverage]
) -> tuple[str | None, dict[str, str]]:
    if selection and selection["name"] in _inputs_of_names():
        keys = {key: str(selection[key]) for key in KEYS if selection[key] not in (None, "*")}
        return selection["name"], keys | _spelt(view, keys, coverages)
    words = [finding["column_name"]]
    if finding["input"] in ("factors", "assumptions") and finding["record"]:
        words += re.findall(r"\w+_\w+", finding["message"])
    name = next((word for word in words if word in _inputs_of_names()), None)
    if name and _inputs_of_names()[name] == "factors" and len(coverages) == 1:
        rest = (finding["record"] or "").removeprefix(" ".join(coverages[0]))
        if re.fullmatch(" [0-9]{4}", rest):
            return name, {"year": rest.strip()}
    return name, {}


def _spelt(view: View, keys: dict[str, str], coverages: list[Coverage]) -> dict[str, str]:
    """The variable and the level as the manual has them."""
    names = [name for name in ("variable", "level") if name in keys]
    if names and SPELLINGS not in view.filing.cache:
        places = records_of(view.session.connection, SPELLINGS, view.scope.filing)
        view.filing.cache[SPELLINGS] = places
    for place in view.filing.cache[SPELLINGS] if names else []:
        is_same = all(place[name].lower() == keys[name] for name in names)
        if is_same and (place["segment"], place["coverage"]) in coverages:
            return {name: place[name] for name in names}
    return {}


def _page(finding: Record, name: str | None) -> str:
    def fitting(word: str | None) -> str | None:
        return next((page for page, signs in PAGES.items() if re.search(signs, word or "")), None)

    if name:
        return fitting(name) or "assumptions"
    of_topic = PAGES_OF_TOPICS.get(rules()[finding["rule"]].topic)
    is_book = "impact" in (fitting(finding["rule"]), fitting(finding["input"]))
    found = "impact" if is_book and of_topic != "territories" else of_topic
    return found or fitting(finding["rule"]) or fitting(finding["input"]) or "assumptions"


def _cells(view: View) -> dict[tuple[str, int], Record]:
    """The row that each finding is at, as it was read."""
    connection, lines = view.session.connection, defaultdict(list)
    for finding in view.filing.findings:
        if finding["line"] and finding["input"] in input_specs():
            lines[finding["input"]].append(finding["line"])
    query = "select 'variable_' || slot, min(variable) from onlevel_shaped.variables group by 1"
    variables = dict(connection.execute(query).fetchall()) if lines else {}
    return {
        (name, row["source_line"]): {
            variables.get(key, key): str(cell)
            for key, cell in row.items()
            if cell not in (None, "") and not key.startswith("source_")
        }
        for name, numbers in lines.items()
        for row in records_of(
            connection, f"from onlevel_shaped.{name} where list_contains(?, source_line)", numbers
        )
    }


def _selection_rows(view: View) -> dict[tuple[str, int], Record]:
    rows = records_of(view.session.connection, SELECTION_ROWS, view.scope.filing)
    return {(row["given_in"], row["line"]): row for row in rows if row["line"]}


@cache
def _inputs_of_names() -> dict[str, str]:
    return {selection.name: selection.input for selection in known_selections()}
