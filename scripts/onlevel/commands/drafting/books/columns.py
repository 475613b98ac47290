"""A flat table read whole, with what its values show of each column."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from onlevel.commands.drafting.books.words import SIGNS, words_of
from onlevel.commands.drafting.tables import Top
from onlevel.common.spec import ColumnSpec, InputSpec
from onlevel.common.sql import SCHEMA, one_row
from onlevel.inputs.cells.date_text import readings, serial_reading
from onlevel.inputs.cells.reading import read_table
from onlevel.inputs.findings import UnreadableError
from onlevel.inputs.header.headers import likely_header
from onlevel.inputs.header.headings import fold, heading
from onlevel.inputs.recipe import Recipe, Said

MOST_COLUMNS = 300
MOST_LEVELS = 60
# The share of cells that a rule must hold for, since real files have slips.
NEARLY_ALL = 0.98
NO_VALUE = "('na', 'n/a', 'nan', 'null', '.', '-', '?')"


@dataclass(eq=False)
class Column:
    heading: str
    # SQL for its cell as text, as a number, and as a code in which 7.0 is 7.
    text: str
    number: str
    code: str
    filled: int
    distinct: int
    is_number: bool
    is_whole: bool
    low: float
    high: float
    # The share of the rows in which it is 0 or blank.
    nil: float
    # The commonest, first.
    levels: list[str]

    def says(self, *signs: str) -> bool:
        """Whether its heading has a word of any of these kinds."""
        return any(re.search(SIGNS[sign], words_of(self.heading)) for sign in signs)

    @property
    def is_flag(self) -> bool:
        return self.is_whole and (self.low, self.high) == (0, 1)

    @property
    def is_year(self) -> bool:
        return self.is_whole and self.low >= 1900 and self.high < 2100

    @property
    def is_date(self) -> bool:
        if self.is_number and not self.says("date", "start", "end"):
            return False
        days = sum(bool(readings(cell) or serial_reading(cell)) for cell in self.levels)
        return days > 0.8 * len(self.levels)


@dataclass(eq=False)
class Flat:
    top: Top
    connection: DuckDBPyConnection
    relation: str
    rows: int
    columns: list[Column] = field(default_factory=list)

    def ask(self, *figures: str) -> tuple[Any, ...]:
        return one_row(self.connection, f"select {', '.join(figures)} from {self.relation}")

    def share(self, holds: str, among: str = "true") -> float:
        (share,) = self.ask(f"avg(coalesce({holds}, false)::int) filter ({among})")
        return float(share or 0)

    def repeats(self, key: Iterable[Column | None]) -> int:
        """How many rows have the key of an earlier row."""
        codes = ", ".join(["0", *(column.code for column in key if column)])
        return self.rows - int(self.ask(f"count(distinct row({codes}))")[0])

    def copies(self) -> int:
        """How many rows are an earlier row again, letter for letter."""
        cells = ", ".join(column.text for column in self.columns)
        return self.rows - int(self.ask(f"count(distinct row({cells}))")[0])

    def headed(self, text: str) -> Column | None:
        return next(
            (c for c in self.columns if heading(c.heading).name == heading(text).name), None
        )


def read_flat(top: Top, connection: DuckDBPyConnection, scratch: Path, name: str) -> Flat | None:
    """By the reader that a build uses, as an input whose columns are the table's own."""
    index = likely_header(top.rows) if top.has_lines else 0
    texts = [] if index is None else [heading(cell).text for cell in top.rows[index]]
    folded = list(map(fold, texts))
    heads = [text for text in texts if fold(text) and folded.count(fold(text)) == 1]
    if not top.sources or not 1 < len(heads) <= MOST_COLUMNS:
        return None
    names = [f"cell_{place}" for place in range(len(heads))]
    spec = InputSpec("flat", tuple(ColumnSpec(n, "code", has_numbers=True) for n in names))
    pairs = zip(names, heads, strict=True)
    recipe = Recipe(spec.name, Said(top.file, 1), columns={n: [(Said(h, 1), 1)] for n, h in pairs})
    connection.execute(f"create schema if not exists {SCHEMA}")
    parts = [
        read_table(replace(source, recipe=recipe), spec, connection, scratch, f"{name}_{n}")
        for n, source in enumerate(top.sources)
    ]
    for part in (part for part in parts if not part.cells):
        errors = (f for f in part.report.findings if f.severity == "error")
        for error in (error for error in errors if not error.is_of_entry):
            raise UnreadableError(error.rule, error.message, error.line)
        return None
    rows = " union all by name ".join(f"({part.cells.query})" for part in parts if part.cells)
    cells = ", ".join(f"nullif(trim({n}::varchar), '') as {n}" for n in names)
    numbers = ", ".join(f"{_number(n)} as number_{n}" for n in names)
    connection.execute(f"""
        create temp table {name} as
        select *, {numbers} from (select {cells} from ({rows}))
        where coalesce({", ".join(names)}) is not null
            and not regexp_full_match(coalesce({", ".join(names)}), '(?i)(grand )?totals?:?')
    """)
    flat = Flat(top, connection, name, one_row(connection, f"select count(*) from {name}")[0])
    flat.columns = [_measured(flat, *pair) for pair in zip(heads, names, strict=True) if flat.rows]
    return flat if flat.rows else None


def _number(cell: str) -> str:
    bare = f"regexp_replace({cell}, '[$€£, \u00a0\u202f]', '', 'g')"
    signed = f"regexp_replace({bare}, '^[(](.*)[)]$', '-\\1')"
    number = f"coalesce(try_cast({cell} as double), try_cast({signed} as double))"
    return f"case when abs({number}) < 1e15 then {number} end"


def _measured(flat: Flat, head: str, text: str) -> Column:
    number = f"number_{text}"
    # A leading zero makes a code of a number, as it does in a build.
    code = f"""case when {number} = round({number}) and not regexp_matches({text}, '^0[0-9]')
        then {number}::bigint::varchar else {text} end"""
    filled, valued, distinct, numbers, whole, low, high, nil = flat.ask(
        f"count({text})",
        f"count(*) filter (lower({text}) not in {NO_VALUE})",
        f"count(distinct lower({code}))",
        f"count({number})",
        f"count(*) filter ({number} = round({number}))",
        f"coalesce(min({number}), 0)",
        f"coalesce(max({number}), 0)",
        f"avg((coalesce({number}, 0) = 0)::int)",
    )
    levels = flat.connection.execute(f"""
        select min({code}) as level from {flat.relation} where {text} is not null
        group by lower({code}) order by count(*) desc, level limit {MOST_LEVELS}
    """).fetchall()
    is_number = numbers > 0 and numbers >= NEARLY_ALL * valued
    return Column(
        *(head, text, number, f"lower({code})", filled, distinct),
        *(is_number, is_number and whole == numbers, low, high, nil),
        [level for (level,) in levels],
    )
