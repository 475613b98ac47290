"""How a table becomes an input. A file that is named for its input has an empty recipe."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

SOURCES = "sources.yml"


class Said(NamedTuple):
    """A scalar of sources.yml, with its line there."""

    text: str
    line: int


class Use(NamedTuple):
    """A heading, at one point of an expression."""

    heading: str
    # A number (n), text (t), a date (d), anything with an order (<), or only filled or not (?).
    wanted: str
    # The texts that it is compared with. A word among them settles its kind, so goes before a date.
    texts: tuple[str, ...]


class Expression(NamedTuple):
    text: str
    line: int
    # As the guard wrote it. The number of a use stands between two NULs, which no text can hold.
    sql: str
    uses: tuple[Use, ...]

    @property
    def headings(self) -> list[Said]:
        return [Said(text, self.line) for text in dict.fromkeys(use.heading for use in self.uses)]


# Headings with their signs, or one expression.
Parts = list[tuple[Said | Expression, int]]


class Area(NamedTuple):
    """A range of a sheet. Rows count from 1 and columns from 0, and both ends are in it."""

    first_row: int
    first_column: int
    last_row: int | None
    last_column: int

    def cropped(self, number: int, row: Sequence[str]) -> list[str]:
        """A title may start one column to the left of its table."""
        first = self.first_column if number >= self.first_row else max(self.first_column - 1, 0)
        return list(row[first : self.last_column + 1])


@dataclass(frozen=True)
class Recipe:
    input: str
    file: Said | None = None
    sheet: Said | None = None
    area: Area | None = None
    columns: dict[str, Parts] = field(default_factory=dict)
    # For each rating variable that the file calls otherwise than the manual does, its heading.
    variables: dict[Said, Said | Expression] = field(default_factory=dict)
    where: dict[Said, list[Said]] = field(default_factory=dict)
    keep_if: Expression | None = None
    values: dict[str, Said] = field(default_factory=dict)
    # The keys of a rating table that have one level in every row.
    key_values: dict[Said, Said] = field(default_factory=dict)
    across_key: Said | None = None
    across_figure: str | None = None
    # Where the entry lists them: each value of the key across, and what holds its figure.
    across_columns: dict[Said, Parts] = field(default_factory=dict)
    scale: Decimal | None = None
    incremental: bool = False
    add_up: bool = False

    @property
    def headings(self) -> list[Said]:
        parts = [*self.columns.values(), *self.across_columns.values()]
        named = [said for terms in parts for said, _ in terms]
        named += filter(None, [*self.variables.values(), *self.where, self.keep_if])
        return [
            h for one in named for h in (one.headings if isinstance(one, Expression) else [one])
        ]

    @property
    def has_premium_across(self) -> bool:
        """A book with a column for each coverage, in which 0 means that it was not bought."""
        is_listed = self.across_figure == "written_premium" and self.input == "policy_transactions"
        is_premium = self.across_figure == "premium" or (is_listed and bool(self.across_columns))
        return is_premium and self.across_key is not None and self.across_key.text == "coverage"


class RecipeError(Exception):
    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line, self.message = line, message


def quoted(text: str) -> str:
    """As YAML reads it back, in quotes only where it needs them."""
    is_plain = re.fullmatch(r"\w([\w ./()$%&*-]*[\w.)%*])?", text)
    return text if is_plain else "'" + " ".join(text.splitlines()).replace("'", "''") + "'"
