"""A step is one model or data test as dbt compiled it. This makes it, and digests what it holds."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import duckdb

from onlevel.common.sql import identifier, one_row
from onlevel.output.database import Connection

# A larger table is taken to have changed whenever it is made again.
DIGESTED_ROWS = 20_000
# The start of the digest of a relation without rows.
EMPTY = "empty "
# Parsing is an eighth of a step's time, and the workbench runs the same steps again and again.
_PARSED: dict[str, duckdb.Statement] = {}


@dataclass(frozen=True)
class Step:
    name: str
    # table, view or test.
    kind: str
    schema: str
    relation: str | None
    sql: str
    # The names of steps, and the relations of inputs.
    reads: list[str]
    language: str = "sql"
    # The step or input without whose rows this has none, and a query of its columns alone.
    needs: str | None = None
    columns: str = ""
    # Whether it is a model of findings on whose errors dbt would stop.
    is_gate: bool = False


class StepError(Exception):
    """A data test failed, or the Python of a model did."""


def leading_to(steps: Sequence[Step], names: Iterable[str]) -> list[Step]:
    """These steps and all that they read, in order."""
    needed = set(names)
    for step in reversed(steps):
        if step.name in needed:
            needed.update(step.reads)
    return [step for step in steps if step.name in needed]


def digest_of(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def content_of(connection: Connection, relation: str) -> str:
    """In any order of rows. DuckDB's own hash would not do: it takes a wide -1 for 0."""
    total = "sum(cast(md5_number(cast(_row as varchar)) >> 32 as hugeint))"
    count, summed = one_row(connection, f"select count(*), {total} from {relation} as _row")
    return ("" if count else EMPTY) + digest_of(_columns_of(connection, relation), count, summed)


def execute(cursor: Connection, step: Step) -> str | None:
    """Give the digest of a table's content, where that is worth working out."""
    if not step.relation:
        if failing := one_row(cursor, f"select count(*) from (\n{step.sql}\n)")[0]:
            raise StepError(f"This data test fails in {failing:,} row(s).")
        return None
    if step.language == "python":
        _execute_python(cursor, step)
        return content_of(cursor, step.relation)
    sql = f"create or replace {step.kind} {step.relation} as (\n{step.sql}\n)"
    if sql not in _PARSED:
        [_PARSED[sql]] = cursor.extract_statements(sql)
    made = cursor.execute(_PARSED[sql])
    if step.sql == step.columns:
        return EMPTY + digest_of(step.columns)
    if step.kind == "view" or made.fetchall()[0][0] > DIGESTED_ROWS:
        return None
    return content_of(cursor, step.relation)


def make_empty(connection: Connection, step: Step) -> str:
    """Make the step's columns without its rows, and give a query of them."""
    if step.language == "python":
        _execute_python(connection, step)
    else:
        connection.execute(f"create table {step.relation} as from (\n{step.sql}\n) where false")
    return _columns_of(connection, str(step.relation))


def _columns_of(connection: Connection, relation: str) -> str:
    table = connection.sql(f"from {relation}")
    typed = zip(table.columns, table.types, strict=True)
    columns = ", ".join(f"cast(null as {kind}) as {identifier(name)}" for name, kind in typed)
    return f"select {columns} where false"


def _execute_python(cursor: Connection, step: Step) -> None:
    """As dbt-duckdb does: dbt has put the object that knows the model's parents beside its code."""
    compiled: dict[str, Any] = {"__name__": __name__}
    try:
        exec(compile(step.sql, step.name, "exec"), compiled)
        parents = compiled["dbtObj"](lambda name: cursor.sql(f"from {name}"))
        result = compiled["model"](parents, cursor)
    except duckdb.Error:
        raise
    except Exception as error:
        cause = " ".join(f"{type(error).__name__}: {error}".split())[:300].rstrip(".: ")
        raise StepError(
            f"Fitting the GLM stopped on {cause}. If that names a library, install it again. "
            "To build without the GLM, choose another relativity_method."
        ) from error
    result.query("_result", f"create or replace table {step.relation} as from _result")
