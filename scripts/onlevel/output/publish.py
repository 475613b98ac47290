"""Replaces the files of the last build with those of a new one: all of them, or none.

Every file is complete on disk before any is renamed. The old ones all leave before a new one
arrives, so two builds never mix. Where the system can swap two folders in one step, a twin of the
old output stands in its place meanwhile, and there is no moment at which a file is missing.
Elsewhere a journal of the renames lets the next build undo those of one that was killed.
"""

import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from itertools import count
from pathlib import Path

from onlevel.errors import OnlevelError
from onlevel.output.database import DATABASE
from onlevel.output.exchange import CAN_SWAP, exchange

# Lists a build's files, which tells them from the user's own.
MANIFEST = ".onlevel-files.json"
JOURNAL = "journal.json"

Move = tuple[Path, Path]


def publish(staged: Path, output: Path, scratch: Path) -> list[Path]:
    """Give the new names of any files of the user's that were in the way."""
    names = sorted(p.relative_to(staged).as_posix() for p in staged.rglob("*") if p.is_file())
    (staged / MANIFEST).write_text(json.dumps(names, indent=2), encoding="utf-8")
    names.append(MANIFEST)
    for name in names:
        _flush(staged / name)
    if not output.exists():
        staged.rename(output)
        return []

    old = _files_of_last_build(output)
    in_the_way = {
        name: _unused(output / name, "yours").relative_to(output)
        for name in names
        if os.path.lexists(output / name) and not _is_ours(name, old, output)
    }
    try:
        with _behind_twin(output, scratch) as real:
            moves = [(real / name, scratch / "previous" / name) for name in old]
            moves += [(real / name, real / aside) for name, aside in in_the_way.items()]
            moves += [(staged / name, real / name) for name in names]
            _move_all(moves, scratch / JOURNAL if real == output else None)
    except PermissionError as error:
        home = output if output in scratch.parents else output.parent
        kept = staged.rename(_unused(home / "output", f"{datetime.now():%Y%m%d-%H%M%S}"))
        raise OnlevelError(
            f"The system would not replace {Path(error.filename or output).name} in {output}. "
            "It is open in another program, or read-only. The old output is unchanged, and the new "
            f"one is in {kept}. Use that, or close the program and build again."
        ) from error
    return [output / aside for aside in in_the_way.values()]


def add_to_manifest(output: Path, names: list[str]) -> None:
    """Count these among the files of the last build, if the folder is a build's output."""
    manifest = output / MANIFEST
    if manifest.exists():
        partial = manifest.with_suffix(".partial")
        listed = sorted({*_listed(output), *names})
        partial.write_text(json.dumps(listed, indent=2), encoding="utf-8")
        partial.replace(manifest)


def undo_unfinished(scratch: Path) -> None:
    journal = scratch / JOURNAL
    if journal.exists():
        moves = json.loads(journal.read_text(encoding="utf-8"))
        _undo([(scratch / source, scratch / target) for source, target in moves])
        journal.unlink()


def _is_ours(name: str, old: list[str], output: Path) -> bool:
    """On a disk that ignores case, NEW.pdf of the last build answers to new.pdf."""
    path = output / name
    is_spelt_so = path.name in (entry.name for entry in path.parent.iterdir())
    return name in old or (not is_spelt_so and name.casefold() in map(str.casefold, old))


def _listed(output: Path) -> set[str]:
    with suppress(OSError, ValueError, TypeError):
        return set(json.loads((output / MANIFEST).read_text(encoding="utf-8")))
    return set()


def _files_of_last_build(output: Path) -> list[str]:
    # A log that a BI tool left beside the old database must not be replayed into the new one.
    listed = _listed(output) | {MANIFEST, f"{DATABASE}.wal"}
    present = (path.relative_to(output).as_posix() for path in output.rglob("*") if path.is_file())
    return sorted(name for name in present if name in listed)


@contextmanager
def _behind_twin(output: Path, scratch: Path) -> Iterator[Path]:
    """Give where the output folder is for now. It goes back, since a shell may be inside it."""
    twin = scratch / "twin"
    real = output
    if CAN_SWAP and output not in scratch.parents:
        with suppress(OSError):
            shutil.copytree(output, twin, symlinks=True, copy_function=os.link)
            exchange(output, twin)
            real = twin
    try:
        yield real
    finally:
        if real == twin:
            exchange(output, twin)


def _move_all(moves: list[Move], journal: Path | None) -> None:
    _record(moves, journal)
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            source.rename(target)
    except BaseException:
        _undo(moves)
        if journal:
            journal.unlink()
        raise
    if journal:
        journal.unlink()


def _undo(moves: list[Move]) -> None:
    """Safe to repeat: a move whose source is there was never made, or is already undone."""
    for source, target in reversed(moves):
        if os.path.lexists(target) and not os.path.lexists(source):
            target.rename(source)


def _record(moves: list[Move], journal: Path | None) -> None:
    if journal:
        # Relative, so that it holds if the folder is moved before the next build.
        paths = [[os.path.relpath(path, journal.parent) for path in move] for move in moves]
        partial = journal.with_suffix(".partial")
        partial.write_text(json.dumps(paths), encoding="utf-8")
        _flush(partial)
        partial.replace(journal)


def _flush(path: Path) -> None:
    with path.open("r+b") as file:
        os.fsync(file.fileno())


def _unused(path: Path, tag: str) -> Path:
    options = (path.with_stem(f"{path.stem}-{tag}{f'-{n}' if n > 1 else ''}") for n in count(1))
    return next(option for option in options if not os.path.lexists(option))
