"""Settles which tables make an input, so that no row is read twice."""

from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from duckdb import DuckDBPyConnection

from onlevel.common.spec import IMPLIED, input_specs
from onlevel.common.sql import one_row
from onlevel.inputs.cells.reading import Table
from onlevel.inputs.findings import Finding, Report

# A folder may have had a file of such a name, for another purpose, before it named an input.
YOUNGER_INPUTS = ("claim_snapshots",)


def settled(
    connection: DuckDBPyConnection, tables: list[Table], digest: Callable[[Path], str | None]
) -> tuple[list[Table], dict[str, list[Finding]]]:
    """The tables to use, and by input a warning for each that is set aside."""
    kept = []
    findings: dict[str, list[Finding]] = defaultdict(list)
    for name, spec in input_specs().items():
        own = [table for table in tables if table.source.recipe.input == name]
        described = [table for table in own if table.source.recipe.file]
        named = [table for table in own if not table.source.recipe.file]
        for table in list(named) if name in YOUNGER_INPUTS else []:
            errors = table.report.errors
            if errors and _is_of_another_purpose(table):
                message = f"{table.source} is not read as {name}. {errors[0].message}"
                findings[name].append(Finding("unknown_file", None, message))
                named.remove(table)
        if described:
            named = [table for table in named if not _is_empty(connection, table)]

        # A summary's duplicates show, but records may repeat.
        rivals = named + (described[:1] if spec.is_records else [])
        if len(places := dict.fromkeys(str(table.source) for table in rivals)) > 1:
            report = Report(name)
            message = f"{' and '.join(places)} each hold {name}. Keep one in the folder."
            report.refuse("two_sources", message)
            kept.append(Table(rivals[0].source, report))
        else:
            _refuse_copies(connection, described, digest)
            kept += described + named
    return kept, findings


def _is_of_another_purpose(table: Table) -> bool:
    """Only a header that was read can show that. A damaged file may hold the filing's losses."""
    layout = table.layout
    return bool(layout and layout.missing and len(layout.given - set(IMPLIED)) < 2)


def _refuse_copies(
    connection: DuckDBPyConnection, tables: list[Table], digest: Callable[[Path], str | None]
) -> None:
    seen: dict[str, Table] = {}
    for table in tables if len(tables) > 1 else []:
        layout, source = table.layout, table.source
        if not layout or _is_empty(connection, table):
            continue
        kept = {place: sorted(s.text for s in said) for place, said in layout.filters.items()}
        values = {name: said.text for name, said in layout.values.items()}
        reading = (source.sheet, source.recipe.area, source.partition, layout.terms, layout.across)
        formulas = [formula for _, formula in layout.computed.values()] + layout.conditions
        worked = [(formula.sql, formula.uses) for formula in formulas]
        first = seen.setdefault(repr((digest(source.path), *reading, kept, values, worked)), table)
        if first is not table:
            what = (
                "is read twice"
                if first.source.path == source.path
                else f"is a copy of {first.source}"
            )
            table.report.refuse(
                "two_sources", f"It {what}, so its rows would count twice. Keep one."
            )


def _is_empty(connection: DuckDBPyConnection, table: Table) -> bool:
    if not table.cells:
        return False
    return not one_row(connection, f"select exists (from ({table.cells.query}))")[0]
