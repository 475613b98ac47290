"""The words of a manual that may be columns of the book, and which of them stand for numbers."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from duckdb import DuckDBPyConnection

from onlevel.common.sql import matches
from onlevel.inputs.cells.decimals import ANY_NUMBER
from onlevel.inputs.cells.reading import Table
from onlevel.inputs.header.headings import fold

NAMING = ("rating_factors", "rating_groups", "rating_tables", "rating_steps", "impact_variables")
PREFIX = re.compile(r"(?i)\s*(column|table|step)\s*:\s*")


@dataclass
class Names:
    # As typed. Only the models can tell which words of the steps are columns.
    variables: set[str] = field(default_factory=set)
    words: set[str] = field(default_factory=set)
    counts: Counter[str] = field(default_factory=Counter)
    # Folded: those that must be numbers, and those that are unless the manual defines them.
    numbers: set[str] = field(default_factory=set)
    number_keys: set[str] = field(default_factory=set)
    bare_operands: set[str] = field(default_factory=set)
    factors: set[str] = field(default_factory=set)
    results: set[str] = field(default_factory=lambda: {fold("base_rate"), "coverages"})

    @property
    def all(self) -> set[str]:
        return self.variables | self.words

    @property
    def numeric(self) -> set[str]:
        """The levels of rating_factors are codes, which must stay as the book has them."""
        likely = self.number_keys | (self.bare_operands - self.results)
        return self.numbers | (likely - self.factors)

    @property
    def chief_input(self) -> str:
        """The one that names the most variables."""
        return self.counts.most_common(1)[0][0]

    def add(self, table: Table, name: str | None, *, is_number: bool = False) -> None:
        if name and fold(name):
            self.counts[table.source.recipe.input] += name not in self.variables
            self.variables.add(name)
            self.numbers |= {fold(name)} if is_number else set()


def named_in(connection: DuckDBPyConnection, tables: Iterable[Table]) -> Names:
    names = Names()
    for table in tables:
        if table.layout and table.cells:
            reader = {"rating_steps": _of_steps, "rating_tables": _of_tables}
            reader.get(table.layout.spec.name, _of_levels)(connection, table, names)
    return names


def _distinct(connection: DuckDBPyConnection, table: Table, *cells: str) -> list[tuple[Any, ...]]:
    assert table.cells
    query = f"select distinct {', '.join(cells)} from ({table.cells.query})"
    return connection.execute(query).fetchall()


def _texts(connection: DuckDBPyConnection, table: Table, name: str) -> list[str]:
    """A column's values, wherever in the table they stand."""
    assert table.layout
    if table.layout.across_key == name:
        return [text for text, _ in table.layout.across.values()]
    return [text for (text,) in _distinct(connection, table, table.layout.cell(name)) if text]


def _of_levels(connection: DuckDBPyConnection, table: Table, names: Names) -> None:
    assert table.layout
    cell = table.layout.cell
    is_band = f"regexp_matches(concat({cell('at_least')}, {cell('below')}), '[0-9]')"
    for variable, column, has_band in _distinct(
        connection, table, cell("variable"), cell("from_column"), is_band
    ):
        names.add(table, variable)
        names.add(table, column or variable, is_number=has_band)
        if variable and table.layout.spec.name == "rating_factors":
            names.factors.add(fold(variable))


def _of_tables(connection: DuckDBPyConnection, table: Table, names: Names) -> None:
    assert table.layout
    names.results |= set(map(fold, _texts(connection, table, "table_name")))
    for name in _texts(connection, table, "interpolate"):
        names.add(table, name, is_number=True)
    for name, column in table.layout.keys.items():
        names.add(table, name)
        if any(re.fullmatch(ANY_NUMBER, text) for text in _texts(connection, table, column)):
            names.number_keys.add(fold(name))


def _of_steps(connection: DuckDBPyConnection, table: Table, names: Names) -> None:
    assert table.layout
    names.results |= set(map(fold, _texts(connection, table, "name")))
    cell = table.layout.cell("operand")
    for operand, is_number in _distinct(connection, table, cell, matches(cell, ANY_NUMBER)):
        prefix = PREFIX.match(operand or "")
        word = operand[prefix.end() :] if prefix else operand
        if word and fold(word) and not is_number:
            names.words.add(word)
            if not prefix:
                names.bare_operands.add(fold(word))
            elif prefix[1].lower() == "column":
                names.numbers.add(fold(word))
