"""Loads each input of a folder, and records where it came from and what was wrong with it."""

from collections.abc import Callable, Collection
from contextlib import ExitStack
from dataclasses import astuple
from pathlib import Path

from duckdb import DuckDBPyConnection

from onlevel.common import places
from onlevel.common.spec import InputSpec, input_specs
from onlevel.common.sql import SCHEMA, identifier, insert_rows, literals, one_row
from onlevel.inputs.cells.reading import Table, read_table
from onlevel.inputs.findings import Finding
from onlevel.inputs.memory import Memo, Memory, OutdatedError, unrepeatable
from onlevel.inputs.recipe import SOURCES
from onlevel.inputs.rows import variables
from onlevel.inputs.rows.assembly import Assembly
from onlevel.inputs.rows.implied import Codes
from onlevel.inputs.rows.manual_names import NAMING, Names, named_in
from onlevel.inputs.source import Source, cannot_open, printable
from onlevel.inputs.tables import overlaps
from onlevel.inputs.tables.described import Described, described_sources
from onlevel.inputs.tables.discovery import Discovery
from onlevel.inputs.tables.folder import Folder
from onlevel.output.database import LEDGERS

__all__ = ["SCHEMA", "load_folder"]

Digest = Callable[[Path], str | None]


def load_folder(
    folder: Path,
    connection: DuckDBPyConnection,
    scratch: Path,
    sources: str | None = None,
    memory: Memory | None = None,
) -> None:
    """Fill the schema onlevel_inputs: a relation for each input, files and file_findings.

    A user's mistake becomes a finding. A fault of the machine, such as a full disk, is raised.
    `sources` stands in for the folder's sources.yml. `memory` says what the schema already holds,
    and is kept up to date.
    """
    memory = memory or Memory()
    memory.start_reading()
    scratch.mkdir(parents=True, exist_ok=True)
    with ExitStack() as stack:
        described, found, findings = _find_sources(Folder(folder, stack), sources)
        names = _variables(found, connection, scratch)
        findings += variables.unknown_in((source.recipe for source in found), names)
        filing = _load_changed(folder.resolve(), found, names, connection, scratch, memory)
    findings += [Finding(*row) for name in input_specs() for row in memory.memos[name]["findings"]]

    if isinstance(filing, str):
        _drop(connection, lambda name: name == "filings")
        connection.execute(f"create table {SCHEMA}.filings (source_line int, filing varchar)")
        connection.execute(f"insert into {SCHEMA}.filings values (null, ?)", [filing])
    elif filing and not any(finding.severity == "error" for finding in findings):
        findings.append(filing)

    if described.path or sources:
        row = [SOURCES, described.path and memory.digest(described.path), not described.findings]
        connection.execute(
            f"insert into {SCHEMA}.files values ('sources', ?, null, ?, null, ?)", row
        )
    _record(connection, _without_needless(connection, findings))


def create_empty_inputs(connection: DuckDBPyConnection) -> None:
    _clear(connection, kept=())
    variables.record(connection, Names())
    for spec in input_specs().values():
        _create_empty(connection, spec)


def _find_sources(
    folder: Folder, sources: str | None
) -> tuple[Described, list[Source], list[Finding]]:
    try:
        described = described_sources(folder, sources)
        found = Discovery(folder, described)
    except OSError as error:
        message = f"{printable(str(error.filename))}: {cannot_open(error).message}"
        return Described(), [], [Finding("cannot_open", None, message)]
    # An entry with a mistake names no file, and its files would all be called unknown.
    findings = [f for f in found.findings if f.severity == "error" or not described.findings]
    return described, [*described.sources, *found.sources], described.findings + findings


def _load_changed(
    folder: Path,
    found: list[Source],
    names: Names,
    connection: DuckDBPyConnection,
    scratch: Path,
    memory: Memory,
) -> str | Finding | None:
    """Give what stands in for `filings`, as Codes.lone_filing does."""
    specs = variables.specs_with(names)
    keys = {
        name: memory.key(folder, [source for source in found if source.recipe.input == name])
        + "".join(
            f" {c.heading} {c.has_numbers} {c.numbers_where}"
            for c in spec.columns
            if c.heading or c.has_numbers
        )
        for name, spec in specs.items()
    }
    if variables.excess(names):
        keys |= {name: unrepeatable() for name in NAMING}
    # What `filings` holds may follow from any other input.
    keys["filings"] = unrepeatable()
    kept = {name: memo for name, memo in memory.memos.items() if memo["key"] == keys[name]}
    while True:
        memory.memos = dict(kept)
        _clear(connection, kept)
        variables.record(connection, names)
        tables = [
            read_table(source, specs[source.recipe.input], connection, scratch, f"_table_{number}")
            for number, source in enumerate(found)
            if source.recipe.input not in kept
        ]
        variables.refuse_too_many(names, tables)
        try:
            return _assemble(folder, specs, tables, keys, connection, memory)
        except OutdatedError as error:
            for name in error.args:
                del kept[name]
        finally:
            _drop(connection, lambda name: name.startswith("_"))


def _variables(found: list[Source], connection: DuckDBPyConnection, scratch: Path) -> Names:
    """The manual is looked at first, since it says which further columns to read."""
    connection.execute(f"create schema if not exists {SCHEMA}")
    specs = input_specs()
    manuals = [
        read_table(source, specs[source.recipe.input], connection, scratch, f"_manual_{number}")
        for number, source in enumerate(found)
        if source.recipe.input in NAMING
    ]
    return named_in(connection, manuals)


def _assemble(
    folder: Path,
    specs: dict[str, InputSpec],
    tables: list[Table],
    keys: dict[str, str],
    connection: DuckDBPyConnection,
    memory: Memory,
) -> str | Finding | None:
    kept = dict(memory.memos)
    tables, unwanted = overlaps.settled(connection, tables, memory.digest)
    codes = Codes(connection, tables, printable(folder.name), kept)
    if outdated := [
        name
        for name, memo in kept.items()
        if any(codes.answer(question) != answer for question, answer in memo["asked"].items())
    ]:
        raise OutdatedError(*outdated)

    for spec in (spec for spec in specs.values() if spec.name not in kept):
        own = [table for table in tables if table.source.recipe.input == spec.name]
        codes.asked = {}
        findings, rows = _create_input(connection, spec, own, codes, memory.digest)
        findings += unwanted[spec.name]
        # A file that was refused may only have been locked.
        is_sound = not unwanted[spec.name] and all(f.severity != "error" for f in findings)
        memory.memos[spec.name] = Memo(
            key=keys[spec.name] if is_sound else unrepeatable(),
            told={},
            asked=codes.asked,
            findings=[list(astuple(finding)) for finding in findings],
            rows=rows,
            is_stored=not any(table.source.is_parquet for table in own),
        )
    codes.asked = {}
    filing = codes.lone_filing()
    for name, memo in memory.memos.items():
        memo["told"] = codes.told[name]
    return filing


def _create_input(
    connection: DuckDBPyConnection,
    spec: InputSpec,
    tables: list[Table],
    codes: Codes,
    digest: Digest,
) -> tuple[list[Finding], int]:
    """Give its findings, and the number of its rows."""
    assembly = Assembly(connection, spec, tables, codes)
    if not assembly.create():
        _create_empty(connection, spec)
    total = 0
    for table, numbers in zip(tables, assembly.ranges, strict=True):
        source, within = table.source, f"source_line between {numbers.start} and {numbers.stop - 1}"
        query = f"select count(*) from {assembly.relation} where {len(tables) == 1} or {within}"
        (rows,) = one_row(connection, query)
        total += rows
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
    return assembly.report.findings, total


def _create_empty(connection: DuckDBPyConnection, spec: InputSpec) -> None:
    names = spec.column_names + ["source_header"] * spec.holds_selections
    columns = ", ".join(f"{identifier(name)} varchar" for name in names)
    connection.execute(f"create table {SCHEMA}.{spec.name} (source_line int, {columns})")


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


def _clear(connection: DuckDBPyConnection, kept: Collection[str]) -> None:
    """Leave nothing but what belongs to the inputs that are kept."""
    _drop(connection, lambda name: name not in (*kept, *LEDGERS))
    others = f"not list_contains({literals(kept)}::varchar[], input)"
    connection.execute(f"""
        create schema if not exists {SCHEMA};
        create table if not exists {SCHEMA}.files (
            input varchar, file varchar, sheet varchar, sha256 varchar, row_count bigint,
            is_readable boolean
        );
        create table {SCHEMA}.file_findings (
            filing varchar, scenario varchar, severity varchar, rule varchar, input varchar,
            line integer, record varchar, column_name varchar, message varchar
        );
        create table {SCHEMA}.left_out (filing varchar, segment varchar, coverage varchar);
        create table {SCHEMA}.asked_policies (policy_id varchar);
        {places.TABLES};
        {"; ".join(f"delete from {SCHEMA}.{name} where {others}" for name in LEDGERS)}
    """)


def _drop(connection: DuckDBPyConnection, is_unwanted: Callable[[str], bool]) -> None:
    query = f"""
        select 'table', table_name from duckdb_tables() where schema_name = '{SCHEMA}'
        union all
        select 'view', view_name from duckdb_views() where schema_name = '{SCHEMA}'
    """
    for kind, name in connection.execute(query).fetchall():
        if is_unwanted(name):
            connection.execute(f"drop {kind} {SCHEMA}.{identifier(name)}")
