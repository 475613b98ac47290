"""Matches a folder's files and sheets to inputs."""

from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path

from onlevel.inputs.findings import Finding, UnreadableError
from onlevel.inputs.headers import fold, header_score, nearest
from onlevel.inputs.spec import InputSpec
from onlevel.inputs.workbook import Workbook

TEXT = (".csv", ".tsv", ".txt", ".tab")
PARQUET = (".parquet", ".pq")
WORKBOOKS = (".xlsx", ".xlsm")
UNSUPPORTED = (".xls", ".xlsb", ".ods", ".numbers", ".json", ".gz", ".zip")
FORMATS = "Save it as xlsx, CSV or Parquet."
SYSTEM_FILES = ("thumbs.db", "desktop.ini")


@dataclass(frozen=True)
class Source:
    input: str
    path: Path
    sheet: str | None = None
    book: Workbook | None = None
    refusal: UnreadableError | None = None

    def __str__(self) -> str:
        return printable(self.path.name) + (f' (sheet "{self.sheet}")' if self.sheet else "")


def printable(name: str) -> str:
    """A file's name need not be valid Unicode."""
    return name.encode("utf-8", "replace").decode()


def cannot_open(error: OSError) -> UnreadableError:
    message = (
        f"It cannot be opened ({error.strerror}). Close any program that holds it, "
        "and check that you may read it."
    )
    return UnreadableError("cannot_open", message)


class Discovery:
    """The workbooks that it opens stay open until the stack closes."""

    def __init__(self, folder: Path, specs: dict[str, InputSpec], stack: ExitStack) -> None:
        self.sources: dict[str, list[Source]] = {}
        self.findings: list[Finding] = []
        self._specs, self._stack = specs, stack
        self._names = {fold(name): name for name in specs}
        try:
            paths = sorted(folder.iterdir())
        except OSError as error:
            self._fail(folder, cannot_open(error))
            return
        for path in paths:
            name = path.name.lower()
            if not (
                name.startswith((".", "~$", "readme"))
                or name.endswith((".md", ".markdown", "~"))
                or name in ("output", *SYSTEM_FILES)
            ):
                self._consider(path)

    def _consider(self, path: Path) -> None:
        suffix, stem = path.suffix.lower(), Path(path.stem)
        # Windows hides extensions, so premiums.csv.csv is a common name.
        is_doubled = stem.suffix.lower() in TEXT + PARQUET + WORKBOOKS
        name = self._names.get(fold(stem.stem if is_doubled else stem.name))
        label = printable(path.name)
        if path.is_dir():
            if name:
                message = f"{label} is a folder, and is not read. Put {name} in one file beside it."
                self.findings.append(Finding("warning", "unknown_file", None, message))
        elif suffix in WORKBOOKS:
            try:
                self._consider_workbook(path, name)
            except UnreadableError as error:
                self._fail(path, error, name)
            except OSError as error:
                self._fail(path, cannot_open(error), name)
        elif name and suffix in TEXT + PARQUET:
            self._add(Source(name, path))
        elif name and suffix in UNSUPPORTED:
            message = f"The format {suffix} is not read. {FORMATS}"
            self._fail(path, UnreadableError("unsupported_format", message), name)
        elif suffix in TEXT + PARQUET:
            self._unknown("unknown_file", label, path.stem)
        else:
            message = f"{label} is not read. If it holds an input, save it as xlsx, CSV or Parquet."
            self.findings.append(Finding("warning", "unknown_file", None, message))

    def _consider_workbook(self, path: Path, name: str | None) -> None:
        if path.exists() and not path.is_file():
            raise UnreadableError("cannot_open", f"It is not an ordinary file. {FORMATS}")
        book = self._stack.enter_context(closing(Workbook(path)))
        inputs = {sheet: self._names.get(fold(sheet)) for sheet in book.sheet_names}
        tops = {sheet: book.top(sheet) for sheet, matched in inputs.items() if not matched}
        others = [sheet for sheet, top in tops.items() if any(any(row) for row in top)]
        if name and name not in inputs.values():
            # Named for one input: every sheet with that input's header is a source of it.
            spec = self._specs[name]
            scores = {s: max(header_score(row, spec) for row in tops[s]) for s in others}
            best = max(scores.values(), default=0)
            fitting = [sheet for sheet in others if 2 * scores[sheet] > best]
            inputs |= dict.fromkeys(fitting or (others or list(tops))[:1], name)
        for sheet, matched in inputs.items():
            if matched:
                self._add(Source(matched, path, sheet, book))
        if not any(inputs.values()) and not any(nearest(s, self._specs) for s in others):
            self._unknown("unknown_file", printable(path.name), path.stem)
            return
        for sheet in others:
            if not inputs[sheet] and not fold(sheet).startswith("readme"):
                label = f'The sheet "{sheet}" of {printable(path.name)}'
                self._unknown("unknown_sheet", label, sheet)

    def _add(self, source: Source) -> None:
        self.sources.setdefault(source.input, []).append(source)

    def _fail(self, path: Path, error: UnreadableError, name: str | None = None) -> None:
        if name:
            self._add(Source(name, path, refusal=error))
        else:
            message = f"{printable(path.name)}: {error.message}"
            self.findings.append(Finding("error", error.rule, None, message))

    def _unknown(self, rule: str, label: str, name: str) -> None:
        meant = nearest(name, self._specs, cutoff=0.6)
        mend = f"The inputs are {', '.join(self._specs)}."
        if meant:
            mend = f"If it holds {meant}, rename it."
        message = f"{label} matches no input, and is not read. {mend}"
        self.findings.append(Finding("warning", rule, None, message))
