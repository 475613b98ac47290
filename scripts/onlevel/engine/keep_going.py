"""Finds the coverages that errors belong to, so that the others can be built without them."""

from typing import NamedTuple

from onlevel.common.spec import input_specs
from onlevel.common.sql import columns_of, insert_rows
from onlevel.engine.findings import COLUMNS, FILE_FINDINGS
from onlevel.output.database import Connection, tables

LEFT_OUT = "onlevel_inputs.left_out"
RULE = "coverage_left_out"
EVERY = "*"


class Coverage(NamedTuple):
    filing: str
    segment: str
    coverage: str

    def holds(self, other: "Coverage") -> bool:
        return all(a in (EVERY, b) for a, b in zip(self, other, strict=True))

    def __str__(self) -> str:
        return f"{self.segment} {self.coverage}"


def leave_out_errors(connection: Connection) -> list[Coverage]:
    """Mark the coverages that have errors, and give them. Give none if that would not help."""
    if "findings" not in tables(connection, "main"):
        return []
    query = f"select {COLUMNS} from main.findings where severity = 'error' order by all"
    errors = connection.execute(query).fetchall()
    query = "select filing, segment, coverage from onlevel_working.int_manual_coverages"
    rated = {Coverage(*row) for row in connection.execute(query).fetchall()}
    known = sorted({*_coverages(connection), *rated})
    scopes: set[Coverage] = set()
    causes: dict[Coverage, tuple[object, ...]] = {}
    for filing, _, _, _, name, line, record, column, message in errors:
        # A file that cannot be read may hold any coverage.
        if filing is None:
            return []
        own = [coverage for coverage in known if coverage.filing == filing]
        scope = _named(own, record) or _of_row(connection, filing, name, line)
        scopes.add(scope)
        for coverage in [coverage for coverage in own if scope.holds(coverage)] or [scope]:
            also = ", and its rate impact is without it" if coverage in rated else ""
            text = f"{coverage} is left out, so its segment has no overall change{also}. {message}"
            row = (filing, "base", "warning", RULE, name, line, str(coverage))
            causes.setdefault(coverage, (*row, column, text))

    before = {Coverage(*row) for row in connection.execute(f"from {LEFT_OUT}").fetchall()}
    if scopes <= before or set(known) <= set(causes):
        return []
    insert_rows(connection, LEFT_OUT, sorted((scopes | set(causes)) - before))
    insert_rows(connection, FILE_FINDINGS, list(causes.values()))
    return sorted(causes)


def _coverages(connection: Connection) -> list[Coverage]:
    summaries = [
        f"stg_{name}"
        for name, spec in input_specs().items()
        if {"segment", "coverage"} <= set(spec.column_names)
        and not (spec.is_records or spec.holds_selections or name == "published")
    ]
    union = " union ".join(
        f"select filing, segment, coverage from onlevel_working.{name}"
        for name in (*summaries, "int_record_books")
    )
    rows = connection.execute(f"from ({union}) where columns(*) != '{EVERY}'").fetchall()
    return [Coverage(*row) for row in rows]


def _named(coverages: list[Coverage], record: str | None) -> Coverage | None:
    """A record starts with its segment and coverage, which may have spaces of their own."""
    fitting = [c for c in coverages if f"{record} ".lower().startswith(f"{c} ".lower())]
    return max(fitting, key=lambda coverage: len(str(coverage)), default=None)


def _of_row(connection: Connection, filing: str, name: str | None, line: int | None) -> Coverage:
    """A row that does not say which coverage it is of may be of any."""
    codes = None
    if line and f"stg_{name}" in tables(connection, "onlevel_working"):
        relation = f"onlevel_working.stg_{name}"
        present = columns_of(connection, f"from {relation}")
        cells = ", ".join(code if code in present else "null" for code in ("segment", "coverage"))
        codes = connection.execute(
            f"select {cells} from {relation} where line = ?", [line]
        ).fetchone()
    segment, coverage = codes or (None, None)
    return Coverage(filing, segment or EVERY, coverage or EVERY)
