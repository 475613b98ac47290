"""Finds the tables that the entries of sources.yml name."""

from dataclasses import dataclass, field
from pathlib import Path

from onlevel.common.spec import input_specs
from onlevel.inputs.cells import decoding
from onlevel.inputs.cells.books import WORKBOOKS
from onlevel.inputs.cells.sheets import first_rows
from onlevel.inputs.findings import Finding, Report, UnreadableError
from onlevel.inputs.header.headers import Finder
from onlevel.inputs.header.headings import nearest
from onlevel.inputs.recipe import SOURCES, Recipe, RecipeError
from onlevel.inputs.source import Source, cannot_open
from onlevel.inputs.tables.folder import Folder, names_matching
from onlevel.inputs.tables.sources_file import is_another_tools, parse_sources

NAMES = (SOURCES, "sources.yaml", "sources.yml.txt")
LARGEST_BYTES = 10**6


@dataclass
class Described:
    path: Path | None = None
    sources: list[Source] = field(default_factory=list)
    # Their lines are those of sources.yml.
    findings: list[Finding] = field(default_factory=list)


def described_sources(folder: Folder, text: str | None = None) -> Described:
    """`text` stands in for the folder's own sources.yml."""
    paths = [path for path in folder.children(folder.path) if path.name.lower() in NAMES]
    found = Described(paths[0] if paths else None)
    try:
        if text is None and len(paths) > 1:
            raise RecipeError(1, f"There is also {paths[1].name}. Keep one of them.")
        if text is None:
            text = _text(paths[0]) if paths else ""
            if is_another_tools(text):
                return Described()
        recipes, errors = parse_sources(text, input_specs())
    except RecipeError as error:
        recipes, errors = [], [error]
    for recipe in recipes:
        try:
            found.sources += _sources(folder, recipe)
        except RecipeError as error:
            errors.append(error)
    found.findings = [
        Finding("bad_sources", None, error.message, error.line, is_of_entry=True)
        for error in errors
    ]
    return found


def _text(path: Path) -> str:
    try:
        if not path.is_file() or path.stat().st_size > LARGEST_BYTES:
            raise RecipeError(1, "It is not a text file of under 1 MB.")
        with decoding.examine(path, Report(None)).open() as file:
            return file.read()
    except UnreadableError as error:
        raise RecipeError(error.line or 1, "The text is damaged. Save it as UTF-8.") from None
    except OSError as error:
        raise RecipeError(1, cannot_open(error).message) from None


def _sources(folder: Folder, recipe: Recipe) -> list[Source]:
    assert recipe.file
    try:
        paths = folder.matching(recipe.file)
        sources = [source for path in paths for source in _tables(folder, path, recipe)]
    except OSError as error:
        raise RecipeError(recipe.file.line, cannot_open(error).message) from None
    if not sources:
        near = [*folder.path.glob("*"), *folder.path.glob("*/*")]
        meant = nearest(recipe.file.text, map(folder.name_of, near))
        mend = f'Did you mean "{meant}"?' if meant else "Give its path from the folder."
        raise RecipeError(recipe.file.line, f'No file matches "{recipe.file.text}". {mend}')
    return sources


def _tables(folder: Folder, path: Path, recipe: Recipe) -> list[Source]:
    assert recipe.file
    name = folder.name_of(path)
    if path.suffix.lower() in WORKBOOKS:
        try:
            book = folder.book(path)
            return [Source(recipe, path, name, s, book) for s in _sheets(folder, path, recipe)]
        except UnreadableError as error:
            return [Source(recipe, path, name, refusal=error)]
    if recipe.sheet:
        raise RecipeError(recipe.sheet.line, f"{name} is no workbook, and has no sheets.")
    sources = folder.parquet_parts(path, recipe) if path.is_dir() else [Source(recipe, path, name)]
    if recipe.area and any(source.is_parquet for source in sources):
        raise RecipeError(recipe.file.line, f"{name} is Parquet, and has no ranges.")
    return sources


def _sheets(folder: Folder, path: Path, recipe: Recipe) -> list[str]:
    assert recipe.file
    book, name = folder.book(path), folder.name_of(path)
    names = ", ".join(book.sheet_names)
    if recipe.sheet:
        if sheets := names_matching(book.sheet_names, recipe.sheet.text):
            return sheets
        message = f'{name} has no sheet "{recipe.sheet.text}". Its sheets are {names}.'
        raise RecipeError(recipe.sheet.line, message)
    tops = {sheet: first_rows(book, sheet, recipe.area) for sheet in book.sheet_names}
    sheets = [sheet for sheet, top in tops.items() if any(top)] or book.sheet_names[:1]
    if len(sheets) > 1:
        finder = Finder(input_specs()[recipe.input], recipe)
        sheets = [s for s in sheets if (found := finder.best(tops[s])) and found.is_complete]
    if len(sheets) != 1:
        raise RecipeError(recipe.file.line, f"Say which sheet of {name} is meant: {names}.")
    return sheets
