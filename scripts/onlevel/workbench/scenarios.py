"""How a scenario differs from base, and the rows that copy one."""

from onlevel.output.database import Connection
from onlevel.reports.filing import Record, records_of
from onlevel.workbench.decisions import Row, as_row, keys_of
from onlevel.workbench.session import Scope
from onlevel.workbench.spelling import Spelling
from onlevel.workbench.view import View
from onlevel.workbench.words import shown, title_of

KEYS = "segment, coverage, name, territory, variable, level, year, age_months"
DIFFERENCES_SQL = f"""
    with own as (from onlevel_working.int_selections where filing = $1 and scenario = $2),
    base as (from onlevel_working.int_selections where filing = $1 and scenario = 'base')
    select {KEYS}, own.value, own.text_value, own.reason,
        base.value as base_value, base.text_value as base_text
    from own full join base using ({KEYS})
    -- A selection that is cleared, and has nothing indicated, has no row.
    where (own.selected_in = $2 or (own.basis is null and base.basis = 'selected'))
        and (own.value, own.text_value) is distinct from (base.value, base.text_value)
    order by {KEYS.replace("age_months", "try_cast(age_months as int)")}
"""
OWN_ROWS_SQL = f"""
    select {KEYS}, typed as value, reason
    from onlevel_working.int_selection_rows
    where filing = ? and scenario = ? and scenario != 'base' order by given_in, line
"""


def differences(view: View) -> list[Record]:
    """Of every coverage."""
    return [
        row
        | {
            "title": title_of({"name": row["name"]} | keys_of(row), view.filing.label),
            "own": row["text_value"] or shown(row["name"], row["value"]),
            "base": row["base_text"] or shown(row["name"], row["base_value"]),
        }
        for row in records_of(view.session.connection, DIFFERENCES_SQL, *view.scope[:2])
    ]


def copy_of(connection: Connection, scope: Scope, name: str, reason: str) -> list[Row]:
    """Every scenario has the rows of base already."""
    first = {"name": "scenario", "value": scope.scenario, "reason": reason}
    spelling = Spelling(connection, scope.filing)
    own = (as_row(spelling.of(row)) for row in records_of(connection, OWN_ROWS_SQL, *scope[:2]))
    return [{"segment": "*", "coverage": "*", "scenario": name} | row for row in (first, *own)]
