"""The rating variables: further columns, which the manual names and the models know by number."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from duckdb import DuckDBPyConnection

from onlevel.common.spec import RATED, ColumnSpec, InputSpec, input_specs
from onlevel.common.sql import SCHEMA, identifier, insert_rows, literal
from onlevel.inputs import limits
from onlevel.inputs.cells.reading import Table
from onlevel.inputs.findings import Finding
from onlevel.inputs.header.headings import fold, nearest
from onlevel.inputs.header.layout import Layout
from onlevel.inputs.recipe import Recipe

MANUAL = "rating_factors"

# Each spelling of each variable, and whether it has bands.
Variables = dict[str, bool]


def named_in(connection: DuckDBPyConnection, manuals: Sequence[Table]) -> Variables:
    found: Variables = {}
    for table in manuals:
        if not table.layout or not table.cells:
            continue
        variable, low, high = (_cell(table.layout, n) for n in ("variable", "at_least", "below"))
        query = f"""
            select {variable}, bool_or(regexp_matches(concat({low}, {high}), '[0-9]'))
            from ({table.cells.query}) group by 1 order by 1
        """
        for name, has_bands in connection.execute(query).fetchall():
            if name and fold(name):
                found[name] = has_bands or found.get(name, False)
    return found


def _cell(layout: Layout, name: str) -> str:
    if said := layout.recipe.values.get(name):
        return literal(said.text)
    terms = layout.terms.get(name)
    return f"cast({identifier(layout.fields[terms[0][0]].name) if terms else 'null'} as varchar)"


def refuse_too_many(names: Variables, tables: Iterable[Table]) -> None:
    """The manual's rows are withheld, since each would seem to have a fault of its own."""
    manual = next((table for table in tables if table.source.recipe.input == MANUAL), None)
    if manual and (count := len(slots_of(names))) > limits.VARIABLES:
        message = (
            f"The manual names {count:,} rating variables, and the limit is {limits.VARIABLES} for "
            "a folder. Merge some, or give each filing a folder of its own."
        )
        manual.report.refuse("too_large", message, None, "variable")


def unknown_in(recipes: Iterable[Recipe], names: Variables) -> list[Finding]:
    """The variables that sources.yml names and the manual does not."""
    known, findings = slots_of(names), []
    for said in sorted({said for recipe in recipes for said in recipe.variables}):
        if fold(said.text) not in known:
            meant = nearest(said.text, names)
            mend = f"Did you mean {meant}?" if meant else "Put the manual's name before the colon."
            message = f'{MANUAL} has no variable named "{said.text}". {mend}'
            findings.append(Finding("bad_sources", None, message, said.line, is_of_entry=True))
    return findings


def slots_of(names: Iterable[str]) -> dict[str, int]:
    return {folded: slot for slot, folded in enumerate(sorted(set(map(fold, names))), start=1)}


def specs_with(names: Variables) -> dict[str, InputSpec]:
    banded = {fold(name) for name, has_bands in names.items() if has_bands}
    further = tuple(
        ColumnSpec(
            f"variable_{n}", "code", optional=True, heading=folded, is_banded=folded in banded
        )
        for folded, n in slots_of(names).items()
        if n <= limits.COLUMNS
    )
    return {
        name: replace(spec, columns=spec.columns + further) if name in RATED else spec
        for name, spec in input_specs().items()
    }


def record(connection: DuckDBPyConnection, names: Variables) -> None:
    """Too many are refused, so no plan is compiled for them."""
    names = {} if len(slots_of(names)) > limits.VARIABLES else names
    slots = slots_of(names)
    connection.execute(f"create or replace table {SCHEMA}.variables (slot int, variable varchar)")
    insert_rows(connection, f"{SCHEMA}.variables", [(slots[fold(name)], name) for name in names])
