"""The first rows of each table in a folder that would not be read as it stands."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from onlevel.common.spec import input_specs
from onlevel.inputs.cells import decoding, delimited, parquet, sheets
from onlevel.inputs.cells.archives import ARCHIVES, unpacked
from onlevel.inputs.cells.books import WORKBOOKS
from onlevel.inputs.findings import Report, UnreadableError
from onlevel.inputs.header.headers import Finder
from onlevel.inputs.recipe import Recipe
from onlevel.inputs.source import PARQUET, Source, cannot_open
from onlevel.inputs.tables.described import NAMES, Described
from onlevel.inputs.tables.discovery import DRAFT_MANUAL, READABLE, Discovery, is_prose
from onlevel.inputs.tables.folder import Folder

DEEPEST = 4
DOUBTS = ("ambiguous_heading", "scaled_amounts", "increments_in_title")


@dataclass(frozen=True)
class Top:
    file: str
    sheet: str | None
    rows: list[list[str]]
    has_lines: bool = True
    # The input that it is named for.
    input: str | None = None
    # Why it has no rows.
    problem: str | None = None
    # Where all its rows are.
    sources: tuple[Source, ...] = ()

    def __str__(self) -> str:
        return self.file + (f' (sheet "{self.sheet}")' if self.sheet else "")


def unread_tables(
    folder: Folder, described: Described, connection: DuckDBPyConnection, scratch: Path
) -> Iterator[Top]:
    named = {
        (source.whole or source.file, source.sheet): source.recipe.input
        for source in Discovery(folder, described).sources
    }
    taken = {(source.whole or source.file, source.sheet) for source in described.sources}
    for path in _paths(folder, folder.path, DEEPEST):
        file = folder.name_of(path)
        try:
            tops = _tops(folder, path, connection, scratch)
        except (UnreadableError, OSError) as error:
            cause = error if isinstance(error, UnreadableError) else cannot_open(error)
            yield Top(file, None, [], problem=cause.message)
            continue
        for sheet, rows in tops.items():
            has_lines = not path.is_dir() and path.suffix.lower() not in PARQUET
            book = folder.book(path) if sheet else None
            parts = folder.parquet_parts(path, Recipe("")) if path.is_dir() else []
            sources = tuple(parts or [Source(Recipe(""), path, file, sheet, book)])
            top = Top(file, sheet, rows, has_lines, named.get((file, sheet)), sources=sources)
            is_guide = (sheet or "").lower().startswith("readme")
            if any(rows) and not is_guide and (file, sheet) not in taken and not _is_read(top):
                yield top


def _is_read(top: Top) -> bool:
    if not top.input:
        return False
    report = Report(top.input)
    finder = Finder(input_specs()[top.input], Recipe(top.input), top.file, top.sheet, top.has_lines)
    try:
        finder.find(top.rows, report)
    except UnreadableError:
        return False
    return not any(f.severity == "error" or f.rule in DOUBTS for f in report.findings)


def _paths(folder: Folder, parent: Path, depth: int) -> Iterator[Path]:
    for path in folder.children(parent):
        if is_prose(path) or path.name.lower() in (*NAMES, DRAFT_MANUAL) or not folder.holds(path):
            continue
        if (path.is_file() and path.suffix.lower() in READABLE) or (
            path.is_dir() and _is_one_table(folder, path)
        ):
            yield path
        elif path.is_dir() and depth:
            yield from _paths(folder, path, depth - 1)


def _is_one_table(folder: Folder, path: Path) -> bool:
    """A folder of Parquet parts, as Spark and DuckDB write them."""
    names = [child.name for child in folder.children(path) if not child.name.startswith("_")]
    is_parted = all(name.startswith(("part", "data")) or "=" in name for name in names)
    return is_parted and bool(folder.parquet_parts(path, Recipe("")))


def _tops(
    folder: Folder, path: Path, connection: DuckDBPyConnection, scratch: Path
) -> dict[str | None, list[list[str]]]:
    suffix = path.suffix.lower()
    if path.is_dir():
        part = folder.parquet_parts(path, Recipe(""))[0]
        if part.refusal:
            raise part.refusal
        return {None: parquet.first_rows(part.path, part.partition, connection)}
    if suffix in PARQUET:
        return {None: parquet.first_rows(path, {}, connection)}
    if suffix in WORKBOOKS:
        book = folder.book(path)
        return {sheet: sheets.first_rows(book, sheet) for sheet in book.sheet_names}
    text = decoding.examine(unpacked(path, scratch) if suffix in ARCHIVES else path, Report(None))
    return {None: [record.cells for record in delimited.first_records(text, lambda _: 0)]}
