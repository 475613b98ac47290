"""Gives the inputs the same columns and types in every folder, so that few plans serve them all.

What dbt compiles depends on the columns that an input has. A summary is read as text, and a column
that it may lack is the same as a blank one. Only records keep their types, for speed.
"""

import duckdb

from onlevel.common.spec import RATED, InputSpec, input_specs
from onlevel.common.sql import SCHEMA, identifier, one_row
from onlevel.inputs import create_empty_inputs
from onlevel.output.database import Connection

SHAPED = "onlevel_shaped"
# Relations of the command's own that the models read too. Each has a var, as an input has.
FURTHER = ("file_findings", "left_out", "variables", "asked_policies")
# With any of these, the SQL is written from the shape of the manual, which this model gives.
MANUAL = ("rating_steps", "rating_tables", "rating_groups", "impact_variables")
RATING_SHAPE = "int_rating_shape"
TEXT = "VARCHAR"

# Each relation's columns, with their types.
Shape = dict[str, dict[str, str]]
# The rows of that model, which hold only numbers and the project's own words.
RatingShape = list[dict[str, str | int | None]]


def shape_inputs(connection: Connection) -> Shape:
    """Make the views that the models read."""
    query = """
        select table_name, column_name, data_type from duckdb_columns()
        where database_name = current_database() and schema_name = ? order by column_index
    """
    stored: Shape = {}
    for relation, name, kind in connection.execute(query, [SCHEMA]).fetchall():
        stored.setdefault(relation, {})[name] = kind
    # The reader has said which column these lack, and each of their rows would say it again.
    query = f"""
        select input from {SCHEMA}.file_findings
        where rule = 'missing_column' and severity = 'error'
    """
    withheld = {name for (name,) in connection.execute(query).fetchall()}
    stored |= {name: {} for name in withheld}
    shape = {name: _columns(spec, stored[name]) for name, spec in input_specs().items()}
    (count,) = one_row(connection, f"select coalesce(max(slot), 1) from {SCHEMA}.variables")
    for name in RATED:
        shape[name] |= {f"variable_{slot}": TEXT for slot in range(1, count + 1)}
    shape |= {name: stored[name] for name in FURTHER}

    statements = [f"begin; create schema if not exists {SHAPED}"]
    for relation, columns in shape.items():
        cells = ", ".join(
            f"cast({identifier(name) if name in stored[relation] else 'null'} as {kind})"
            f" as {identifier(name)}"
            for name, kind in columns.items()
        )
        rows = "where false" if relation in withheld else f"from {SCHEMA}.{relation}"
        statements.append(f"create or replace view {SHAPED}.{relation} as select {cells} {rows}")
    connection.execute("; ".join([*statements, "commit"]))
    return shape


def has_own_manual(connection: Connection) -> bool:
    rows = " union all ".join(f"select 1 from {SHAPED}.{name}" for name in MANUAL)
    return bool(one_row(connection, f"select exists ({rows})")[0])


def rating_shape(connection: Connection) -> RatingShape:
    rows = connection.sql(f"from onlevel_working.{RATING_SHAPE} order by all")
    return [dict(zip(rows.columns, row, strict=True)) for row in rows.fetchall()]


def usual_shape() -> Shape:
    """For the models that read no input, any shape will do."""
    with duckdb.connect() as connection:
        create_empty_inputs(connection)
        return shape_inputs(connection)


def _columns(spec: InputSpec, stored: dict[str, str]) -> dict[str, str]:
    types = {name: stored[name] for name in spec.column_names if name in stored}
    if not spec.is_records or set(types.values()) <= {TEXT}:
        types = dict.fromkeys(spec.column_names, TEXT)
    return {"source_line": "INTEGER"} | types | {"source_header": TEXT}
