"""Makes one row of several: rows added up, blocks of different figures, and increments.

Each step takes a query and gives one. A row keeps the number of the first that went into it.
"""

from collections.abc import Callable, Mapping

from duckdb import DuckDBPyConnection

from onlevel.common.places import ORIGINS
from onlevel.common.spec import AGE_KEYS, IMPLIED, InputSpec
from onlevel.common.sql import columns_of, identifier, literal, one_row, stacked
from onlevel.inputs.findings import Report
from onlevel.inputs.rows import amounts
from onlevel.inputs.rows.totals import check_sums


class Combiner:
    def __init__(
        self,
        connection: DuckDBPyConnection,
        spec: InputSpec,
        report: Report,
        year_end_month: Callable[[str], str],
    ) -> None:
        self._year_end_month = year_end_month
        self._connection, self._spec, self._report = connection, spec, report
        self._tables = 0

    def kept(self, query: str) -> str:
        """Run a query once, for the steps that read it several times."""
        self._tables += 1
        name = f"onlevel_inputs._{self._spec.name}_step_{self._tables}"
        self._connection.execute(f"create table {name} as {query}")
        return f"from {name}"

    def without_future_dashes(self, query: str, *, is_incremental: bool) -> str:
        """A dash is nothing so far, unless it lies past the diagonal or before the year began."""
        names = self._names(query)
        month = self._month(names)
        latest = f"max({month}) filter (not _is_dash)"
        own = "null" if is_incremental else f"{latest} over (partition by {_codes(names)})"
        return f"""
            select * exclude (_is_dash) from ({query})
            qualify not _is_dash or coalesce(
                {month} > 12 * {_YEAR} and {month} <= coalesce({own}, {latest} over ()), true
            )
        """

    def added_up(self, query: str, blanks_across: Mapping[str, list[str]]) -> str:
        """`blanks_across` has, for each figure across the top, the queries for its blank cells."""
        names = self._names(query)
        summed = [name for name in names if self._spec.column(name).is_summed]
        keys = [name for name in names if name not in summed]
        # A blank that must be filled stays a row of its own, for the models to report.
        needed = [identifier(name) for name in summed if not self._spec.column(name).optional]
        is_whole = f"coalesce({', '.join(needed)}) is not null" if needed else "true"
        totals = {n: f"sum(cast({identifier(n)} as decimal(38, 12)))" for n in summed}
        cells = [f"min_by({identifier(n)}, source_line) as {identifier(n)}" for n in keys] + [
            f"{amounts.as_text(total)} as {identifier(name)}" for name, total in totals.items()
        ]
        if not self._spec.is_records:
            money = [name for name in summed if self._spec.column(name).kind == "money"]
            for name in money[:1]:
                check_sums(self._connection, query, name, list(map(_key, keys)), self._report)
        # Each column of a table with a key across makes rows that lack the other figures.
        blanks = {n: identifier(f"_blank_{n}") for n in summed if n not in blanks_across}
        cells += [
            f"min(source_line) filter ({identifier(name)} is null) as {blank}"
            for name, blank in blanks.items()
        ]
        rows = self.kept(f"""
            select min(source_line) as source_line, count(*) as _rows, {", ".join(cells)}
            from ({query})
            group by {", ".join(map(_key, keys))}, case when not {is_whole} then source_line end
        """)
        for name in summed:
            sums = f"{rows} where {identifier(name)} is not null"
            if name in blanks:
                lines = f"select {blanks[name]} as line {sums}"
            else:
                both = stacked([f"select *, true as _is_sum {sums}", *blanks_across[name]])
                lines = f"""
                    select min(source_line) filter (_is_sum is null) as line from ({both})
                    group by {", ".join(map(_key, keys))} having bool_or(_is_sum)
                """
            self._report_blanks(lines, name)
        if not self._spec.is_records:
            self._connection.execute(f"""
                insert into {ORIGINS}
                select {literal(self._spec.name)}, source_line, null, source_line, _rows
                from ({rows}) where _rows > 1
            """)
        return f"select * exclude ({', '.join(['_rows', *blanks.values()])}) from ({rows})"

    def _report_blanks(self, lines: str, name: str) -> None:
        """The models see only the sum, which looks whole though one of its rows had no amount."""
        count, line = one_row(self._connection, f"select count(line), min(line) from ({lines})")
        if not count:
            return
        message = f"This cell is blank, and add_up takes it as 0. Sums with a blank: {count:,}."
        if "claim_id" in self._spec.column_names:
            self._report.add("blank_amount", message, line, name)
        else:
            message += " Give the amount, or 0 to confirm it."
            self._report.add("blank_cell", message, line, name, is_mild=True)

    def merged(self, query: str) -> str:
        """Rows that share a key, and give no figure twice, make one row."""
        names = self._names(query)
        keys = [name for name in names if self._spec.column(name).key or name in AGE_KEYS]
        others = [identifier(name) for name in names if name not in keys]
        if len(others) < 2:
            return query
        partition = ", ".join(_key(name) for name in keys if name not in AGE_KEYS)
        if set(AGE_KEYS) & set(names):
            valued = _key("valued_on") if "valued_on" in names else "null"
            # One block may give ages, and another valuations.
            month = f"{self._month(names)}::varchar" if "year" in names else "null"
            partition += f", coalesce({month}, {valued}, {_age(names)}::varchar)"
        is_once = " and ".join(f"count({name}) over same <= 1" for name in others)
        rows = self.kept(f"""
            select *, if({is_once}, min(source_line) over same, source_line) as _row
            from ({query}) window same as (partition by {partition})
        """)
        for name in others:
            self._connection.execute(f"""
                insert into {ORIGINS}
                select {literal(self._spec.name)}, _row, {literal(name.strip('"'))}, source_line, 1
                from ({rows}) where _row != source_line and {name} is not null
            """)
        cells = ", ".join(f"arg_min({n}, source_line) as {n}" for n in map(identifier, names))
        return f"select _row as source_line, {cells} from ({rows}) group by _row"

    def cumulated(self, query: str) -> str:
        """A cell that is missing from a triangle of increments is one in which nothing moved."""
        rows = self.kept(query)
        names = self._names(rows)
        figures = [identifier(c.name) for c in self._spec.figures if c.name in names]
        origin = [n for n in names if n in (*IMPLIED, "year", "part")]
        ages = ", ".join(name for name in names if name in AGE_KEYS)
        month = self._month(names)
        # Named, since the file's format has no tuples.
        same_origin = ", ".join(f"{name} := {_key(name)}" for name in origin)
        cells = self.kept(f"""
            with given as (
                select *, {month} as _month, struct_pack({same_origin}) as _origin from ({rows})
            ),
            origins as (
                select {", ".join(f"min({name}) as {name}" for name in origin)},
                    min(source_line) as source_line, min(_month) as _first_month, _origin
                from given group by _origin
            ),
            grid as (
                select *, {month} as _month from origins, (select distinct {ages} from given)
                where _month > 12 * {_YEAR} and _month in (select _month from given)
                qualify row_number() over (partition by _origin, _month) = 1
            )
            from given union all by name (from grid anti join given using (_origin, _month))
        """)
        self._warn_of_late_starts(cells, _key("part") if "part" in names else "0")
        sums = {
            name: f"case when count({name}) over (partition by {_codes(names)}) > 0 then "
            f"sum(coalesce(cast({name} as decimal(38, 12)), 0)) over so_far end"
            for name in figures
        }
        replaced = ", ".join(f"{amounts.as_text(total)} as {name}" for name, total in sums.items())
        return f"""
            select * exclude (_month, _origin, _first_month) replace ({replaced}) from ({cells})
            window so_far as (partition by _origin order by _month)
        """

    def _warn_of_late_starts(self, cells: str, part: str) -> None:
        """A cell was filled in before a year's first, or the table lacks that whole diagonal."""
        query = f"""
            select count(*), min(line) from (
                select min(source_line) as line from ({cells}) group by _origin
                qualify bool_or(_month < _first_month) or min(_month - 12 * {_YEAR})
                    >= 12 + min(min(_month - 12 * {_YEAR})) over (partition by min({part}))
            )
        """
        count, line = one_row(self._connection, query)
        if count:
            message = (
                f"This year's increments start late ({count:,} such in all), and the earlier ones "
                "are taken as 0. If they are unknown, leave those years out."
            )
            self._report.add("increments_start_late", message, line)

    def _month(self, names: list[str]) -> str:
        last_month = self._year_end_month("filing") if "valued_on" in names else "12"
        return _valuation_month(names, last_month)

    def _names(self, query: str) -> list[str]:
        return [
            name for name in columns_of(self._connection, query) if name in self._spec.column_names
        ]


_YEAR = "try_cast(year as int)"


def _key(name: str) -> str:
    return f"regexp_replace(lower(trim({identifier(name)}::varchar)), '^([0-9]+)[.]0+$', '\\1')"


def _codes(names: list[str]) -> str:
    return ", ".join(_key(name) for name in names if name in IMPLIED) or "0"


def _age(names: list[str]) -> str:
    ages = {"age_months": "try_cast(age_months as int)", "lag": "12 * try_cast(lag as int)"}
    return (
        f"coalesce({''.join(f'{age}, ' for name, age in ages.items() if name in names)}null::int)"
    )


def _valuation_month(names: list[str], last_month: str) -> str:
    """Only to put cells in order. The ages themselves are worked out by the models."""
    months = [f"12 * {_YEAR} + {_age(names)}"]
    if "part" in names:
        part = "lower(trim(part))"
        length = f"case {part}[1] when 'q' then 3 else 6 end"
        months[0] += f" + coalesce((try_cast({part}[2:] as int) - 1) * {length}, 0)"
    if "valued_on" in names:
        day = "try_cast(cast(valued_on as varchar)[:10] as date)"
        months += [
            f"12 * year({day}) + month({day}) + 12 - ({last_month})",
            "12 * try_cast(valued_on::varchar as int) + 12",
        ]
    return f"coalesce({', '.join(months)})"
