"""onlevel map: drafts sources.yml from a folder's files, and shows how they would be read."""

from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from onlevel.commands.drafting.entries import PREAMBLE
from onlevel.commands.drafting.judging import judge
from onlevel.commands.drafting.preview import preview, still_needed
from onlevel.commands.drafting.tables import unread_tables
from onlevel.inputs import load_folder
from onlevel.inputs.recipe import SOURCES
from onlevel.inputs.rows.manual_names import NAMING
from onlevel.inputs.tables.described import described_sources
from onlevel.inputs.tables.discovery import DRAFT_MANUAL, Discovery
from onlevel.inputs.tables.folder import Folder
from onlevel.output import database


def map_folder(path: Path) -> Iterator[str]:
    """The lines to print."""
    with TemporaryDirectory(prefix="onlevel-") as name, ExitStack() as stack:
        scratch, folder = Path(name), Folder(path.resolve(), stack)
        described = described_sources(folder)
        sources = [*described.sources, *Discovery(folder, described).sources]
        with database.connect(scratch, None) as connection:
            tables = list(unread_tables(folder, described, connection, scratch))
            unread = {top.input for top in tables}
            held = {source.recipe.input for source in sources} - unread
            texts, book = judge(tables, connection, scratch, held)
        draft = "\n".join(texts)
        target = described.path or path / SOURCES
        if draft and _write_new(target, f"{PREAMBLE}\n{draft}"):
            yield f"Wrote {target}. Check each guess in it:\n\n{draft}"
        elif draft:
            yield f"{target.name} is there, and is left as it is. For the other files, you may add:"
            yield f"\n{draft}"
        elif described.path:
            yield f"{target.name} is there, and is left as it is.\n"
        else:
            yield f"No file here needs describing, so no {SOURCES} was written.\n"
        has_manual = any(n in held | unread or f"input: {n}" in draft for n in NAMING)
        if book.manual and not has_manual and _write_new(path / DRAFT_MANUAL, book.manual):
            yield f"Wrote {path / DRAFT_MANUAL}, a starting manual with every relativity at 1.\n"
        connection = stack.enter_context(database.connect(scratch, None))
        load_folder(folder.path, connection, scratch)
        yield from preview(connection)
        yield from still_needed(connection)


def _write_new(target: Path, text: str) -> bool:
    if target.exists() or target.is_symlink():
        return False
    with target.open("x", encoding="utf-8") as file:
        file.write(text)
    return True
