"""Decides from a file's own cells whether its decimal mark is a comma."""

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from onlevel.common.spec import ColumnSpec
from onlevel.common.sql import Cells, identifier, literals, matches, one_row
from onlevel.inputs.findings import Report

SPACE = " \t\u00a0\u202f\u2009"
BEFORE = f"[-+\u2212($€£{SPACE}]*"
AFTER = f"([eE][-+]?[0-9]+)?[%)$€£{SPACE}]*(([-\u2212]|CR|DR)[{SPACE}]*)?"
LEAD = "[1-9][0-9]{0,2}"
# Kinds below 1,000, where 1,035 must be a fraction, and kinds where three places are unheard of.
SMALL_KINDS = ("factor", "rate")
COUNTED_KINDS = ("count", "whole")
# As in 100.000. A stored number never ends so, and other third places have a finding of their own.
GROUPED = "'%.__0'"


@dataclass(frozen=True)
class Witness:
    line: int
    column: str
    cell: str
    count: int

    def __str__(self) -> str:
        return f'"{self.cell.strip()}" on line {self.line}'


def decimal_rewrites(
    connection: DuckDBPyConnection, cells: Cells, report: Report
) -> dict[str, str]:
    """The expressions, by column, that give numbers a decimal point."""
    columns = [c for c in cells.text_columns if c.may_be_number]
    amounts = [column for column in columns if column.kind != "year"]
    rewrites = {}
    if cells.origin != "commas":
        for column in cells.text_columns:
            if column.kind in ("year", "period"):
                name = identifier(column.name)
                rewrites[column.name] = f"regexp_replace({name}, '^( *[0-9]{{4}}),0+ *$', '\\1')"
    seen = _witnesses(connection, cells, amounts) if amounts else {}
    # A variable may hold codes beside its numbers, so it has a say only if the amounts have none.
    mixed = [column for column in cells.text_columns if column.has_numbers]
    if mixed and not {"comma", "point"} & seen.keys():
        seen = _witnesses(connection, cells, amounts + mixed)
    if _uses_comma(seen, cells, report):
        for column in columns + mixed:
            name = identifier(column.name)
            rewrites[column.name] = (
                f"case when {_is_wanted(column)} and {matches(name, _number(',', '.'))} "
                f"then replace(replace({name}, '.', ''), ',', '.') else {name} end"
            )
    return rewrites


def _is_wanted(column: ColumnSpec) -> str:
    """SQL for the rows in which a column may hold a number."""
    if not column.numbers_where:
        return "true"
    return f"list_contains({literals(column.numbers_where[1])}, _beside_{column.name})"


def _number(mark: str, group: str) -> str:
    whole = f"([0-9]+|{LEAD}([{group}][0-9]{{3}})+|{LEAD}([{SPACE}][0-9]{{3}})+)"
    return f"{BEFORE}({whole}([{mark}][0-9]+)?|[{mark}][0-9]+){AFTER}"


ANY_NUMBER = f"{_number(',', '.')}|{_number('.', ',')}"


def _verdict(column: ColumnSpec, cells: Cells) -> str:
    """What one cell shows: comma, point, either, or nothing."""
    name = identifier(column.name)
    is_factor = column.is_selection and any(c.role == "factor" for c in cells.columns)
    is_small = column.kind in SMALL_KINDS or is_factor
    if column.kind in COUNTED_KINDS or (column.kind == "money" and cells.origin != "semicolons"):
        doubt = "'thousands'"
    else:
        doubt = "'either'"
    point_doubt = "'either'" if cells.origin == "semicolons" else "'fraction'"
    if _may_be_grouped(column, cells):
        point_doubt = f"case when {name} like {GROUPED} then 'grouped' else {point_doubt} end"
    as_comma, as_point = matches(name, _number(",", ".")), matches(name, _number(".", ","))
    return f"""case
        when not {_is_wanted(column)} then null
        when {name} is null or not (contains({name}, ',') or contains({name}, '.')) then null
        when not {as_comma} then case when {as_point} then 'point' end
        when not {as_point} then 'comma'
        when {is_small} or regexp_matches({name}, '[%eE]')
            then case when contains({name}, ',') then 'comma' else 'point' end
        when contains({name}, ',') then {doubt}
        else {point_doubt}
    end"""


def _may_be_grouped(column: ColumnSpec, cells: Cells) -> bool:
    return column.is_scaled and cells.origin not in ("commas", "semicolons")


def _witnesses(
    connection: DuckDBPyConnection, cells: Cells, columns: list[ColumnSpec]
) -> dict[str, Witness]:
    """The first cell with each verdict."""
    if cells.origin != "semicolons":
        signs = [f"contains({identifier(c.name)}, ',')" for c in columns]
        signs += [
            f"{identifier(c.name)} like {GROUPED}" for c in columns if _may_be_grouped(c, cells)
        ]
        any_sign = " or ".join(signs)
        if not one_row(connection, f"select exists (from ({cells.query}) where {any_sign})")[0]:
            return {}
    verdicts = " union all ".join(
        f"select source_line, '{column.name}' as name, {identifier(column.name)} as cell, "
        f"{_verdict(column, cells)} as verdict from ({cells.query})"
        for column in columns
    )
    rows = connection.execute(f"""
        select verdict, min((source_line, name, cell)), count(*)
        from ({verdicts}) where verdict is not null group by verdict
    """).fetchall()
    return {verdict: Witness(first[0], first[1], first[2], n) for verdict, first, n in rows}


def _uses_comma(seen: dict[str, Witness], cells: Cells, report: Report) -> bool:
    comma, point, either = seen.get("comma"), seen.get("point"), seen.get("either")
    if cells.origin != "semicolons" and comma:
        # Here one 12,50 is likelier a slip than a convention, and must not shrink every 1,234.
        doubts = sum(seen[verdict].count for verdict in seen.keys() - {"comma", "point"})
        if comma.count < max(doubts, 2 if doubts or cells.origin == "commas" else 1):
            report.refuse("mixed_decimal_marks", _lone_comma(comma), comma.line, comma.column)
            return False
    if comma and point:
        odd = min(comma, point, key=lambda witness: witness.count)
        message = (
            f"{comma} has a decimal comma, but {point} has a decimal point or commas in "
            "thousands. Write every number in the file the same way."
        )
        report.refuse("mixed_decimal_marks", message, odd.line, odd.column)
        return False
    if comma:
        message = f"Numbers are read with a decimal comma, as {comma} shows."
        report.add("decimal_comma", message, comma.line, comma.column)
    elif either and not point and cells.origin != "commas":
        cell = either.cell.strip()
        message = (
            f'"{cell}" may be a fraction or thousands, and no other cell settles it. Write one '
            "fraction with another number of places (1,0350), or leave out thousands marks (1035)."
        )
        report.refuse("ambiguous_number", message, either.line, either.column)
    elif (grouped := seen.get("grouped")) and not point:
        message = f"{grouped} is read as under 1,000. If its point marks thousands, leave it out."
        report.add("ambiguous_number", message, grouped.line, grouped.column, is_mild=True)
    return comma is not None


def _lone_comma(comma: Witness) -> str:
    return (
        f'"{comma.cell.strip()}" seems to have a decimal comma, but too few other cells do to be '
        "sure. Write it with a decimal point, or mend its digits."
    )
