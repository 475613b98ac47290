"""The user's folder: its files, the ones that a pattern names, and its workbooks once opened."""

from contextlib import ExitStack, closing
from fnmatch import fnmatchcase
from pathlib import Path, PureWindowsPath
from urllib.parse import unquote

from onlevel.inputs.cells.books import Book, open_book
from onlevel.inputs.findings import UnreadableError
from onlevel.inputs.header.headings import plain_code
from onlevel.inputs.recipe import Recipe, RecipeError, Said
from onlevel.inputs.source import FORMATS, PARQUET, Source, cannot_open, printable

SYSTEM_FILES = ("thumbs.db", "desktop.ini", "__macosx")
OUTPUT = "output"
# These keep the files of old versions beside the present ones.
TABLE_LOGS = ("_delta_log", ".hoodie", "metadata")


class Folder:
    """The workbooks that it opens stay open until the stack closes."""

    def __init__(self, path: Path, stack: ExitStack) -> None:
        self.path, self._stack = path, stack
        self._books: dict[Path, Book] = {}

    def name_of(self, path: Path) -> str:
        return printable(path.relative_to(self.path).as_posix())

    def children(self, path: Path) -> list[Path]:
        """Without hidden files, lock files, backups and the output."""
        return [
            child
            for child in sorted(path.iterdir())
            if not child.name.startswith((".", "~$"))
            and not child.name.endswith("~")
            and child.name.lower() not in SYSTEM_FILES
            and not (path == self.path and child.name.lower() == OUTPUT)
        ]

    def holds(self, path: Path) -> bool:
        return path.resolve().is_relative_to(self.path.resolve())

    def matching(self, pattern: Said) -> list[Path]:
        steps = [
            step for step in pattern.text.replace("\\", "/").split("/") if step not in ("", ".")
        ]
        if PureWindowsPath(pattern.text).anchor or ".." in steps or pattern.text[:2] == "~/":
            message = (
                f'"{pattern.text}" is outside the folder. Copy the file in, and name it there.'
            )
            raise RecipeError(pattern.line, message)
        found = [self.path] if steps else []
        for step in steps:
            found = [
                path for parent in found if parent.is_dir() for path in self._step(parent, step)
            ]
            if outside := [path for path in found if not self.holds(path)]:
                message = f"{self.name_of(outside[0])} links to outside the folder. Copy it in."
                raise RecipeError(pattern.line, message)
        return sorted(set(found))

    def book(self, path: Path) -> Book:
        if path not in self._books:
            if path.exists() and not path.is_file():
                raise UnreadableError("cannot_open", f"It is not an ordinary file. {FORMATS}")
            try:
                self._books[path] = self._stack.enter_context(closing(open_book(path)))
            except OSError as error:
                raise cannot_open(error) from None
        return self._books[path]

    def parquet_parts(self, path: Path, recipe: Recipe) -> list[Source]:
        whole, parts = self.name_of(path), []
        if any((path / log).is_dir() for log in TABLE_LOGS):
            message = (
                "It is a Delta, Iceberg or Hudi table, whose files include rows that were since "
                "replaced. Export it as plain Parquet."
            )
            return [
                Source(recipe, path, whole, refusal=UnreadableError("unsupported_format", message))
            ]
        for part in sorted(path.rglob("*")):
            *folders, _ = steps = part.relative_to(path).parts
            if part.suffix.lower() not in PARQUET or part.is_dir():
                continue
            if any(step.startswith((".", "_")) for step in steps):
                continue
            if recipe.file and not self.holds(part):
                message = f"{self.name_of(part)} links to outside the folder. Copy it in."
                raise RecipeError(recipe.file.line, message)
            partition = dict(unquote(step).split("=", 1) for step in folders if "=" in step)
            parts.append(Source(recipe, part, self.name_of(part), whole=whole, partition=partition))
        return parts

    def _step(self, parent: Path, step: str) -> list[Path]:
        children = self.children(parent)
        if step == "**":
            folders = [child for child in children if child.is_dir() and not child.is_symlink()]
            return [parent, *(path for folder in folders for path in self._step(folder, step))]
        names = names_matching([child.name for child in children], step)
        return [child for child in children if child.name in names]


def names_matching(names: list[str], pattern: str) -> list[str]:
    """In any case, as on Windows. Only * and ? are wild, since names often hold brackets."""
    wanted = plain_code(pattern).replace("[", "[[]")
    exact = [name for name in names if name == pattern]
    return exact or [name for name in names if fnmatchcase(plain_code(name), wanted)]
