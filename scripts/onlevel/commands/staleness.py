"""Tells whether a folder's inputs are still those that its database was built from."""

from collections.abc import Container
from contextlib import ExitStack
from pathlib import Path

from onlevel.common.sql import one_row
from onlevel.output.database import Connection, tables

FILES_NAMED = 5


def stale_warnings(folder: Path, connection: Connection) -> list[str]:
    """None for a database that dbt built, or an output that was passed on without its inputs."""
    if "build_inputs" not in tables(connection, "main"):
        return []
    query = "select file, sha256 from main.build_inputs where sha256 is not null"
    then = dict(connection.execute(query).fetchall())
    (built_at,) = one_row(connection, "select epoch(built_at) from main.build_info")
    now = _digests(folder, then, built_at)
    changes = [
        f"{name} {'is new' if name not in then else 'has changed' if name in now else 'is gone'}"
        for name in sorted({*then, *now})
        if then.get(name) != now.get(name)
    ]
    if not now or not changes:
        return []
    more = f", and {len(changes) - FILES_NAMED:,} more" * (len(changes) > FILES_NAMED)
    return [
        f"warning  The inputs have changed since the build: {', '.join(changes[:FILES_NAMED])}"
        f"{more}. These are the figures of that build. Run onlevel build to renew them."
    ]


def _digests(path: Path, read: Container[str], built_at: float) -> dict[str, str | None]:
    """Of each file that a build would read now."""
    # ruff: noqa: PLC0415  (slow to load, and a database of dbt's does without)
    from onlevel.inputs import Memory
    from onlevel.inputs.recipe import SOURCES
    from onlevel.inputs.tables.described import described_sources
    from onlevel.inputs.tables.discovery import Discovery
    from onlevel.inputs.tables.folder import Folder
    from onlevel.inputs.tables.overlaps import YOUNGER_INPUTS

    with ExitStack() as stack:
        folder = Folder(path, stack)
        try:
            described = described_sources(folder, None)
            sources = [*described.sources, *Discovery(folder, described).sources]
        except OSError:
            return {}
    # The build may have set a file of these inputs aside, as empty or as meant for something else.
    optional = {*YOUNGER_INPUTS, *(source.recipe.input for source in described.sources)}
    files = {
        source.file: source.path
        for source in sources
        if source.file in read
        or source.recipe.file
        or source.recipe.input not in optional
        or (source.path.exists() and source.path.stat().st_mtime > built_at)
    }
    files |= {SOURCES: described.path} if described.path else {}
    memory = Memory()
    return {name: memory.digest(file) for name, file in files.items()}
