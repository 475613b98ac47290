"""Opens a build's database, and turns the finished one into the files of the output."""

from datetime import UTC, datetime
from pathlib import Path

import duckdb

from onlevel import __version__

DATABASE = "onlevel.duckdb"
# Goes up when a file, table or column of the output is removed, renamed or changes its meaning.
OUTPUT_FORMAT_VERSION = 1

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


def make_self_contained(connection: Connection) -> None:
    """Leave one file that needs no other: no view over an input file, and no write-ahead log."""
    views = connection.execute("""
        select schema_name, view_name from duckdb_views()
        where schema_name in ('onlevel_inputs', 'onlevel_working')
    """).fetchall()
    for schema, name in views:
        connection.execute(f"drop view {schema}.{_quoted(name)}")
    # Closing would do this too, but would say nothing if the disk were full.
    connection.execute("checkpoint")


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
