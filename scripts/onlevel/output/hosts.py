"""Copies the tables that a host project, or Spark, has built into the command's own layout."""

from collections import defaultdict
from pathlib import Path

from onlevel.common.sql import identifier, literal, path_literal
from onlevel.errors import OnlevelError, UsageError
from onlevel.output.database import DATABASE, Connection, connect
from onlevel.project import PROJECT_DIR

WORKING = "onlevel_working"
# A host's working tables have this before their names.
PREFIX = "onlevel_"
# Besides the inputs, what the documents and a comparison read.
NEEDED = (
    *("int_scenarios", "int_selection_rows", "int_rate_level_operands", "int_sensitivity_steps"),
    *("int_comparisons", "int_comparison_steps", "int_comparison_parts", "int_trial_results"),
    *("int_selection_candidates", "int_unmatched_years"),
)

# By schema and table, the SQL that reads it.
Catalog = dict[str, dict[str, str]]


def adopted(source: Path, schema: str | None, scratch: Path) -> Path:
    """The source itself, if it is laid out so already."""
    with connect(scratch, None) as connection:
        found = _of_spark(source) if source.is_dir() else _of_duckdb(connection, source)
        built = sorted(name for name, tables in found.items() if "exhibit_cells" in tables)
        if not built:
            raise OnlevelError(f"{source} holds no finished build of onlevel.")
        if schema not in built and (schema or built[1:]):
            raise UsageError(f"Name the schema of the marts with --schema: {', '.join(built)}.")
        marts = schema or built[0]
        if source.is_file() and marts == "main" and "int_scenarios" in found[WORKING]:
            return source
        homes = (f"{marts}_working", f"{marts}_{WORKING}", marts, WORKING)
        staged = [path.stem for path in (PROJECT_DIR / "models" / "staging").glob("*.sql")]
        working = next(
            (found[n] for n in homes if {"int_scenarios", f"{PREFIX}int_scenarios"} & {*found[n]}),
            {},
        )
        prefix = PREFIX if f"{PREFIX}int_scenarios" in working else ""
        copies = {f"{WORKING}.{name}": working.get(prefix + name) for name in (*NEEDED, *staged)}
        copies |= {f"main.{name}": found[marts].get(name) for name in _marts()}
        connection.execute(f"create schema {WORKING}")
        for target, relation in copies.items():
            if relation:
                connection.execute(f"create table {target} as from {relation}")
    return scratch / DATABASE


def _marts() -> set[str]:
    paths = (PROJECT_DIR / "models" / "marts").rglob("*.sql")
    return {path.stem.removesuffix("_exhibit") for path in paths} - {"policy_changes"}


def _of_duckdb(connection: Connection, source: Path) -> Catalog:
    connection.execute(f"attach {literal(str(source))} as host (read_only)")
    query = "select schema_name, table_name from duckdb_tables() where database_name = 'host'"
    found: Catalog = defaultdict(dict)
    for schema, table in connection.execute(query).fetchall():
        found[schema][table] = f"host.{identifier(schema)}.{identifier(table)}"
    return found


def _of_spark(warehouse: Path) -> Catalog:
    found: Catalog = defaultdict(dict)
    for table in warehouse.glob("*/*"):
        if parts := ", ".join(map(path_literal, table.glob("*.parquet"))):
            relation = f"read_parquet([{parts}], hive_partitioning = false)"
            found[table.parent.name.removesuffix(".db")][table.name] = relation
    return found
