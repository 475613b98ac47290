"""Leads from a row and a column of an input back to the user's own file, line or cell, and heading.

The models know a row by one number. For a plain file that is its line. Otherwise `places` says what
to take from it, and `origins` which other row a figure came from, or how many were added.
"""

from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass, replace

from duckdb import DuckDBPyConnection

from onlevel.common.sql import SCHEMA

PLACES = f"{SCHEMA}.places"
ORIGINS = f"{SCHEMA}.origins"
FILES_NAMED = 3
# The remark of a place whose heading is an expression of sources.yml.
WORKED_OUT = "worked out"
TABLES = f"""
    create table if not exists {PLACES} (
        input varchar, line_offset integer, column_name varchar, file varchar, heading varchar,
        letters varchar, remark varchar, entry_line integer
    );
    create table if not exists {ORIGINS} (
        input varchar, source_line integer, column_name varchar, from_line integer, row_count bigint
    );
"""


@dataclass(frozen=True)
class Place:
    file: str
    heading: str | None = None
    # The sheet's column, where a line alone would not find the cell.
    letters: str | None = None
    remark: str | None = None
    line: int | None = None

    @property
    def row(self) -> str:
        if not self.line:
            return self.file
        return f"{self.file} " + (
            f"cell {self.letters}{self.line}" if self.letters else f"line {self.line}"
        )

    def __str__(self) -> str:
        # Without a line, a message names the column itself.
        text = self.row + (f", {self.heading}" if self.line and self.heading else "")
        return f"{text} ({self.remark})" if self.line and self.remark else text


class Places:
    """Of a database that the command did not load, each input is the seed of its name."""

    def __init__(self, connection: DuckDBPyConnection) -> None:
        query = "select table_name from duckdb_tables() where schema_name = ?"
        present = {name for (name,) in connection.execute(query, [SCHEMA]).fetchall()}
        self._files: dict[str, list[str]] = defaultdict(list)
        self._strips: dict[str, dict[int, dict[str | None, Place]]] = defaultdict(dict)
        self._origins: dict[tuple[str, int, str | None], tuple[int, int]] = {}
        if "files" in present:
            query = f"select input, file || coalesce(' sheet ' || sheet, '') from {SCHEMA}.files"
            for name, file in dict.fromkeys(connection.execute(query).fetchall()):
                self._files[name].append(file)
        if "places" in present:
            for name, offset, column, *rest in connection.execute(
                f"from {PLACES} order by 2"
            ).fetchall():
                self._strips[name].setdefault(offset, {})[column] = Place(*rest)
            for name, line, column, *rest in connection.execute(f"from {ORIGINS}").fetchall():
                self._origins[name, line, column] = tuple(rest)
        self._variables: dict[str | None, str] = {}
        if "variables" in present:
            query = f"select 'variable_' || slot, min(variable) from {SCHEMA}.variables group by 1"
            self._variables = dict(connection.execute(query).fetchall())
        self._offsets = {name: list(strips) for name, strips in self._strips.items()}

    def has_files(self, name: str) -> bool:
        return name in self._files

    def files_of(
        self,
        name: str,
    ) -> str:
        files = self._files.get(name) or [(name if self._files else f"{name}.csv")]
        more = len(files) - FILES_NAMED
        return ", ".join(files[:FILES_NAMED]) + (f" and {more:,} more" if more > 0 else "")

    def expressions_of(self, name: str) -> str:
        """For a figure that sums records, and so leads to no one line."""
        found = dict.fromkeys(
            f"{self._variables.get(column, column)}: {place.heading}"
            for strip in self._strips.get(name, {}).values()
            for column, place in strip.items()
            if (place.remark or "").startswith(WORKED_OUT)
        )
        return f", with {'; '.join(found)}" if found else ""

    def of(self, name: str, number: int | None, column: str | None = None) -> Place:
        offsets = self._offsets.get(name)
        if not number or not offsets:
            return Place(self.files_of(name), column, line=number)
        number, _ = (
            self._origins.get((name, number, column), (number, 1)) if column else (number, 1)
        )
        _, count = self._origins.get((name, number, None), (number, 1))
        offset = offsets[max(bisect_right(offsets, number) - 1, 0)]
        strip = self._strips[name][offset]
        place = strip.get(column) or replace(strip[None], heading=strip[None].heading or column)
        # A constant has its own line, in sources.yml.
        place = replace(place, line=place.line or number - offset or None)
        if count > 1:
            added = f"added up with {count - 1:,} later row(s)"
            place = replace(place, remark=", ".join(filter(None, [place.remark, added])))
        return place
