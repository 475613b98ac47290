"""onlevel map: drafts sources.yml from a folder's files, and shows how they would be read."""

from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from onlevel.commands.drafting.entries import PREAMBLE
from onlevel.commands.drafting.guesses import entries_for
from onlevel.commands.drafting.preview import preview
from onlevel.commands.drafting.tables import unread_tables
from onlevel.inputs import load_folder
from onlevel.inputs.recipe import SOURCES
from onlevel.inputs.tables.described import described_sources
from onlevel.inputs.tables.folder import Folder
from onlevel.output import database


def map_folder(path: Path) -> Iterator[str]:
    """The lines to print."""
    with TemporaryDirectory(prefix="onlevel-") as name, ExitStack() as stack:
        scratch, folder = Path(name), Folder(path.resolve(), stack)
        connection = stack.enter_context(database.connect(scratch, None))
        described = described_sources(folder)
        tables = list(unread_tables(folder, described, connection, scratch))
        draft = "\n".join(entries_for(tables))
        target = described.path or path / SOURCES
        if draft and (target.exists() or target.is_symlink()):
            yield f"{target.name} is there, and is left as it is. For the other files, you may add:"
            yield f"\n{draft}"
        elif draft:
            with target.open("x", encoding="utf-8") as file:
                file.write(f"{PREAMBLE}\n{draft}")
            yield f"Wrote {target}. Check each guess in it:\n\n{draft}"
        elif described.path:
            yield f"{target.name} is there, and is left as it is.\n"
        else:
            yield f"No file here needs describing, so no {SOURCES} was written.\n"
        load_folder(folder.path, connection, scratch)
        yield from preview(connection)
