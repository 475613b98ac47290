"""Works out a table's expressions, and reports each row for which that fails."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import duckdb

from onlevel.common.spec import ColumnSpec
from onlevel.common.sql import Cells, identifier, one_row
from onlevel.inputs import limits
from onlevel.inputs.expressions.guard import BY_ZERO, INFINITE
from onlevel.inputs.expressions.operands import (
    STRAY,
    Operand,
    bound,
    is_number_spelt_otherwise,
    typed,
)
from onlevel.inputs.findings import RefusedError, Report
from onlevel.inputs.header.layout import Layout
from onlevel.inputs.recipe import SOURCES, Expression, Use
from onlevel.inputs.rows import amounts
from onlevel.inputs.rows.narrowing import FEWEST_ROWS

# As the macro number_kinds has them. A test keeps the two alike.
PLACES = {"money": 2, "count": 2, "exposure": 6, "factor": 6, "rate": 6, "number": 10, "figure": 10}
PLACES_OF_A_PRICE = 12
MENDS = {
    BY_ZERO: "It divides by zero. Say with case what such a row has.",
    STRAY: "A cell is not the number or date that it needs. Mend it, or allow for it with case.",
    INFINITE: "A logarithm, root or power in it has no finite value.",
}


class Computer:
    def __init__(
        self,
        connection: duckdb.DuckDBPyConnection,
        layout: Layout,
        operands: dict[Use, Operand],
        report: Report,
    ) -> None:
        self._connection, self._layout, self._report = connection, layout, report
        self._operands = operands

    def computed(self, cells: Cells) -> Cells:
        """From here on, an expression is one more column of the table."""
        layout, query = self._layout, cells.query
        if not layout.computed and not layout.conditions:
            return cells
        read = {o: typed(self._connection, query, o) for o in set(self._operands.values())}
        values = {use: read[operand] for use, operand in self._operands.items()}
        for formula in layout.conditions:
            with self._as_mistake(formula):
                self._warn_of_numbers_as_text(query, formula, values)
                query = self._kept(query, formula, bound(formula, values))
        further, is_typed = "", layout.spec.is_records and cells.last_line > FEWEST_ROWS
        for column, formula in layout.computed.values():
            with self._as_mistake(formula):
                self._warn_of_numbers_as_text(query, formula, values)
                text = self._column(
                    query, formula, bound(formula, values), column, is_typed=is_typed
                )
            further += f", {text} as {identifier(column.name)}"
        if not self._report.is_readable:
            raise RefusedError
        columns = layout.add_computed()
        query = f"select *{further} from ({query})"
        types = self._connection.execute(f"describe {query}").fetchall()
        texts = {name for name, kind, *_ in types if kind == "VARCHAR"}
        return replace(
            cells,
            query=query,
            columns=[*cells.columns, *columns],
            text_columns=[*cells.text_columns, *(c for c in columns if c.name in texts)],
        )

    def _kept(self, query: str, formula: Expression, sql: str) -> str:
        if self._type(query, sql) != "BOOLEAN":
            message = "keep_if must be true or false. Compare with something, as in Premium > 0."
            self._report.refuse_entry(formula.line, message)
            raise RefusedError
        self._refuse_failures(query, formula, sql)
        if not self._report.is_readable:
            raise RefusedError
        rows, kept, blanks, line = one_row(
            self._connection,
            f"""
            select count(*), count(*) filter (is_kept), count(*) - count(is_kept),
                min(source_line) filter (is_kept is null)
            from (select source_line, try({sql}) as is_kept from ({query}))
            """,
        )
        if kept < rows:
            message = f"{rows - kept:,} of {rows:,} rows are left out by keep_if: {formula.text}."
            if blanks:
                message += (
                    f" A blank makes it neither true nor false in {blanks:,} of them, this row "
                    'first. Say what is meant for those, with coalesce or "is null".'
                )
            self._report.add("rows_filtered", message, line, is_mild=not blanks)
        return f"from ({query}) where try({sql})"

    def _column(
        self, query: str, formula: Expression, sql: str, column: ColumnSpec, *, is_typed: bool
    ) -> str:
        text = _result(sql, self._type(query, sql), column, is_typed=is_typed)
        if not text:
            self._report.refuse_entry(formula.line, "It must give a number, a date or text.")
            raise RefusedError
        if not self._refuse_failures(query, formula, text):
            self._warn_of_blanks(query, formula, sql)
            self._warn_of_blanks_passed_over(query, formula, sql)
        # The planner may work it out before a filter, for a row that was never checked.
        return f"try({text})"

    def _type(self, query: str, sql: str) -> str:
        return str(one_row(self._connection, f"describe select {sql} from ({query})")[1])

    @contextmanager
    def _as_mistake(self, formula: Expression) -> Iterator[None]:
        """What fails whatever the row, as adding a number to a word does."""
        try:
            yield
        except (duckdb.ProgrammingError, duckdb.DataError, duckdb.NotSupportedError) as error:
            kinds = {"n": "numbers", "d": "dates", "b": "true or false"}
            read = dict.fromkeys(
                f"{use.heading} is read as {kinds.get(self._operands[use].kind, 'text')}. "
                for use in formula.uses
            )
            message = f"The expression cannot be used. {''.join(read)}{_reason(error)}"
            self._report.refuse_entry(formula.line, message)
            raise RefusedError from None

    def _refuse_failures(self, query: str, formula: Expression, sql: str) -> bool:
        """In a list, a null result differs from the null that try gives for a failure."""
        failures = self._rows(query, formula, f"try([{sql}]) is null", limits.FINDINGS_PER_RULE)
        for line, cells in failures:
            reason = ""
            try:
                row = f"with row as materialized (from ({query}) where source_line = {line})"
                one_row(self._connection, f"{row} select {sql} from row")
            except (duckdb.DataError, duckdb.ProgrammingError) as error:
                reason = _reason(error)
            message = f"{_named(formula)} cannot be worked out{cells}. {reason}"
            self._report.refuse("not_worked_out", message.strip(), line)
        return bool(failures)

    def _warn_of_blanks(self, query: str, formula: Expression, sql: str) -> None:
        """Blank cells alone give a blank, as they would with no expression."""
        names = [self._operands[use].name for use in formula.uses]
        is_empty = " and ".join(map(amounts.is_nothing, dict.fromkeys(names))) or "false"
        is_lost = f"case when try({sql}) is null then not ({is_empty}) end"
        if re.search(r"(?i)\b(nullif|try_cast|(then|else) null)\b", formula.text):
            return
        for line, cells in self._rows(query, formula, is_lost, 1):
            (count,) = one_row(self._connection, f"select count(*) from ({query}) where {is_lost}")
            message = (
                f"{_named(formula)} gives a blank{cells} ({count:,} such in all). Count a blank "
                "cell as 0 with coalesce(Heading, 0), and end a case with else, or else null."
            )
            self._report.add("not_worked_out", message, line, is_mild=True)

    def _warn_of_blanks_passed_over(self, query: str, formula: Expression, sql: str) -> None:
        """least and greatest ignore a blank, and a test of one falls to else."""
        is_choice = re.search(r"(?i)\b(least|greatest|else|if)\b", formula.text)
        if not is_choice or re.search(r"(?i)\b(coalesce|is|nullif)\b", formula.text):
            return
        operands = {self._operands[use] for use in formula.uses}
        # As text, NA may be a code.
        blanks = sorted(
            f"coalesce(trim({o.name}), '') = ''" if o.kind == "t" else amounts.is_nothing(o.name)
            for o in operands
        )
        is_passed = f"({' or '.join(blanks) or 'false'}) and try({sql}) is not null"
        for line, cells in self._rows(query, formula, is_passed, 1):
            (count,) = one_row(
                self._connection, f"select count(*) from ({query}) where {is_passed}"
            )
            message = (
                f"{_named(formula)} passes over a blank{cells} ({count:,} such in all). Say what a "
                'blank means, with coalesce(Heading, 0) or "is null".'
            )
            self._report.add("not_worked_out", message, line, is_mild=True)

    def _warn_of_numbers_as_text(
        self, query: str, formula: Expression, values: dict[Use, str]
    ) -> None:
        for use in dict.fromkeys(formula.uses):
            cell = self._operands[use].name
            is_missed = is_number_spelt_otherwise(cell, values[use], use.texts)
            if self._operands[use].kind != "t" or not is_missed:
                continue
            distinct = f"select {cell}, min(source_line) as line from ({query}) group by all"
            line, text = one_row(
                self._connection,
                f"select min(line), min_by({cell}, line) from ({distinct}) where {is_missed}",
            )
            if line:
                message = (
                    f'{_named(formula)} compares {use.heading} as text, so "{text[:40]}" does not '
                    "match the same number written another way. Take the quotes off the number."
                )
                self._report.add("not_worked_out", message, line, is_mild=True)
                return

    def _rows(
        self, query: str, formula: Expression, condition: str, most: int
    ) -> list[tuple[int, str]]:
        """Each row's line, and its cells in words."""
        operands = [self._operands[use] for use in formula.uses]
        names = {self._layout.header[operand.place].text: operand.name for operand in operands}
        # Unsorted, so that it stops early: every failure costs an exception.
        rows = self._connection.execute(f"""
            select {", ".join(["source_line", *names.values()])}
            from ({query}) where {condition} limit {most}
        """).fetchall()
        found = []
        for line, *cells in sorted(rows, key=lambda row: row[0]):
            shown = [f'"{cell[:40]}"' if cell else "blank" for cell in cells]
            words = ", ".join(map(" is ".join, zip(names, shown, strict=True)))
            found.append((line, f" where {words}" if words else ""))
        return found


def _result(sql: str, kind: str, column: ColumnSpec, *, is_typed: bool) -> str | None:
    """As text, like any cell. A large table's figures are spared that, as Parquet's are."""
    if kind in ("DATE", "TIMESTAMP"):
        return f"cast(cast({sql} as date) as varchar)"
    is_float = kind in ("DOUBLE", "FLOAT")
    if not is_float and not kind.startswith("DECIMAL"):
        is_plain = re.fullmatch('VARCHAR|BOOLEAN|[A-Z]*INT(EGER)?|"?NULL"?', kind)
        return f"cast({sql} as varchar)" if is_plain else None
    # Past 15 digits there is only binary noise. Infinity fails here.
    exact = f"cast(printf('%.15g', {sql}) as decimal(38, 18))" if is_float else sql
    if column.kind not in PLACES:
        return amounts.as_text(exact)
    places = PLACES_OF_A_PRICE if column.per_unit else PLACES[column.kind]
    places = max(places + (column.unit.adjusted() if column.unit else 0), 0)
    rounded = f"round({exact}, {places})"
    if not is_typed or places > PLACES["exposure"]:
        return amounts.as_text(rounded)
    kept = f"decimal(18, {places})"
    if not is_float:
        return f"cast({sql} as {kept})"
    # The same, many times faster: the nudge lifts 1.00499999999999989 to the half that it means.
    nudged = f"cast({sql} * (1 + 1e-15) as {kept})"
    return (
        f"case when abs({sql}) < 1e{12 - places} then {nudged} else cast({rounded} as {kept}) end"
    )


def _named(formula: Expression) -> str:
    return f"The expression on line {formula.line} of {SOURCES}"


def _reason(error: duckdb.Error) -> str:
    first = re.split(r"\n|\. You might| - an explicit", str(error))[0].partition("Error: ")[2]
    return next((MENDS[mark] for mark in MENDS if mark in first), f"DuckDB says: {first[:200]}.")
