"""Keeps the rows that `where` asks for, and says what that leaves out."""

from dataclasses import replace

from duckdb import DuckDBPyConnection

from onlevel.common.spec import AGE_KEYS
from onlevel.common.sql import NUMBER_MARK, Cells, identifier, literals
from onlevel.inputs.findings import Finding, Report
from onlevel.inputs.header.headings import plain_code
from onlevel.inputs.header.layout import Layout

VALUES_SHOWN = 8
LEFT_OUT_SHOWN = 3


def filtered(connection: DuckDBPyConnection, cells: Cells, layout: Layout, report: Report) -> Cells:
    query = cells.query
    for place, wanted in layout.filters.items():
        cell = f"coalesce(cast({identifier(layout.fields[place].name)} as varchar), '')"
        tally = f"select {cell}, count(*) from ({query}) group by all order by 2 desc, 1"
        counts = dict(connection.execute(tally).fetchall())
        kept = [value for value in counts if layout.keeps(place, value)]
        others = [value for value in counts if not layout.keeps(place, value)]
        heading = layout.header[place].text
        for said in wanted:
            if counts and plain_code(said.text) not in map(plain_code, kept):
                message = f'No row has "{said.text}" under {heading}. It has {_some(list(counts))}.'
                # Where every row is kept, no misspelling can have lost one.
                found = Finding("where_unmatched", report.input, message, said.line)
                report.findings.append(replace(found, is_of_entry=True, is_mild=not others))
        if others:
            others.sort(key=lambda value: bool(value.strip()))
            message = (
                f"{sum(counts[value] for value in others):,} of {sum(counts.values()):,} rows are "
                f"left out, where {heading} is {_some(others, LEFT_OUT_SHOWN)}."
            )
            # A code that is typed only on its group's first row leaves the others blank.
            is_blank = any(not value.strip() for value in others)
            report.add("rows_filtered", message, is_mild=not is_blank)
        query = f"from ({query}) where {cell} in (select unnest({literals(kept)}::varchar[]))"
    return replace(cells, query=_without_spare_ages(query, layout))


def _without_spare_ages(query: str, layout: Layout) -> str:
    """Beside ages, a file may have its own idea of a lag, and nobody asked for that to be read."""
    spare = [
        name for name in AGE_KEYS[1:] if name in layout.terms and name not in layout.recipe.columns
    ]
    names = {column.name for column in layout.fields.values()}
    if not spare or not names >= {"age_months", *spare}:
        return query
    blanked = ", ".join(f"case when age_months is null then {name} end as {name}" for name in spare)
    return f"select * replace ({blanked}) from ({query})"


def _some(values: list[str], most: int = VALUES_SHOWN) -> str:
    shown = [value.lstrip(NUMBER_MARK).strip()[:40] or "blank" for value in values[:most]]
    return ", ".join(shown) + (f" or {len(values) - most:,} more" if values[most:] else "")
