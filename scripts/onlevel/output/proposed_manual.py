"""Writes the proposed manual of the scenario `base` as input files, for next year's review."""

import csv
import re
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

from onlevel.output.database import Connection

FOLDER = "proposed_manual"
# A spreadsheet would take such a cell for a formula. The reader trims the space that prevents it.
FORMULA = re.compile(r"(?![+-][0-9.,]+$)[=+@-]")

# Each coverage's manual, and the rows that apply to it. One without a book has no proposed rates,
# and so keeps its present manual.
PROPOSED = """
    with rated as (
        select class_id, filing, scenario, segment, coverage,
            proposed_base_rate, proposed_policy_fee, proposed_minimum_premium,
            if(is_total is null, 'present', 'proposed') as manual
        from onlevel_working.int_rate_pages
        left join main.base_rates using (filing, scenario, segment, coverage)
        where scenario = coalesce($scenarios[list_position($filings, filing)], 'base')
            and (is_total is not null or $every)
    ),
    steps as (
        from onlevel_working.int_rating_steps inner join rated using (class_id, manual)
    ),
    table_rows as (
        from onlevel_working.int_proposed_tables semi join rated using (class_id, scenario, manual)
    ),
    names as (
        select slot, min(variable_name) as variable_name
        from onlevel_working.stg_variables group by slot
    )
"""
QUERIES = {
    "rating_steps": """
        select distinct filing, segment, if(scope = 'policy', '*', coverage) as coverage,
            scope, step, operation, operand, round_to, name, description
        from steps where not is_default
        order by filing, segment, scope, 3, step
    """,
    # `keys` becomes a column for each variable.
    "rating_tables": """
        select filing, segment, coverage, table_name, keys, manual_value as value,
            names.variable_name as interpolate, description
        from table_rows
        left join names on along_slot = names.slot
        left join (
            select class_id, manual, row_id, list((variable_name, cell) order by slot) as keys
            from onlevel_working.int_table_cells inner join names on variable_slot = slot
            where cell is not null
            group by all
        ) using (class_id, manual, row_id)
        where input = 'rating_tables'
        order by filing, segment, coverage, table_key, row_id
    """,
    "rating_groups": """
        select filing, segment, coverage, variable, from_column, level, plain as code,
            at_least, below
        from onlevel_working.int_rating_groups inner join rated using (class_id, manual)
        order by filing, segment, coverage, variable_slot, line, code, at_least
    """,
    # A variable that was only tried stays so.
    "rating_factors": """
        select filing, segment, coverage, table_name as variable, level,
            if(
                min(value_text is null and manual_value = 1) over (partition by class_id, slot),
                null, manual_value
            ) as relativity, at_least, below
        from table_rows where input = 'rating_factors'
        order by filing, segment, coverage, abs(row_id)
    """,
    # Steps of the user's own have their fee and minimum in them.
    "assumptions": """
        select filing, scenario, segment, coverage, kind as assumption,
            case kind
                when 'base_rate' then proposed_base_rate
                when 'policy_fee' then nullif(proposed_policy_fee, 0)
                when 'minimum_premium' then nullif(proposed_minimum_premium, 0)
            end as value
        from steps where value is not null
        group by all
        order by all
    """,
}


def export_manual(connection: Connection, output: Path) -> None:
    for name, rows in manual_rows(connection, {}).items():
        if rows:
            (output / FOLDER).mkdir(exist_ok=True)
            write_rows(output / FOLDER / f"{name}.csv", rows)


def manual_rows(
    connection: Connection, scenarios: Mapping[str, str], *, every: bool = False
) -> dict[str, list[dict[str, Any]]]:
    """By input. `scenarios` is by filing, and `every` adds the coverages that have no book."""
    asked = {
        "filings": ["", *scenarios],
        "scenarios": ["base", *scenarios.values()],
        "every": every,
    }
    inputs = {}
    for name, query in QUERIES.items():
        result = connection.execute(PROPOSED + query, asked)
        columns = [column[0] for column in result.description]
        inputs[name] = [dict(zip(columns, row, strict=True)) for row in result.fetchall()]
    return inputs


def write_rows(path: Path, rows: list[dict[str, Any]]) -> None:
    columns = list(rows[0])
    if "keys" in columns:
        place = columns.index("keys")
        variables = dict.fromkeys(name for row in rows for name, _ in row["keys"] or [])
        columns = [*columns[:place], *variables, *columns[place + 1 :]]
        rows = [row | {"keys": None} | dict(row["keys"] or []) for row in rows]
    # The mark at its start tells Excel the encoding.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(map(_text, columns))
        writer.writerows([_text(row.get(name)) for name in columns] for row in rows)


def _text(value: object) -> str:
    if isinstance(value, Decimal):
        return f"{value.normalize():f}"
    text = "" if value is None else str(value)
    return f" {text}" if FORMULA.match(text) else text
