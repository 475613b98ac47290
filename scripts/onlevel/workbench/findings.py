"""Leads from a finding to its coverage, its page, its figure and its line."""

import re
from collections import defaultdict
from functools import cache

from onlevel.common.known_selections import known_selections
from onlevel.common.spec import input_specs
from onlevel.reports.filing import Record, records_of
from onlevel.workbench.classes import coverages_in
from onlevel.workbench.contents import MARTS, is_assumption, page_of
from onlevel.workbench.spelling import Spelling
from onlevel.workbench.view import View
from onlevel.workbench.wording import worded

__all__ = ["findings", "worded"]

Coverage = tuple[str, str]

OWNER = ("segment", "coverage")
KEYS = ("territory", "variable", "level", "year", "age_months")
# A row that a decision has replaced is not among them, and leads to that decision's figure.
SELECTION_ROWS = """
    with own as (from onlevel_working.int_selection_rows where filing = ?)
    select own.* replace (overrides.input as given_in, overrides.line as line), 1 as turn
    from own inner join onlevel_working.int_overrides as overrides
        on own.given_in = 'decisions' and own.line = overrides.decision_line
    union all select *, 2 from own order by turn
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
    name, keys = _figure(finding, selection, coverages)
    source, message = finding["input"], worded(finding["message"], finding["record"])
    owner = [
        codes.pop() if len(codes := {coverage[i] for coverage in coverages}) == 1 else None
        for i in range(len(OWNER))
    ]
    if len(coverages) == 1:
        labels = " ".join(map(view.filing.label, OWNER, coverages[0]))
        message = re.sub(rf"^{re.escape(' '.join(coverages[0]))}(?!\w)", lambda _: labels, message)
    page, opened = _destination(view, finding, name, coverages)
    place = source and view.filing.places.of(source, finding["line"], finding["column_name"])
    return dict(zip(OWNER, owner, strict=True)) | {
        "severity": finding["severity"],
        "rule": finding["rule"],
        "message": message,
        "page": page,
        "name": name,
        "keys": keys,
        # The same before and after a decision that only moves its figures.
        "identity": str([finding["severity"], finding["rule"], *owner, name, keys]),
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
    finding: Record, selection: Record | None, coverages: list[Coverage]
) -> tuple[str | None, dict[str, str]]:
    if selection and selection["name"] in _inputs_of_names():
        keys = {key: str(selection[key]) for key in KEYS if selection[key] not in (None, "*")}
        return selection["name"], keys
    words = [finding["column_name"]]
    if finding["input"] in ("factors", "assumptions") and finding["record"]:
        words += re.findall(r"\w+_\w+", finding["message"])
    name = next((word for word in words if word in _inputs_of_names()), None)
    if name and _inputs_of_names()[name] == "factors" and len(coverages) == 1:
        rest = (finding["record"] or "").removeprefix(" ".join(coverages[0]))
        if re.fullmatch(" [0-9]{4}", rest):
            return name, {"year": rest.strip()}
    return name, {}


def _destination(
    view: View, finding: Record, name: str | None, coverages: list[Coverage]
) -> tuple[str, Coverage]:
    """A page that has something for the coverage. Of several, it prefers the one on screen."""
    page = page_of(finding, name)
    if page in MARTS:
        if MARTS[page] not in view.filing.cache:
            rows = (row for mart in MARTS[page] for row in coverages_in(view, mart))
            view.filing.cache[MARTS[page]] = [(row["segment"], row["coverage"]) for row in rows]
        if having := [c for c in view.filing.cache[MARTS[page]] if c in coverages or not coverages]:
            coverages = having
        else:
            page = "assumptions" if is_assumption(name) else "overview"
    on_screen = view.scope.segment, view.scope.coverage
    return page, on_screen if on_screen in coverages or not coverages else coverages[0]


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
    cited = {(finding["input"], finding["line"]) for finding in view.filing.findings}
    spelling = Spelling(view.session.connection, view.scope.filing)
    return {
        line: spelling.of(row)
        for row in rows
        if row["line"] and (line := (row["given_in"], row["line"])) in cited
    }


@cache
def _inputs_of_names() -> dict[str, str]:
    return {selection.name: selection.input for selection in known_selections()}
