"""Replaces the files of the last build with those of a new one: all of them, or none.

Every file is complete on disk before any is renamed. The old ones all leave before a new one
arrives, so two builds never mix. Where the system can swap two folders in one step, a twin of the
old output stands in its place meanwhile, and there is no moment at which a file is missing.
Elsewhere a journal of the renames lets the next build undo those of one that was killed.
"""

import json
import os
import shutil
from collections.abc import Callable, Iterator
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
PREVIOUS = "previous"
SET_ASIDE = "A file of yours had the name of an output, and is now"

Move = tuple[Path, Path]


def publish(
    staged: Path, output: Path, scratch: Path, replaces: Callable[[str], bool] | None = None
) -> list[Path]:
    """Give the new names of any files of the user's that were in the way.

    A build replaces all that was published before. With `replaces`, only the files that it picks
    go, with those that have a successor, and the others stay listed for the next build to take.
    """
    names = sorted(p.relative_to(staged).as_posix() for p in staged.rglob("*") if p.is_file())
    old, staying = _published(output), []
    if replaces:
        leaving = {*names, MANIFEST, *filter(replaces, old)}
        staying = [name for name in old if name not in leaving]
        old = [name for name in old if name in leaving]
    manifest = json.dumps(sorted([*names, *staying]), indent=2)
    (staged / MANIFEST).write_text(manifest, encoding="utf-8")
    names.append(MANIFEST)
    for name in names:
        _flush(staged / name)
    if not output.exists():
        staged.rename(output)
        return []

    in_the_way = {
        name: _unused(output / name, "yours").relative_to(output)
        for name in names
        if os.path.lexists(output / name) and not _is_ours(name, old, output)
    }
    try:
        with _behind_twin(output, scratch) as real:
            moves = [(real / name, scratch / PREVIOUS / name) for name in old]
            moves += [(real / name, real / aside) for name, aside in in_the_way.items()]
            moves += [(staged / name, real / name) for name in names]
            _move_all(moves, scratch / JOURNAL if real == output else None)
            for folder in {(real / name).parent for name in old} - {real}:
                # It goes only if this build has left nothing in it, and nor has the user.
                with suppress(OSError):
                    folder.rmdir()
    except PermissionError as error:
        home = output if output in scratch.parents else output.parent
        kept = staged.rename(_unused(home / "output", f"{datetime.now():%Y%m%d-%H%M%S}"))
        raise OnlevelError(
            f"The system would not replace {Path(error.filename or output).name} in {output}. "
            "It is open in another program, or read-only. The old output is unchanged, and the new "
            f"one is in {kept}. Use that, or close the program and try again."
        ) from error
    return [output / aside for aside in in_the_way.values()]


def holds_build(folder: Path) -> bool:
    return DATABASE in _listed(folder)


def undo_unfinished(scratch: Path) -> None:
    journal, previous = scratch / JOURNAL, scratch / PREVIOUS
    if not journal.exists():
        return
    try:
        moves = [
            (scratch / one, scratch / other) for one, other in json.loads(journal.read_bytes())
        ]
    except (ValueError, TypeError):
        moves = []
    # Without its journal, a publishing that had moved none of the old files needs no undoing.
    if not moves and any(path.is_file() for path in previous.rglob("*")):
        raise OnlevelError(
            f"{journal} is damaged, so the work of a command that was stopped cannot be undone. "
            f"Files of the last good output are in {previous}. Move them back to the output "
            f"folder, delete {scratch}, and try again."
        )
    _undo(moves)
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


def _published(output: Path) -> list[str]:
    # A log that a BI tool left beside the old database must not be replayed into the new one.
    listed = _listed(output) | {MANIFEST, f"{DATABASE}.wal"}
    # The folder may be any of the user's, so it is searched no deeper than it must be.
    paths = output.rglob("*") if any("/" in str(name) for name in listed) else output.glob("*")
    present = (path.relative_to(output).as_posix() for path in paths if path.is_file())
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
