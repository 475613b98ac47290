"""Stores the plain dates and amounts of a large file of records as types, as Parquet has them.

The models pass over the records several times, and would parse their text in each pass. A column
with any other cell in it stays text, so that the models still report that cell as it was typed.
"""

from duckdb import DuckDBPyConnection

from onlevel.common.spec import InputSpec
from onlevel.common.sql import columns_of, identifier, matches, one_row

# Below this, parsing costs less than compiling a plan for the types would.
FEWEST_ROWS = 100_000
PLAIN = {
    "date": ("date", "[0-9]{4}-[0-9]{2}-[0-9]{2}"),
    "money": ("decimal(14, 2)", "-?[0-9]{1,11}([.][0-9]{1,2})?"),
    "count": ("decimal(14, 2)", "-?[0-9]{1,11}([.][0-9]{1,2})?"),
    "year": ("integer", "(19|20)[0-9]{2}"),
    "exposure": ("decimal(18, 6)", "-?[0-9]{1,11}([.][0-9]{1,6})?"),
}


def narrowed(connection: DuckDBPyConnection, spec: InputSpec, query: str) -> str:
    present = columns_of(connection, query)
    kinds = {
        identifier(column.name): PLAIN[column.kind]
        for column in spec.columns
        if column.kind in PLAIN and column.name in present
    }
    checks = ", ".join(
        f"bool_and({name} is null or ({matches(f'{name}::varchar', pattern)}"
        f" and try_cast({name} as {kind}) is not null))"
        for name, (kind, pattern) in kinds.items()
    )
    verdicts = one_row(connection, f"select {checks} from ({query})")
    casts = ", ".join(
        f"cast({name} as {kind}) as {name}"
        for (name, (kind, _)), is_plain in zip(kinds.items(), verdicts, strict=True)
        if is_plain
    )
    return f"select * replace ({casts}) from ({query})" if casts else query
