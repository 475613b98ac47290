"""Leads from a finding to its coverage, its page and its line."""

from onlevel.common.spec import input_specs
from onlevel.engine.findings import worded_for_user
from onlevel.reports.filing import Record, records_of
from onlevel.workbench.view import View

# The first of these words in a finding's input, column or rule says which page has its figure.
TOPICS = {
    "development": ("triangle", "link", "tail", "development", "_weight ", "claim_", "losses"),
    "trend": ("trend", "projection"),
    "classes": ("territor", "class", "rating", "relativ", "polic", "level_", "glm", "target"),
    "assumptions": ("",),
}
MOST_FINDINGS = 200


def findings(view: View) -> list[Record]:
    found = view.filing.findings[:MOST_FINDINGS]
    return [finding | _leads_to(view, finding) for finding in found]


def _leads_to(view: View, finding: Record) -> Record:
    name, line, record = finding["input"], finding["line"], f"{finding['record']} "
    words = f"{name} {finding['column_name']} {finding['rule']}"
    owner = next((c for c in view.coverages if f"{c['segment']} {c['coverage']} " in record), None)
    cells = []
    if line and name in input_specs() and not input_specs()[name].is_records:
        query = f"from onlevel_shaped.{name} where source_line = ?"
        for row in records_of(view.session.connection, query, line)[:1]:
            cells = [(key, cell) for key, cell in row.items() if cell and "source_" not in key]
    return {
        "message": worded_for_user(finding["message"], finding["record"]),
        "place": str(view.filing.places.of(name, line, finding["column_name"])) if name else "",
        "owner": owner,
        "page": next(page for page, signs in TOPICS.items() if any(s in words for s in signs)),
        "cells": cells,
    }
