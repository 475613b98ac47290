"""The first rows of each input as they are read, and what the reader has to say."""

from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from onlevel.common.places import Places
from onlevel.common.spec import AGE_KEYS, InputSpec, input_specs
from onlevel.common.sql import SCHEMA, columns_of, identifier, one_row
from onlevel.inputs.rows.amounts import as_text

ROWS_SHOWN = 5
WIDEST_CELL = 28


def preview(connection: DuckDBPyConnection) -> Iterator[str]:
    places = Places(connection)
    for spec in input_specs().values():
        relation = f"{SCHEMA}.{identifier(spec.name)}"
        (count,) = one_row(connection, f"select count(source_line) from {relation}")
        if count:
            yield f"{spec.name}: {count:,} row(s) from {places.files_of(spec.name)}"
            yield from _first_rows(connection, spec, relation, places)
            yield from _shared_keys(connection, spec, relation)
            yield ""
    query = f"""
        select severity, input, line, column_name, message from {SCHEMA}.file_findings
        where rule != 'extra_column' order by severity = 'note', severity
    """
    for severity, name, line, column, message in connection.execute(query).fetchall():
        yield f"{severity}  " + (f"{places.of(name, line, column)}: " if name else "") + message


def still_needed(connection: DuckDBPyConnection) -> Iterator[str]:
    """What a book of policies or claims cannot be built without, and no export holds."""

    def has(name: str, column: str = "source_line") -> bool:
        relation = f"{SCHEMA}.{name}"
        query = f"select count({column}) > 0 from {relation}"
        return (
            column in columns_of(connection, f"from {relation}") and one_row(connection, query)[0]
        )

    has_policies, has_claims = has("class_experience"), has("claim_snapshots")
    is_undated = has_claims and not has("claim_snapshots", "valued_on")
    needs = {
        "filings.csv, with valuation_date: the day on which the claims' amounts were taken": (
            is_undated and not has("filings", "valuation_date")
        ),
        "filings.csv, with effective_date: the day on which the new rates start": (
            not (has("filings", "effective_date") or has("filings", "future_accident_date"))
        ),
        "assumptions.csv, with the expenses, profit and credibility standard. onlevel check lists "
        "the rows": not has("assumptions"),
        "in assumptions.csv, indication_method as pure_premium, since there is no premium, and "
        "fixed_expense_per_exposure": has_policies
        and not (has("class_experience", "premium") or has("premiums") or has("assumptions")),
        "factors.csv, with the development factors, since one list of claims shows none": (
            is_undated and not (has("factors") or has("triangles"))
        ),
        "for a class plan, the present manual in rating_factors.csv, and its base_rate in "
        "assumptions.csv": has_policies and not (has("rating_factors") or has("rating_tables")),
    }
    if (has_policies or is_undated) and any(needs.values()):
        yield "\nA build also needs:"
        yield from (f"  {need}." for need, is_needed in needs.items() if is_needed)


def _first_rows(
    connection: DuckDBPyConnection, spec: InputSpec, relation: str, places: Places
) -> Iterator[str]:
    names = [
        name for name in spec.column_names if name in columns_of(connection, f"from {relation}")
    ]
    cells = [
        as_text(identifier(name)) if spec.column(name).is_amount else f"{identifier(name)}::varchar"
        for name in names
    ]
    if spec.has_own_keys:
        keys = _keys(connection, relation)
        names, cells = [*names, *keys.values()], [*cells, *(f"{key}::varchar" for key in keys)]
    query = f"select source_line, {', '.join(cells)} from {relation} order by 1 limit {ROWS_SHOWN}"
    rows = [[*names, "from"]] + [
        [
            *(" ".join((cell or "").split())[:WIDEST_CELL] for cell in row),
            places.of(spec.name, line).row,
        ]
        for line, *row in connection.execute(query).fetchall()
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  " + "  ".join(map(str.ljust, row, widths)).rstrip()


def _keys(connection: DuckDBPyConnection, relation: str) -> dict[str, str]:
    """The variables' names, by their columns."""
    query = f"select 'variable_' || slot, min(variable) from {SCHEMA}.variables group by slot"
    names = dict(connection.execute(query).fetchall())
    return {c: names[c] for c in columns_of(connection, f"from {relation}") if c in names}


def _shared_keys(connection: DuckDBPyConnection, spec: InputSpec, relation: str) -> Iterator[str]:
    if spec.is_records or not any(column.is_summed for column in spec.columns):
        return
    names = [n for n in columns_of(connection, f"from {relation}") if n in spec.column_names]
    keys = ", ".join(identifier(n) for n in names if spec.column(n).key or n in AGE_KEYS)
    (spare,) = one_row(connection, f"select count(*) - count(distinct ({keys})) from {relation}")
    if spare:
        yield (
            f"  {spare:,} row(s) repeat an earlier row's key. Name a column that tells them apart "
            "as segment or coverage, keep some with where, or add them with add_up: true."
        )
