"""The filing, segment and coverage of a table that does not name them."""

from collections.abc import Sequence
from functools import cached_property

from duckdb import DuckDBPyConnection

from onlevel.inputs.findings import Finding
from onlevel.inputs.headings import plain_code
from onlevel.inputs.reading import Table
from onlevel.inputs.recipe import SOURCES
from onlevel.inputs.spec import IMPLIED
from onlevel.inputs.sql import identifier, literal, one_row

ALL = "all"
CODES_SHOWN = 6


class Codes:
    """Looks at the other tables only when one lacks a code, since they may be very large."""

    def __init__(
        self, connection: DuckDBPyConnection, tables: Sequence[Table], folder: str
    ) -> None:
        self._connection, self._folder = connection, folder.strip() or "filing"
        self._tables = [table for table in tables if table.layout and table.cells]
        self._named: dict[str, list[str]] = {}

    def implied(self, table: Table) -> dict[str, str]:
        assert table.layout
        spec, codes = table.layout.spec, {}
        for column in (c for c in spec.columns if c.name in IMPLIED and not c.optional):
            name = column.name
            if self._names(table, name) or not self._has_rows(table):
                continue
            named = [] if column.allows_all else self.named(name)
            if len(named) > 1:
                message = (
                    f"It does not say which {name} its rows are of, and other inputs name "
                    f"{_some(named)}. Add a column {name}, or give one in {SOURCES}, as in "
                    f"values: {{{name}: {named[0]}}}."
                )
                table.report.refuse("missing_column", message, None, name)
            elif named and name != "filing":
                message = (
                    f"It names no {name}, so its rows are of {named[0]}, the only one there is."
                )
                table.report.add("note", "code_assumed", message)
            fallback = "*" if column.allows_all else self._folder if name == "filing" else ALL
            codes[name] = named[0] if named else fallback
        return codes

    def lone_filing(self) -> str | Finding | None:
        """What stands in for `filings`, or why nothing can. None where `filings` has rows."""
        if any(t.source.recipe.input == "filings" and self._has_rows(t) for t in self._tables):
            return None
        if not any(self._has_rows(table) for table in self._tables):
            message = (
                "No input has any rows. Name each file for the input that it holds, such as "
                "premiums.csv, or run onlevel map."
            )
            return Finding("error", "missing_input", None, message)
        named = self.named("filing")
        if len(named) > 1:
            message = (
                f"The inputs name several filings: {_some(named)}. List them in filings.csv, or "
                "on a sheet named filings."
            )
            return Finding("error", "missing_input", "filings", message)
        return named[0] if named else self._folder

    def named(self, name: str) -> list[str]:
        if name not in self._named:
            spellings: dict[str, str] = {}
            for table in self._tables:
                assert table.layout
                if name in table.layout.given and not table.layout.spec.column(name).optional:
                    spellings |= {
                        plain_code(code): code.strip() for code in self._codes(table, name)
                    }
            self._named[name] = sorted(c for key, c in spellings.items() if key not in ("", "*"))
        return self._named[name]

    def year_end_month(self, filing: str) -> str:
        """SQL for the last month of the year of the filing that this SQL gives."""
        months = self._year_ends
        if len(set(months.values())) <= 1:
            return str(next(iter(months.values()), 12))
        cases = " ".join(f"when {literal(code)} then {month}" for code, month in months.items())
        return f"case lower(trim(cast({filing} as varchar))) {cases} else 12 end"

    @cached_property
    def _year_ends(self) -> dict[str, int]:
        months: dict[str, int] = {}
        for table in self._tables:
            if table.source.recipe.input == "filings" and table.cells:
                code, month = self._cell(table, "filing"), self._cell(table, "year_end_month")
                months |= dict(
                    self._connection.execute(f"""
                        select coalesce(lower(trim({code})), ''),
                            coalesce(try_cast({month} as int), 12)
                        from ({table.cells.query})
                    """).fetchall()
                )
        return months

    def _cell(self, table: Table, name: str) -> str:
        assert table.layout
        if said := table.layout.recipe.values.get(name):
            return literal(said.text)
        if terms := table.layout.terms.get(name):
            return f"cast({identifier(table.layout.fields[terms[0][0]].name)} as varchar)"
        return "null::varchar"

    def _codes(self, table: Table, name: str, limit: int = 100) -> list[str]:
        assert table.layout
        assert table.cells
        if table.layout.across_key == name:
            return [code for code, _ in table.layout.across.values()]
        distinct = "distinct" if limit > 1 else ""
        query = f"select {distinct} {self._cell(table, name)} as code from ({table.cells.query})"
        rows = self._connection.execute(f"{query} where trim(code) != '' limit {limit}").fetchall()
        return [code for (code,) in rows]

    def _names(self, table: Table, name: str) -> bool:
        """A column that is blank throughout, as in a template, names nothing."""
        return bool(self._codes(table, name, limit=1))

    def _has_rows(self, table: Table) -> bool:
        assert table.cells
        return bool(one_row(self._connection, f"select exists (from ({table.cells.query}))")[0])


def _some(codes: list[str]) -> str:
    return ", ".join(codes[:CODES_SHOWN]) + (" and more" if codes[CODES_SHOWN:] else "")
