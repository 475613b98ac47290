"""Keeps dbt's parse of the project between runs. It holds nothing of the user's inputs.

An entry is named by a hash of all that was parsed, so it is never stale. The cache only saves
time, and a build goes on without it wherever it cannot be read or written.
"""

import hashlib
import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

ENTRIES_KEPT = 8


def entry_for(contents: Iterable[bytes]) -> Path:
    digest = hashlib.sha256(f"{version('dbt-core')} {version('dbt-duckdb')}".encode())
    for content in contents:
        digest.update(hashlib.sha256(content).digest())
    folder = os.environ.get("ONLEVEL_CACHE") or user_cache_path("onlevel", appauthor=False)
    return Path(folder) / f"onlevel-parse-{digest.hexdigest()[:32]}.msgpack"


def restore(entry: Path, parse: Path) -> None:
    with suppress(OSError):
        parse.parent.mkdir(exist_ok=True)
        shutil.copyfile(entry, parse)


def save(entry: Path, parse: Path) -> None:
    with suppress(OSError):
        entry.parent.mkdir(parents=True, exist_ok=True)
        partial = entry.with_suffix(f".{os.getpid()}")
        shutil.copyfile(parse, partial)
        partial.replace(entry)
        entries = sorted(entry.parent.glob("onlevel-parse-*"), key=lambda p: p.stat().st_mtime)
        for old in entries[:-ENTRIES_KEPT]:
            old.unlink()
