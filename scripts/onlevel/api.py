"""Builds a folder from Python, for notebooks and programs."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

from onlevel.commands.build import InputError, Options, build_folder
from onlevel.commands.display import Display
from onlevel.engine.findings import Finding
from onlevel.errors import OnlevelError
from onlevel.output.database import DATABASE

__all__ = ["Finding", "OnlevelError", "Result", "build"]


@dataclass(frozen=True)
class Result:
    findings: list[Finding]
    # By name, and empty if the inputs have errors. They are copies, which later builds leave alone.
    marts: dict[str, duckdb.DuckDBPyRelation]

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity == "error"]

    def rows(self, mart: str) -> list[dict[str, Any]]:
        if self.errors:
            raise OnlevelError(f"The inputs have errors. The first is: {self.errors[0].message}")
        relation = self.marts[mart]
        return [dict(zip(relation.columns, row, strict=True)) for row in relation.fetchall()]


def build(
    folder: str | Path,
    *,
    reports: bool = False,
    keep_going: bool = False,
    fresh: bool = False,
    memory_limit: str | None = None,
) -> Result:
    """Do as `onlevel build` does, and print nothing.

    Errors in the inputs are findings. Any other failure raises OnlevelError.
    """
    if not Path(folder).is_dir():
        raise OnlevelError(f"{folder} is not a folder.")
    options = Options(memory_limit, reports, keep_going, fresh)
    try:
        found = build_folder(Path(folder), Display(quiet=True), options)
    except InputError as error:
        return Result(error.review.findings, {})
    return Result(found.findings, _marts(Path(folder) / "output" / DATABASE))


def _marts(database: Path) -> dict[str, duckdb.DuckDBPyRelation]:
    """In memory, since Windows would not let the next build replace a file that is open."""
    connection, path = duckdb.connect(), str(database).replace("'", "''")
    connection.execute(f"attach '{path}' as output (read_only)")
    query = "select table_name from duckdb_tables() where schema_name = 'main' order by 1"
    names = [name for (name,) in connection.execute(query).fetchall()]
    for name in names:
        connection.execute(f"create table {name} as from output.main.{name}")
    connection.execute("detach output")
    return {name: connection.table(name) for name in names}
