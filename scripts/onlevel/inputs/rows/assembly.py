"""Makes an input of its tables, and records where each of its rows came from."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from duckdb import DuckDBPyConnection

from onlevel.common.places import PLACES, WORKED_OUT
from onlevel.common.spec import InputSpec
from onlevel.common.sql import (
    SCHEMA,
    columns_of,
    identifier,
    insert_rows,
    literal,
    one_row,
    stacked,
)
from onlevel.inputs import limits
from onlevel.inputs.cells.reading import Table
from onlevel.inputs.findings import Finding, Report
from onlevel.inputs.header.headings import PERCENT
from onlevel.inputs.recipe import SOURCES, Recipe
from onlevel.inputs.rows.combining import Combiner
from onlevel.inputs.rows.implied import Codes
from onlevel.inputs.rows.narrowing import FEWEST_ROWS, narrowed
from onlevel.inputs.rows.shaping import Shaper, Strip
from onlevel.inputs.rows.totals import check_added_rows

# A row's number is a 32-bit integer.
LAST_NUMBER = 2**31 - 1


class Assembly:
    def __init__(
        self, connection: DuckDBPyConnection, spec: InputSpec, tables: Sequence[Table], codes: Codes
    ) -> None:
        self._connection, self._spec, self._tables, self._codes = connection, spec, tables, codes
        self.relation = f"{SCHEMA}.{identifier(spec.name)}"
        # Several tables may each bring some figures of one row.
        self._has_blocks = not spec.is_records and not spec.has_own_keys
        # Its findings have the numbers of rows for their lines.
        self.report = Report(spec.name)
        self.ranges: list[range] = []
        self._places: list[tuple[object, ...]] = []
        self._blanks_across: list[tuple[Recipe, str, str]] = []
        # A finding about a whole file has its offset for a line, and 0 would be no line.
        self._next = int(len(tables) > 1)

    def create(self) -> bool:
        """False if the input is withheld."""
        shaped = [(table.source.recipe, self._shaped(table)) for table in self._tables]
        insert_rows(self._connection, PLACES, self._places)
        if self._next > LAST_NUMBER:
            message = f"There are over {limits.ROWS:,} rows. Summarise them, or split the filings."
            self.report.refuse("too_large", message)
        if not self.report.is_readable or not any(queries for _, queries in shaped):
            return False

        combiner = Combiner(self._connection, self._spec, self.report, self._codes.year_end_month)
        entries = []
        for recipe, group in groupby(shaped, key=lambda pair: pair[0]):
            if queries := [query for _, queries in group for query in queries]:
                entries.append(self._entry(recipe, queries, combiner))
        query = stacked(entries)
        if len(entries) > 1 and self._has_blocks:
            query = combiner.merged(query)
        is_view = f"{SCHEMA}._" not in query
        if self.report.is_readable:
            if self._spec.is_records and not is_view and self._next > FEWEST_ROWS:
                query = narrowed(self._connection, self._spec, query)
            kind = "view" if is_view else "table"
            self._connection.execute(f"create {kind} {self.relation} as {self._with_header(query)}")
        return self.report.is_readable

    def _entry(self, recipe: Recipe, queries: list[str], combiner: Combiner) -> str:
        query = stacked(queries)
        if "_is_dash" in columns_of(self._connection, query):
            query = combiner.without_future_dashes(query, is_incremental=recipe.incremental)
        if recipe.add_up:
            blanks: dict[str, list[str]] = {}
            for its_recipe, figure, cells in self._blanks_across:
                if its_recipe == recipe:
                    blanks.setdefault(figure, []).append(cells)
            query = combiner.added_up(query, blanks)
        if any(t.layout and t.layout.across for t in self._tables) and self._has_blocks:
            query = combiner.merged(query)
        if recipe.incremental:
            query = combiner.cumulated(query)
        if (
            recipe.file
            and (recipe.where or recipe.keep_if)
            # That is how to pass over a sheet that is named for an input.
            and not (recipe.keep_if and recipe.keep_if.text.lower() == "false")
            and not one_row(self._connection, f"select exists ({query})")[0]
        ):
            key = "keep_if" if recipe.keep_if else "where"
            self.report.refuse_entry(recipe.file.line, f"The entry's {key} keeps no row at all.")
        return query

    def _with_header(self, query: str) -> str:
        """For a message that gives a row to paste: the columns in the order of the user's file."""
        layout = self._tables[0].layout
        if not self._spec.holds_selections or not layout:
            return query
        fields = [layout.fields.get(place) for place in range(len(layout.header))]
        fields = fields[: len(fields) - len(layout.computed)]
        cells = self._tables[0].cells
        separator = ";" if cells and cells.origin == "semicolons" else ","
        header = separator.join(column.role if column else "" for column in fields)
        is_plain = len(self._tables) == 1 and not layout.across
        return f"select *, {literal(header)} as source_header from ({query})" if is_plain else query

    def _shaped(self, table: Table) -> list[str]:
        start, queries = self._next, []
        lines = [f.line or 0 for f in table.report.findings if not f.is_of_entry]
        span = max([table.cells.last_line if table.cells else 0, *lines]) + 1
        # For a finding about a column of the file: the offset and the column that lead to it.
        located: dict[str | None, tuple[int, str]] = {}
        if table.layout and table.cells and table.report.is_readable:
            implied = self._codes.implied(table)
            shaper = Shaper(
                self._connection,
                table.layout,
                table.cells,
                table.report,
                implied,
                self._codes.year_end_month,
            )
            check_added_rows(self._connection, table)
            for strip in shaper.strips():
                queries.append(shaper.query(strip, self._next))
                if strip.figure and table.source.recipe.add_up:
                    blanks = shaper.blanks(strip, self._next)
                    self._blanks_across.append((table.source.recipe, strip.figure, blanks))
                self._place_strip(table, shaper, strip)
                for name, terms in strip.terms.items():
                    for place, _ in terms:
                        located.setdefault(table.layout.fields[place].name, (self._next, name))
                self._next += span
        # A finding about a title or a whole row belongs to no strip, and to no column's unit.
        layout, plain = table.layout, self._next
        has_remarks = bool(layout and (layout.across or table.source.recipe.incremental))
        has_remarks |= bool(layout and any(column.unit for column in layout.fields.values()))
        if not queries or has_remarks:
            self._place(None, _label(table))
            self._next += max(lines, default=0) + 1
        self.ranges.append(range(start, self._next))
        self.report.is_readable &= table.report.is_readable
        header_line = (layout and layout.line) or 0
        for finding in table.report.findings:
            is_of_cell = finding.column in located and (finding.line or 0) > header_line
            if queries and has_remarks and not is_of_cell:
                self._take(replace(finding, column=None), table, (plain, None))
            else:
                self._take(finding, table, located.get(finding.column, (start, None)))
        return queries

    def _take(self, finding: Finding, table: Table, located: tuple[int, str | None]) -> None:
        offset, column = located
        if finding.is_of_entry:
            message = f"{table.source}: {finding.message}"
            finding = replace(finding, message=message)
        else:
            if not column and not (finding.column or "").startswith("_"):
                column = finding.column
            finding = replace(finding, line=offset + (finding.line or 0) or None, column=column)
        # What holds for every file of a pattern is said once.
        said = {(f.rule, f.message) for f in self.report.findings}
        is_repeat = (finding.rule, finding.message) in said
        if not is_repeat or (finding.severity != "note" and not finding.is_of_entry):
            self.report.findings.append(finding)

    def _place_strip(self, table: Table, shaper: Shaper, strip: Strip) -> None:
        layout, recipe, file = shaper.layout, table.source.recipe, _label(table)
        by_cell = table.source.sheet and (recipe.file or layout.across)

        def letters(place: int) -> str | None:
            if not by_cell or place in layout.computed:
                return None
            from openpyxl.utils import get_column_letter  # noqa: PLC0415  (slow to load)

            first = recipe.area.first_column if recipe.area else 0
            return str(get_column_letter(first + place + 1))

        if strip.place is None:
            self._place(None, file)
        else:
            self._place(None, file, layout.header[strip.place].text, letters(strip.place))
        for name, terms in strip.terms.items():
            column, first = self._spec.column(name), terms[0][0]
            words = [f"{'+' if sign > 0 else '-'} {layout.header[p].text}" for p, sign in terms]
            unit = shaper.unit_of(first, column, strip)
            remarks = [WORKED_OUT] if first in layout.computed else []
            remarks += [f"times {unit:,}"] if unit and unit != PERCENT else []
            remarks += ["cumulated"] if recipe.incremental and column.is_summed else []
            cell = letters(first) if len(terms) == 1 else None
            self._place(name, file, " ".join(words).removeprefix("+ "), cell, ", ".join(remarks))
        for formula in layout.conditions:
            self._place("keep_if", file, formula.text, None, WORKED_OUT)
        for name, said in layout.values.items():
            self._place(name, SOURCES, name, line=said.line)

    def _place(
        self, column: str | None, file: str, *words: str | None, line: int | None = None
    ) -> None:
        heading, letters, remark = (word or None for word in (*words, None, None, None)[:3])
        self._places.append(
            (self._spec.name, self._next, column, file, heading, letters, remark, line)
        )


def _label(table: Table) -> str:
    return table.source.file + (f" sheet {table.source.sheet}" if table.source.sheet else "")
