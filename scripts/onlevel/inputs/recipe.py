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
    # For each column of the input, the file's headings with their signs.
    columns: dict[str, list[tuple[Said, int]]] = field(default_factory=dict)
    # For each rating variable that the file calls otherwise than the manual does, its heading.
    variables: dict[Said, Said] = field(default_factory=dict)
    where: dict[Said, list[Said]] = field(default_factory=dict)
    values: dict[str, Said] = field(default_factory=dict)
    # The keys of a rating table that have one level in every row.
    key_values: dict[Said, Said] = field(default_factory=dict)
    across_key: Said | None = None
    across_figure: str | None = None
    scale: Decimal | None = None
    incremental: bool = False
    add_up: bool = False

    @property
    def headings(self) -> list[Said]:
        named = [said for terms in self.columns.values() for said, _ in terms]
        return [*named, *self.variables.values(), *self.where]


class RecipeError(Exception):
    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line, self.message = line, message


def quoted(text: str) -> str:
    """As YAML reads it back, in quotes only where it needs them."""
    is_plain = re.fullmatch(r"\w([\w ./()$%&*-]*[\w.)%*])?", text)
    return text if is_plain else "'" + " ".join(text.splitlines()).replace("'", "''") + "'"
