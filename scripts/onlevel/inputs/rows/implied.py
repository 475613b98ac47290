"""The filing, segment and coverage of a table that does not name them."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection

from onlevel.common.spec import IMPLIED, input_specs
from onlevel.common.sql import literal, one_row
from onlevel.inputs.cells.reading import Table
from onlevel.inputs.findings import Finding
from onlevel.inputs.header.headings import plain_code
from onlevel.inputs.memory import Memo, OutdatedError
from onlevel.inputs.recipe import SOURCES

ALL = "all"
CODES_SHOWN = 6
YEAR_ENDS = "year_ends"


class Codes:
    """Looks at the other tables only when one lacks a code, since they may be very large."""

    def __init__(
        self,
        connection: DuckDBPyConnection,
        tables: Sequence[Table],
        folder: str,
        memos: Mapping[str, Memo],
    ) -> None:
        """An input that has a memo was not read again, and its memo answers for it."""
        self._connection, self._folder, self._memos = connection, folder.strip() or "filing", memos
        self._tables = [table for table in tables if table.layout and table.cells]
        self.told: dict[str, dict[str, Any]] = {
            name: dict(memos[name]["told"]) if name in memos else {} for name in input_specs()
        }
        # Each question put since this was last emptied, with its answer.
        self.asked: dict[str, Any] = {}

    def answer(self, question: str) -> Any:  # noqa: ANN401
        """The codes of one kind that the inputs name, or else the filings' year ends."""
        if question == YEAR_ENDS:
            self.asked[question] = self._year_ends
        else:
            # Last year's codes say nothing of this year's.
            inputs = (name for name in self.told if name != "prior_review")
            codes = (code for name in inputs for code in self._told_by(name, question))
            spellings = {plain_code(code): code.strip() for code in codes}
            self.asked[question] = sorted(c for key, c in spellings.items() if key not in ("", "*"))
        return self.asked[question]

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
                table.report.add("code_assumed", message)
            fallback = "*" if column.allows_all else self._folder if name == "filing" else ALL
            codes[name] = named[0] if named else fallback
        return codes

    def lone_filing(self) -> str | Finding | None:
        """What stands in for `filings`, or why nothing can. None where `filings` has rows."""
        if any(t.source.recipe.input == "filings" and self._has_rows(t) for t in self._tables):
            return None
        has_kept_rows = any(memo["rows"] for memo in self._memos.values())
        if not has_kept_rows and not any(self._has_rows(table) for table in self._tables):
            message = (
                "No input has any rows. Name each file for the input that it holds, such as "
                "premiums.csv, or run onlevel map."
            )
            return Finding("missing_input", None, message)
        named = self.named("filing")
        if len(named) > 1:
            message = (
                f"The inputs name several filings: {_some(named)}. List them in filings.csv, or "
                "on a sheet named filings."
            )
            return Finding("missing_input", "filings", message)
        return named[0] if named else self._folder

    def named(self, name: str) -> list[str]:
        return list(self.answer(name))

    def _told_by(self, input_name: str, name: str) -> list[str]:
        told = self.told[input_name]
        if name not in told:
            if input_name in self._memos and self._memos[input_name]["rows"]:
                raise OutdatedError(input_name)
            told[name] = sorted(
                code
                for table in self._tables
                if table.layout and table.layout.spec.name == input_name
                if name in table.layout.given and not table.layout.spec.column(name).optional
                for code in self._codes(table, name)
            )
        return list(told[name])

    def year_end_month(self, filing: str) -> str:
        """SQL for the last month of the year of the filing that this SQL gives."""
        months = self.answer(YEAR_ENDS)
        if len(set(months.values())) <= 1:
            return str(next(iter(months.values()), 12))
        cases = " ".join(f"when {literal(code)} then {month}" for code, month in months.items())
        return f"case lower(trim(cast({filing} as varchar))) {cases} else 12 end"

    @cached_property
    def _year_ends(self) -> dict[str, int]:
        months: dict[str, int] = {}
        for table in self._tables:
            if table.source.recipe.input == "filings" and table.layout and table.cells:
                code, month = table.layout.cell("filing"), table.layout.cell("year_end_month")
                months |= dict(
                    self._connection.execute(f"""
                        select coalesce(lower(trim({code})), ''),
                            coalesce(try_cast({month} as int), 12)
                        from ({table.cells.query})
                    """).fetchall()
                )
        return months

    def _codes(self, table: Table, name: str, limit: int = 100) -> list[str]:
        assert table.layout
        assert table.cells
        if table.layout.across_key == name:
            return [code for code, _ in table.layout.across.values()]
        distinct = "distinct" if limit > 1 else ""
        cell = table.layout.cell(name)
        query = f"select {distinct} {cell} from ({table.cells.query}) where trim({cell}) != ''"
        rows = self._connection.execute(f"{query} limit {limit}").fetchall()
        return [code for (code,) in rows]

    def _names(self, table: Table, name: str) -> bool:
        """A column that is blank throughout, as in a template, names nothing."""
        return bool(self._codes(table, name, limit=1))

    def _has_rows(self, table: Table) -> bool:
        assert table.cells
        return bool(one_row(self._connection, f"select exists (from ({table.cells.query}))")[0])


def _some(codes: list[str]) -> str:
    return ", ".join(codes[:CODES_SHOWN]) + (" and more" if codes[CODES_SHOWN:] else "")
