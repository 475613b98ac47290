"""Loads each input of a folder, and records where it came from and what was wrong with it."""

import hashlib
from collections.abc import Callable
from contextlib import ExitStack
from functools import cache
from pathlib import Path

from duckdb import DuckDBPyConnection

from onlevel.inputs import limits, overlaps, places
from onlevel.inputs.assembly import Assembly
from onlevel.inputs.described import Described, described_sources
from onlevel.inputs.discovery import Discovery
from onlevel.inputs.findings import Finding
from onlevel.inputs.folder import Folder
from onlevel.inputs.implied import Codes
from onlevel.inputs.reading import Table, read_table
from onlevel.inputs.recipe import SOURCES
from onlevel.inputs.source import cannot_open, printable
from onlevel.inputs.spec import InputSpec, input_specs
from onlevel.inputs.sql import SCHEMA, identifier, insert_rows, one_row

__all__ = ["SCHEMA", "load_folder"]

Digest = Callable[[Path], str | None]


def load_folder(
    folder: Path, connection: DuckDBPyConnection, scratch: Path, sources: str | None = None
) -> None:
    """Replace the schema onlevel_inputs: a relation for each input, files and file_findings.

    A user's mistake becomes a finding. A fault of the machine, such as a full disk, is raised.
    `sources` stands in for the folder's sources.yml.
    """
    _create_schema(connection)
    scratch.mkdir(parents=True, exist_ok=True)
    digest = cache(_sha256)
    with ExitStack() as stack:
        described, tables, findings = _read_tables(
            Folder(folder, stack), connection, scratch, sources
        )
    tables, unwanted = overlaps.settled(connection, tables, digest)
    findings += unwanted

    codes = Codes(connection, tables, printable(folder.resolve().name))
    for spec in input_specs().values():
        own = [table for table in tables if table.source.recipe.input == spec.name]
        findings += _create_input(connection, spec, own, codes, digest)
    filing = codes.lone_filing()
    if isinstance(filing, str):
        connection.execute(f"""
            drop {"view" if _is_view(connection, "filings") else "table"} {SCHEMA}.filings;
            create table {SCHEMA}.filings (source_line int, filing varchar)
        """)
        connection.execute(f"insert into {SCHEMA}.filings values (null, ?)", [filing])
    elif filing and not any(finding.severity == "error" for finding in findings):
        findings.append(filing)

    if described.path or sources:
        row = [SOURCES, described.path and digest(described.path), not described.findings]
        connection.execute(
            f"insert into {SCHEMA}.files values ('sources', ?, null, ?, null, ?)", row
        )
    _record(connection, _without_needless(connection, findings))
    _drop_working_tables(connection)


def _read_tables(
    folder: Folder, connection: DuckDBPyConnection, scratch: Path, sources: str | None
) -> tuple[Described, list[Table], list[Finding]]:
    try:
        described = described_sources(folder, sources)
        found = Discovery(folder, described)
    except OSError as error:
        message = f"{printable(str(error.filename))}: {cannot_open(error).message}"
        return Described(), [], [Finding("error", "cannot_open", None, message)]
    tables = [
        read_table(source, connection, scratch, f"_table_{number}")
        for number, source in enumerate([*described.sources, *found.sources])
    ]
    # An entry with a mistake names no file, and its files would all be called unknown.
    findings = [f for f in found.findings if f.severity == "error" or not described.findings]
    return described, tables, described.findings + findings


def _create_input(
    connection: DuckDBPyConnection,
    spec: InputSpec,
    tables: list[Table],
    codes: Codes,
    digest: Digest,
) -> list[Finding]:
    assembly = Assembly(connection, spec, tables, codes)
    if not assembly.create():
        names = spec.column_names + ["source_header"] * spec.holds_selections
        columns = ", ".join(f"{identifier(name)} varchar" for name in names)
        connection.execute(f"create table {assembly.relation} (source_line int, {columns})")
    for table, numbers in zip(tables, assembly.ranges, strict=True):
        source, within = table.source, f"source_line between {numbers.start} and {numbers.stop - 1}"
        query = f"select count(*) from {assembly.relation} where {len(tables) == 1} or {within}"
        (rows,) = one_row(connection, query)
        connection.execute(
            f"insert into {SCHEMA}.files values (?, ?, ?, ?, ?, ?)",
            [
                spec.name,
                source.file,
                source.sheet,
                digest(source.path),
                rows,
                assembly.report.is_readable,
            ],
        )
    return assembly.report.findings


def _without_needless(connection: DuckDBPyConnection, findings: list[Finding]) -> list[Finding]:
    if any(finding.rule == "policy_year_heading" for finding in findings):
        cells = f"select lower(cast(row as varchar)) as text from {SCHEMA}.assumptions as row"
        if one_row(connection, f"select exists (from ({cells}) where text like '%year_basis%')")[0]:
            return [finding for finding in findings if finding.rule != "policy_year_heading"]
    return findings


def _record(connection: DuckDBPyConnection, findings: list[Finding]) -> None:
    rows = [
        (None, "base", f.severity, f.rule, name, f.line, None, f.column, f.message)
        for f in findings
        for name in ["sources" if f.is_of_entry else f.input]
    ]
    insert_rows(connection, f"{SCHEMA}.file_findings", rows)


def _create_schema(connection: DuckDBPyConnection) -> None:
    connection.execute(f"""
        drop schema if exists {SCHEMA} cascade;
        create schema {SCHEMA};
        create table {SCHEMA}.files (
            input varchar, file varchar, sheet varchar, sha256 varchar, row_count bigint,
            is_readable boolean
        );
        create table {SCHEMA}.file_findings (
            filing varchar, scenario varchar, severity varchar, rule varchar, input varchar,
            line integer, record varchar, column_name varchar, message varchar
        );
        {places.TABLES}
    """)


def _is_view(connection: DuckDBPyConnection, name: str) -> bool:
    query = "from duckdb_views() where schema_name = ? and view_name = ?"
    return bool(connection.execute(query, [SCHEMA, name]).fetchall())


def _drop_working_tables(connection: DuckDBPyConnection) -> None:
    query = "select table_name from duckdb_tables() where schema_name = ? and table_name[1] = '_'"
    for (name,) in connection.execute(query, [SCHEMA]).fetchall():
        connection.execute(f"drop table {SCHEMA}.{name}")


def _sha256(path: Path) -> str | None:
    try:
        if not path.is_file() or path.stat().st_size > limits.FILE_BYTES:
            return None
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None
