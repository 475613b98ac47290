"""The rating variables: further columns, which the manual names and the models know by number."""

from collections.abc import Sequence
from dataclasses import replace

from duckdb import DuckDBPyConnection

from onlevel.inputs.headings import fold
from onlevel.inputs.reading import Table
from onlevel.inputs.spec import ColumnSpec, InputSpec, input_specs
from onlevel.inputs.sql import SCHEMA, identifier, insert_rows

MANUAL = "rating_factors"
RATED = ("class_experience", "in_force", "policy_transactions")
MOST_VARIABLES = 100


def named_in(connection: DuckDBPyConnection, manuals: Sequence[Table]) -> list[str]:
    """Each spelling of each variable."""
    names: set[str] = set()
    for table in manuals:
        if table.layout and (said := table.layout.recipe.values.get("variable")):
            names.add(said.text)
        elif table.layout and table.cells and (terms := table.layout.terms.get("variable")):
            cell = identifier(table.layout.fields[terms[0][0]].name)
            query = f"select distinct cast({cell} as varchar) from ({table.cells.query}) order by 1"
            names |= {name for (name,) in connection.execute(query).fetchmany(MOST_VARIABLES)}
    return sorted(name for name in names if name and fold(name))


def slots_of(names: Sequence[str]) -> dict[str, int]:
    return {folded: slot for slot, folded in enumerate(sorted(set(map(fold, names))), start=1)}


def specs_with(names: Sequence[str]) -> dict[str, InputSpec]:
    further = tuple(
        ColumnSpec(f"variable_{slot}", "code", optional=True, heading=folded)
        for folded, slot in slots_of(names).items()
    )
    return {
        name: replace(spec, columns=spec.columns + further) if name in RATED else spec
        for name, spec in input_specs().items()
    }


def record(connection: DuckDBPyConnection, names: Sequence[str]) -> None:
    slots = slots_of(names)
    connection.execute(f"create or replace table {SCHEMA}.variables (slot int, variable varchar)")
    insert_rows(connection, f"{SCHEMA}.variables", [(slots[fold(name)], name) for name in names])
