"""The working database, which one build leaves for the next, and the record of what it holds.

The record is taken away while the database is open, and names the very file that it describes. So
a database that was left by a killed build, changed, or copied from elsewhere is never trusted.
"""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from onlevel.engine.plan import product_digest
from onlevel.engine.runner import Made
from onlevel.inputs import Memory, signature
from onlevel.output import database
from onlevel.output.database import DATABASE, Connection

RECORD = "kept.json"


@dataclass
class Kept:
    folder: Path
    connection: Connection
    inputs: Memory = field(default_factory=Memory)
    made: dict[str, Made] = field(default_factory=dict)


@contextmanager
def kept_in(folder: Path, memory_limit: str | None, *, fresh: bool = False) -> Iterator[Kept]:
    """Whatever ends in an exception is not kept."""
    record = None if fresh else _record(folder)
    if record is None:
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True, exist_ok=True)
        for name in (DATABASE, f"{DATABASE}.wal"):
            (folder / name).unlink(missing_ok=True)
    (folder / RECORD).unlink(missing_ok=True)
    with database.connect(folder, memory_limit) as connection:
        kept = Kept(folder, connection, *record or ())
        yield kept
        connection.execute("checkpoint")
    if not kept.inputs.changed_files():
        text = json.dumps([_identity(folder), kept.inputs.memos, kept.made])
        with suppress(OSError):
            (folder / RECORD).write_text(text, encoding="utf-8")


def _identity(folder: Path) -> list[object]:
    return [product_digest(), signature(folder / DATABASE), signature(folder / f"{DATABASE}.wal")]


def _record(folder: Path) -> tuple[Memory, dict[str, Made]] | None:
    with suppress(OSError, ValueError, TypeError):
        identity, memos, made = json.loads((folder / RECORD).read_bytes())
        if identity == _identity(folder):
            return Memory(memos), {name: Made(*digests) for name, digests in made.items()}
    return None
