"""Guards `add_up`, which would hide the very duplicates that show a mistake."""

from duckdb import DuckDBPyConnection

from onlevel.common.sql import identifier, literal, one_row
from onlevel.inputs.cells.reading import Table
from onlevel.inputs.findings import Report

TOTAL = r"(?i)^\W*((grand|sub|year|annual)\W*)?(totals?|ytd|full year)\b|\b(sub)?totals?\W*$"


def check_sums(
    connection: DuckDBPyConnection, query: str, name: str, keys: list[str], report: Report
) -> None:
    """Whatever its label, a total is the sum of its fellows. By chance, that is so of few keys."""
    if any(finding.rule == "total_row" for finding in report.findings):
        return
    amount = f"try_cast({identifier(name)} as decimal(38, 12))"
    line, is_usual = one_row(
        connection,
        f"""
        select min(line), 2 * count(line) > count(*) from (
            select case when abs(sum({amount}) - 2 * max({amount})) <= max({amount}) / 10000
                then arg_max(source_line, {amount}) end as line
            from ({query}) where {amount} != 0
            group by {", ".join(keys) or "all"} having count(*) > 2
        )
        """,
    )
    if is_usual:
        message = (
            "This row is the sum of the others that it is added to, so it looks like their total. "
            "If it is one, delete it, or leave it out with where."
        )
        report.add("total_row", message, line, name, is_mild=True)


def check_added_rows(connection: DuckDBPyConnection, table: Table) -> None:
    layout, cells = table.layout, table.cells
    if not layout or not cells or not layout.recipe.add_up:
        return
    for place in layout.watched:
        cell = f"cast({identifier(layout.fields[place].name)} as varchar)"
        is_total = f"regexp_matches({cell}, {literal(TOTAL)})"
        line, text, others = one_row(
            connection,
            f"select min(source_line) filter ({is_total}), arg_min({cell}, source_line) "
            f"filter ({is_total}), count(*) filter (not {is_total}) from ({cells.query})",
        )
        if line and others:
            message = (
                f'"{text}" under {layout.header[place].text} looks like a total, and is added up '
                "with the other rows. If it is one, delete it, or leave it out with where."
            )
            table.report.add("total_row", message, line, is_mild=True)

    has_ages = {"age_months", "lag"} & layout.given and "valued_on" not in layout.given
    if has_ages and layout.spec.name == "triangles" and "year" in layout.terms:
        cell = f"cast({identifier(layout.fields[layout.terms['year'][0][0]].name)} as varchar)"
        query = f"select count(distinct month(try_cast({cell} as date))) from ({cells.query})"
        if one_row(connection, query)[0] > 1 and layout.recipe.file:
            message = (
                "Its periods start in different months, so cells of one age are of different "
                "valuations, and cannot be added. Give valued_on in place of the age."
            )
            table.report.refuse_entry(layout.recipe.file.line, message)
