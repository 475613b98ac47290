"""One table that holds an input, or a part of one: a file, or a sheet of a workbook."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from onlevel.inputs.cells.books import Book
from onlevel.inputs.findings import UnreadableError
from onlevel.inputs.recipe import Recipe

TEXT = (".csv", ".tsv", ".txt", ".tab")
PARQUET = (".parquet", ".pq")
FORMATS = "Save it as xlsx, CSV or Parquet."


@dataclass(frozen=True)
class Source:
    recipe: Recipe
    path: Path
    # Its path from the folder.
    file: str
    sheet: str | None = None
    book: Book | None = None
    refusal: UnreadableError | None = None
    # Of a part in a folder of Parquet: that folder, and the columns that its subfolders name.
    whole: str | None = None
    partition: Mapping[str, str] = field(default_factory=dict)

    @property
    def is_parquet(self) -> bool:
        return self.path.suffix.lower() in PARQUET

    def __str__(self) -> str:
        return (self.whole or self.file) + (f' (sheet "{self.sheet}")' if self.sheet else "")


def printable(name: str) -> str:
    """A file's name need not be valid Unicode."""
    return name.encode("utf-8", "replace").decode()


def cannot_open(error: OSError) -> UnreadableError:
    message = (
        f"It cannot be opened ({error.strerror}). Close any program that holds it, "
        "and check that you may read it."
    )
    return UnreadableError("cannot_open", message)
