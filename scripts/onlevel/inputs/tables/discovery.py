"""Matches a folder's files and sheets to inputs by their names, where sources.yml is silent."""

from pathlib import Path

from onlevel.common.spec import input_specs
from onlevel.inputs.cells.archives import ARCHIVES
from onlevel.inputs.cells.books import WORKBOOKS, Book
from onlevel.inputs.findings import Finding, UnreadableError
from onlevel.inputs.header.headers import Finder
from onlevel.inputs.header.headings import fold, nearest
from onlevel.inputs.recipe import SOURCES, Recipe
from onlevel.inputs.source import FORMATS, PARQUET, TEXT, Source, cannot_open
from onlevel.inputs.tables.described import Described
from onlevel.inputs.tables.folder import Folder

UNSUPPORTED = (".numbers", ".json")
READABLE = (*TEXT, *PARQUET, *WORKBOOKS, *ARCHIVES)
PRESENT_WORKBOOKS = (".xlsx", ".xlsm")
DRAFT_MANUAL = "rating_factors.draft.csv"


def input_named(path: Path) -> str | None:
    stem = Path(path.stem)
    # Windows hides extensions, so premiums.csv.csv is as common a name as premiums.csv.gz.
    name = fold(stem.stem if stem.suffix.lower() in READABLE else stem.name)
    return next((known for known in input_specs() if fold(known) == name), None)


def is_prose(path: Path) -> bool:
    return path.name.lower().startswith("readme") or path.suffix.lower() in (".md", ".markdown")


class Discovery:
    def __init__(self, folder: Folder, described: Described) -> None:
        self.sources: list[Source] = []
        self.findings: list[Finding] = []
        self._folder, self._specs = folder, input_specs()
        self._taken = {(source.path, source.sheet) for source in described.sources}
        self._described = {path for s in described.sources for path in (s.path, *s.path.parents)}
        # A folder of parts or an old workbook is often the original of a file beside it.
        self._spares: list[Source] = []
        for path in folder.children(folder.path):
            if not is_prose(path) and path != described.path:
                self._consider(path)
        held = {source.recipe.input: source for source in [*described.sources, *self.sources]}
        for spare in self._spares:
            if other := held.get(spare.recipe.input):
                self._warn(f"{spare} is not read, since {other} holds {spare.recipe.input}.")
            else:
                self.sources.append(spare)
        self._note_neighbours(described)

    def _consider(self, path: Path) -> None:
        suffix, name, label = path.suffix.lower(), input_named(path), self._folder.name_of(path)
        if suffix in WORKBOOKS and not path.is_dir():
            try:
                self._consider_workbook(path, None if path in self._described else name)
            except UnreadableError as error:
                self._fail(path, error, name)
            except OSError as error:
                self._fail(path, cannot_open(error), name)
        elif path in self._described:
            return
        elif path.is_dir():
            parts = self._folder.parquet_parts(path, Recipe(name)) if name else []
            self._spares += parts
            if name and not parts:
                self._warn(
                    f"{label} is a folder with no Parquet in it. Name its files in {SOURCES}."
                )
        elif name and suffix in READABLE:
            self.sources.append(Source(Recipe(name), path, label))
        elif name and suffix in UNSUPPORTED:
            message = f"The format {suffix} is not read. {FORMATS}"
            self._fail(path, UnreadableError("unsupported_format", message), name)
        elif suffix in READABLE:
            self._unknown("unknown_file", label, path.stem)
        else:
            self._warn(
                f"{label} is not read. If it holds an input, save it as xlsx, CSV or Parquet."
            )

    def _consider_workbook(self, path: Path, name: str | None) -> None:
        book, label = self._folder.book(path), self._folder.name_of(path)
        names = {fold(known): known for known in self._specs}
        sheets = [sheet for sheet in book.sheet_names if (path, sheet) not in self._taken]
        inputs = {sheet: names.get(fold(sheet)) for sheet in sheets}
        unmatched = [] if path in self._described else [s for s in sheets if not inputs[s]]
        others = [sheet for sheet in unmatched if any(any(row) for row in book.top(sheet))]
        if name and name not in inputs.values():
            fitting = self._fitting(book, others, name)
            inputs |= dict.fromkeys(fitting or (others or unmatched)[:1], name)
        is_spare = not name and path.suffix.lower() not in PRESENT_WORKBOOKS
        (self._spares if is_spare else self.sources).extend(
            Source(Recipe(matched), path, label, sheet, book)
            for sheet, matched in inputs.items()
            if matched
        )
        if path in self._described:
            return
        if not any(inputs.values()) and not any(nearest(s, self._specs) for s in others):
            self._unknown("unknown_file", label, path.stem)
            return
        for sheet in others:
            if not inputs[sheet] and not fold(sheet).startswith("readme"):
                self._unknown("unknown_sheet", f'The sheet "{sheet}" of {label}', sheet)

    def _fitting(self, book: Book, sheets: list[str], name: str) -> list[str]:
        """In a workbook named for one input, every sheet with that input's header is a source."""
        spec = self._specs[name]
        exact = {fold(column) for column in spec.column_names}
        scores = {s: max(len(exact & set(map(fold, row))) for row in book.top(s)) for s in sheets}
        layouts = {s: Finder(spec, Recipe(name), sheet=s).best(book.top(s)) for s in sheets}
        whole = [sheet for sheet, layout in layouts.items() if layout and layout.is_complete]
        best = max((scores[sheet] for sheet in whole or sheets), default=0)
        # A sheet with the input's own names is meant, rather than a pivot of it.
        if whole and best <= len(spec.needs):
            return whole
        return [sheet for sheet in whole or sheets if 2 * scores[sheet] > best]

    def _note_neighbours(self, described: Described) -> None:
        """A loss run that the pattern just misses would be a diagonal lost."""
        for parent in sorted({s.path.parent for s in described.sources if not s.whole}):
            for path in self._folder.children(parent) if parent != self._folder.path else []:
                if path.suffix.lower() in READABLE and path not in self._described:
                    self._warn(
                        f"{self._folder.name_of(path)} is not in {SOURCES}, and is not read."
                    )

    def _fail(self, path: Path, error: UnreadableError, name: str | None = None) -> None:
        label = self._folder.name_of(path)
        if path in self._described:
            return
        if name:
            self.sources.append(Source(Recipe(name), path, label, refusal=error))
        elif path.suffix.lower() in PRESENT_WORKBOOKS:
            self.findings.append(Finding(error.rule, None, f"{label}: {error.message}"))
        else:
            self._warn(f"{label} is not read. {error.message}")

    def _unknown(self, rule: str, label: str, name: str) -> None:
        if label.lower() == DRAFT_MANUAL:
            self._warn(
                f"{label} is the draft of a manual, and is not read. Put the present relativities "
                "in it and rename it rating_factors.csv, or delete it."
            )
            return
        meant = nearest(name, self._specs, cutoff=0.6)
        mend = f"If it holds {meant}, rename it, or run" if meant else "To read it, run"
        self._warn(f"{label} matches no input, and is not read. {mend} onlevel map.", rule)

    def _warn(self, message: str, rule: str = "unknown_file") -> None:
        finding = Finding(rule, None, message)
        if finding not in self.findings:
            self.findings.append(finding)
