"""Opens a build's database, and turns the finished one into the files of the output."""

from datetime import UTC, datetime
from pathlib import Path

import duckdb

from onlevel import __version__

DATABASE = "onlevel.duckdb"
# Goes up when a file, table or column of the output is removed, renamed or changes its meaning.
OUTPUT_FORMAT_VERSION = 1
# What the reader recorded of the files, which leads a finding or a trail back to them.
LEDGERS = ("files", "places", "origins")

Connection = duckdb.DuckDBPyConnection


def settings(memory_limit: str | None) -> dict[str, str | bool]:
    """Past the memory limit, DuckDB spills beside the database, which is in the scratch folder."""
    return {
        # BI drivers ship DuckDB 1.4, and a file's format is fixed when it is created.
        "storage_compatibility_version": "v1.4.0",
        "autoinstall_known_extensions": False,
        **({"memory_limit": memory_limit} if memory_limit else {}),
    }


def connect(scratch: Path, memory_limit: str | None) -> Connection:
    connection = duckdb.connect(scratch / DATABASE, config={**settings(memory_limit)})
    connection.execute("set enable_progress_bar = false")
    return connection


def tables(connection: Connection, schema: str) -> list[str]:
    query = "select table_name from duckdb_tables() where schema_name = ? and not temporary"
    return sorted(name for (name,) in connection.execute(query, [schema]).fetchall())


def record_build(connection: Connection) -> None:
    connection.execute(
        """
        create table main.build_info as select
            ?::varchar as product_version, ?::int as output_format_version, ?::timestamp as built_at
        """,
        [__version__, OUTPUT_FORMAT_VERSION, datetime.now(UTC).replace(tzinfo=None)],
    )
    connection.execute("""
        create table main.build_inputs as
        select input, file, sheet, sha256, row_count
        from onlevel_inputs.files
        order by input
    """)


def export_marts(connection: Connection, folder: Path) -> None:
    for name in tables(connection, "main"):
        target = str(folder / f"{name}.parquet").replace("'", "''")
        connection.execute(f"copy main.{_quoted(name)} to '{target}' (format parquet)")


def copy_results(working: Path, connection: Connection) -> None:
    """Fill a new database, so that it holds nothing of earlier builds and needs no other file."""
    source = str(working / DATABASE).replace("'", "''")
    connection.execute(f"attach '{source}' as working (read_only)")
    query = """
        select schema_name, table_name from duckdb_tables()
        where database_name = 'working' and (schema_name != 'onlevel_inputs' or table_name in ?)
            -- These may have a row for each policy, and nothing reads them afterwards.
            and not regexp_matches(table_name, '^int_(class|glm)_')
    """
    copies = [
        f"create schema if not exists {schema}; "
        f"create table {schema}.{_quoted(name)} as from working.{schema}.{_quoted(name)}"
        for schema, name in connection.execute(query, [list(LEDGERS)]).fetchall()
    ]
    connection.execute("; ".join(["begin", *copies, "commit", "detach working"]))


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
