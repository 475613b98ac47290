"""The rating variables: further columns, which the manual names and the models know by number."""

from collections.abc import Iterable
from dataclasses import replace

from duckdb import DuckDBPyConnection

from onlevel.common.spec import RATED, ColumnSpec, InputSpec, input_specs
from onlevel.common.sql import SCHEMA, insert_rows
from onlevel.inputs import limits
from onlevel.inputs.cells.reading import Table
from onlevel.inputs.findings import Finding
from onlevel.inputs.header.headings import fold, nearest
from onlevel.inputs.recipe import Recipe
from onlevel.inputs.rows.manual_names import NAMING, Names

# The cells of rating_groups that hold a variable's value, and the cell that names that variable.
VALUES_OF = {"code": "from_column", "level": "variable"}


def excess(names: Names) -> tuple[str, str] | None:
    """The message for too many names, and the column that most likely has them."""
    count = len(slots_of(names.variables))
    if count > limits.VARIABLES:
        return (
            f"The manual names {count:,} rating variables, and the limit is {limits.VARIABLES} for "
            "a folder. Merge some, or give each filing a folder of its own."
        ), "variable"
    if (words := len(slots_of(names.all)) - count) > limits.OPERAND_WORDS:
        return (
            f"The steps read {words:,} different tables, steps and columns, and the limit is "
            f"{limits.OPERAND_WORDS} for a folder. Use the same names in each coverage, or give "
            "each filing a folder of its own."
        ), "operand"
    return None


def refuse_too_many(names: Names, tables: Iterable[Table]) -> None:
    """The manual's rows are withheld, since each would seem to have a fault of its own."""
    if not (found := excess(names)):
        return
    message, column = found
    manual = [table for table in tables if table.source.recipe.input in NAMING]
    for table in manual:
        table.report.is_readable = False
    blamed = "rating_steps" if column == "operand" else names.chief_input
    for table in [table for table in manual if table.source.recipe.input == blamed][:1]:
        has_column = column in input_specs()[blamed].column_names
        table.report.refuse("too_large", message, None, column if has_column else None)


def unknown_in(recipes: Iterable[Recipe], names: Names) -> list[Finding]:
    """The variables that sources.yml names in the book, and the manual does not."""
    known, findings = slots_of(names.all), []
    # Until there is a manual, they wait for it.
    of_book = [recipe for recipe in recipes if known and recipe.input not in NAMING]
    for said in sorted({said for recipe in of_book for said in recipe.variables}):
        if fold(said.text) not in known:
            meant = nearest(said.text, sorted(names.all))
            mend = f"Did you mean {meant}?" if meant else "Put the manual's name before the colon."
            message = f'The manual has no variable named "{said.text}". {mend}'
            findings.append(Finding("bad_sources", None, message, said.line, is_of_entry=True))
    return findings


def slots_of(names: Iterable[str]) -> dict[str, int]:
    return {folded: slot for slot, folded in enumerate(sorted(set(map(fold, names))), start=1)}


def specs_with(names: Names) -> dict[str, InputSpec]:
    numeric = names.numeric
    further = tuple(
        ColumnSpec(
            f"variable_{n}", "code", optional=True, heading=folded, has_numbers=folded in numeric
        )
        for folded, n in slots_of(names.all).items()
        if n <= limits.COLUMNS
    )
    specs = {
        name: replace(spec, columns=spec.columns + further) if name in RATED else spec
        for name, spec in input_specs().items()
    }
    groups = specs["rating_groups"]
    if spellings := tuple(sorted(name for name in names.all if fold(name) in numeric)):
        columns = tuple(
            replace(c, has_numbers=True, numbers_where=(VALUES_OF[c.name], spellings))
            if c.name in VALUES_OF
            else c
            for c in groups.columns
        )
        specs[groups.name] = replace(groups, columns=columns)
    return specs


def record(connection: DuckDBPyConnection, names: Names) -> None:
    """Too many are refused, so no plan is compiled for them."""
    spellings = [] if excess(names) else sorted(names.all)
    slots = slots_of(spellings)
    connection.execute(f"create or replace table {SCHEMA}.variables (slot int, variable varchar)")
    insert_rows(connection, f"{SCHEMA}.variables", [(slots[fold(s)], s) for s in spellings])
