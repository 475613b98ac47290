"""Opens a build's database, and turns the finished one into the files of the output."""

import os
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from pathlib import Path

import duckdb

from onlevel import __version__

DATABASE = "onlevel.duckdb"
# The output until it is complete. The views that fill it know the working database by its own name.
STAGED = "staged.duckdb"
# Goes up when a file, table or column of the output is removed, renamed or changes its meaning.
OUTPUT_FORMAT_VERSION = 1
# What the reader recorded of the files, which leads a finding or a trail back to them.
LEDGERS = ("files", "places", "origins")

# Most statements are small, and spend their time in DuckDB's planner, on one core.
WORKERS = min(4, os.cpu_count() or 1)
# These take longer to plan the deep expressions of an exhibit than they save in running any model.
SLOW_OPTIMIZERS = (
    *("window_self_join", "projection_pullup", "projection_placement", "common_subplan"),
    *("partial_aggregate_pushdown", "self_join_aggregate", "aggregate_reuse"),
)
# Trying these on every column of a large table takes a quarter of its time, and saves little room.
SLOW_COMPRESSIONS = "fsst,zstd,alp,alprd,roaring,rle"

Connection = duckdb.DuckDBPyConnection


def settings(memory_limit: str | None) -> dict[str, str | bool]:
    """Past the memory limit, DuckDB spills beside the database, which is in the scratch folder."""
    return {
        # BI drivers ship DuckDB 1.4, and a file's format is fixed when it is created.
        "storage_compatibility_version": "v1.4.0",
        "autoinstall_known_extensions": False,
        **({"memory_limit": memory_limit} if memory_limit else {}),
    }


def connect(scratch: Path, memory_limit: str | None, name: str = DATABASE) -> Connection:
    connection = duckdb.connect(scratch / name, config={**settings(memory_limit)})
    connection.execute("set enable_progress_bar = false")
    known = {name for (name,) in connection.execute("from duckdb_optimizers()").fetchall()}
    slow = ",".join(name for name in SLOW_OPTIMIZERS if name in known)
    connection.execute(f"set disabled_optimizers = '{slow}'")
    connection.execute(f"set disabled_compression_methods = '{SLOW_COMPRESSIONS}'")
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
    # The plan leaves this blank, since it keeps a table whose inputs have not changed.
    connection.execute("update main.dim_reviews set built_at = (select built_at from build_info)")
    connection.execute("""
        create table main.build_inputs as
        select input, file, sheet, sha256, row_count
        from onlevel_inputs.files
        order by input
    """)


def export_marts(connection: Connection, folder: Path) -> None:
    copies = []
    for name in tables(connection, "main"):
        target = str(folder / f"{name}.parquet").replace("'", "''")
        copies.append(f"copy main.{_quoted(name)} to '{target}' (format parquet)")
    _side_by_side(connection, copies)


def copy_results(working: Path, connection: Connection) -> None:
    """Fill a new database, so that it holds nothing of earlier builds and needs no other file."""
    source, name = str(working / DATABASE).replace("'", "''"), Path(DATABASE).stem
    connection.execute(f"attach '{source}' as {name} (read_only)")
    query = """
        select table_schema, table_name from information_schema.tables
        where table_catalog = ? and (table_schema != 'onlevel_inputs' or table_name in ?)
            and (table_type != 'VIEW' or table_schema = 'main')
            -- Nothing reads these afterwards, and some have a row for each policy or claim.
            and table_schema != 'onlevel_checks'
            and not regexp_matches(table_name, '^int_(class_|glm_|claim_tallies)|_record_summary')
    """
    found = connection.execute(query, [name, list(LEDGERS)]).fetchall()
    for schema in {schema for schema, _ in found}:
        connection.execute(f"create schema if not exists {schema}")
    relations = [f"{schema}.{_quoted(table)}" for schema, table in found]
    _side_by_side(connection, [f"create table {r} as from {name}.{r}" for r in relations])
    connection.execute(f"detach {name}")


def _side_by_side(connection: Connection, statements: list[str]) -> None:
    """DuckDB gives a small table one core, and a commit for each would cost more than the work."""

    def run(share: int) -> None:
        with connection.cursor() as cursor:
            cursor.execute("; ".join(["begin", *statements[share::WORKERS], "commit"]))

    with ThreadPoolExecutor(WORKERS) as pool:
        list(pool.map(run, range(WORKERS)))


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
