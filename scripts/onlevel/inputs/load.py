"""Loads each input of a folder, and records where it came from and what was wrong with it."""

import hashlib
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from duckdb import DuckDBPyConnection

from onlevel.inputs import limits
from onlevel.inputs.dates import date_key, date_rewrites
from onlevel.inputs.decimals import decimal_rewrites
from onlevel.inputs.delimited import read_delimited
from onlevel.inputs.discovery import PARQUET, Discovery, Source, cannot_open, printable
from onlevel.inputs.findings import Finding, Report, UnreadableError
from onlevel.inputs.parquet import read_parquet
from onlevel.inputs.sheets import read_sheet
from onlevel.inputs.spec import InputSpec, input_specs
from onlevel.inputs.sql import NUMBER_MARK, SCHEMA, WORK_TABLE, Cells, identifier, literals, one_row

__all__ = ["SCHEMA", "load_folder"]


def load_folder(folder: Path, connection: DuckDBPyConnection, scratch: Path) -> None:
    """Replace the schema onlevel_inputs: a relation for each input, files and file_findings.

    A user's mistake becomes a finding. A fault of the machine, such as a full disk, is raised.
    """
    specs = input_specs()
    _create_schema(connection)
    scratch.mkdir(parents=True, exist_ok=True)
    digest = cache(_sha256)
    with ExitStack() as stack:
        found = Discovery(folder, specs, stack)
        findings = list(found.findings)
        if "filings" not in found.sources:
            message = "There is no filings input. Add filings.csv, or a sheet named filings."
            findings.append(Finding("error", "missing_input", "filings", message))
        for name, spec in specs.items():
            sources, report = found.sources.get(name, []), Report(name)
            if sources:
                _load_input(sources, spec, connection, scratch, report)
            if not sources or not report.is_readable:
                columns = ", ".join(f"{identifier(c)} varchar" for c in spec.column_names)
                connection.execute(f"create table {_relation(name)} (source_line int, {columns})")
            if sources:
                (rows,) = one_row(connection, f"select count(*) from {_relation(name)}")
                path, sheet = sources[0].path, sources[0].sheet
                connection.execute(
                    f"insert into {SCHEMA}.files values (?, ?, ?, ?, ?, ?)",
                    [name, printable(path.name), sheet, digest(path), rows, report.is_readable],
                )
            findings += report.findings
    for f in findings:
        connection.execute(
            f"insert into {SCHEMA}.file_findings values (null, 'base', ?, ?, ?, ?, null, ?, ?)",
            [f.severity, f.rule, f.input, f.line, f.column, f.message],
        )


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
    """)


def _relation(name: str) -> str:
    return f"{SCHEMA}.{identifier(name)}"


def _load_input(
    sources: list[Source],
    spec: InputSpec,
    connection: DuckDBPyConnection,
    scratch: Path,
    report: Report,
) -> None:
    if len(sources) > 1:
        places = " and ".join(map(str, sources))
        report.refuse("two_sources", f"{places} each hold {spec.name}. Keep one in the folder.")
        return
    (source,) = sources
    kind = "table"
    try:
        _check_file(source)
        if source.book and source.sheet:
            cells = read_sheet(source.book, source.sheet, spec, connection, report)
        elif source.path.suffix.lower() in PARQUET:
            cells, kind = read_parquet(source.path, spec, connection, report), "view"
        else:
            with TemporaryDirectory(dir=scratch) as work:
                cells = read_delimited(source.path, spec, connection, Path(work), report)
        query = _normalised(connection, cells, report)
        if report.is_readable:
            connection.execute(f"create {kind} {_relation(spec.name)} as {query}")
    except UnreadableError as error:
        report.refuse(error.rule, error.message, error.line)
    connection.execute(f"drop table if exists {WORK_TABLE}")


def _check_file(source: Source) -> None:
    if source.refusal:
        raise source.refusal
    try:
        size = source.path.stat().st_size
        if not source.path.is_file():
            raise UnreadableError("cannot_open", "It is not an ordinary file. Save it as one.")
        source.path.open("rb").close()
    except OSError as error:
        raise cannot_open(error) from None
    if size > limits.FILE_BYTES:
        limit = limits.in_words(limits.FILE_BYTES)
        message = f"The file is over the limit of {limit}. Summarise it, or split the filings."
        raise UnreadableError("too_large", message)


def _normalised(connection: DuckDBPyConnection, cells: Cells, report: Report) -> str:
    """The cells with decimal points and ISO dates. What fits neither is left for dbt to report."""
    numbers = decimal_rewrites(connection, cells, report)
    dates = date_rewrites(connection, cells, report)
    selected = ["source_line"]
    joins: list[str] = []
    for column in cells.columns:
        cell = numbers.get(column.name, identifier(column.name))
        if cells.marks_numbers:
            cell = f"ltrim({cell}, '{NUMBER_MARK}')"
        if spellings := dates.get(column.name):
            alias = f"dates_{len(joins)}"
            joins.append(
                f"left join (select unnest({literals(spellings)}) as _spelling, "
                f"unnest({literals(spellings.values())}) as _iso) as {alias} "
                f"on {alias}._spelling = {date_key(column.name)}"
            )
            cell = f"coalesce({alias}._iso, {cell})"
        selected.append(f"{cell} as {identifier(column.name)}")
    return f"select {', '.join(selected)} from ({cells.query}) as cells {' '.join(joins)}"


def _sha256(path: Path) -> str | None:
    try:
        if not path.is_file() or path.stat().st_size > limits.FILE_BYTES:
            return None
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None
