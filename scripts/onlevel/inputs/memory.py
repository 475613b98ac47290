"""What was read before, so that an input is read again only if it could come out otherwise."""

import hashlib
import json
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypedDict
from uuid import uuid4

from onlevel.inputs import limits
from onlevel.inputs.source import Source

# Some disks keep a file's time to no better than two seconds.
SETTLED_NANOSECONDS = 3 * 10**9


class Memo(TypedDict):
    """Of one input. It is plain JSON."""

    # A digest of its files and of how they are described.
    key: str
    # By question: what it told other inputs of its codes, and what all of them told it.
    told: dict[str, Any]
    asked: dict[str, Any]
    findings: list[list[Any]]
    rows: int
    # False for a view, which reads its file again each time.
    is_stored: bool


class OutdatedError(Exception):
    """The memo of this input does not suffice."""


@dataclass
class Memory:
    memos: dict[str, Memo] = field(default_factory=dict)
    # Never saved, so each command hashes each file, and only a process that stays is spared it.
    _digests: dict[Path, tuple[list[int] | None, str | None]] = field(default_factory=dict)
    _seen: dict[Path, tuple[list[int] | None, str | None]] = field(default_factory=dict)

    def start_reading(self) -> None:
        self._seen = {}

    def digest(self, path: Path) -> str | None:
        if path not in self._seen:
            now, signed = time.time_ns(), signature(path)
            known = self._digests.get(path)
            self._seen[path] = known if known and known[0] == signed else (signed, _sha256(path))
            if signed and self._seen[path][1] and now - max(signed[:2]) > SETTLED_NANOSECONDS:
                self._digests[path] = self._seen[path]
        return self._seen[path][1]

    def key(self, folder: Path, sources: Sequence[Source]) -> str:
        if any(source.refusal or not self.digest(source.path) for source in sources):
            return unrepeatable()
        described = [
            (repr(s.recipe), s.file, s.sheet, s.whole, dict(s.partition), self.digest(s.path))
            for s in sources
        ]
        return hashlib.sha256(json.dumps([str(folder), described]).encode()).hexdigest()

    def changed_files(self) -> list[Path]:
        """Those that are not as they were when the last reading began."""
        return [path for path, (signed, _) in self._seen.items() if signature(path) != signed]


def unrepeatable() -> str:
    """The key of an input that must be read every time."""
    return uuid4().hex


def signature(path: Path) -> list[int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return [status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino]


def _sha256(path: Path) -> str | None:
    try:
        if not path.is_file() or path.stat().st_size > limits.FILE_BYTES:
            return None
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None
