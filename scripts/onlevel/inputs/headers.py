"""Finds the header row, and matches its cells to an input's columns."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Sequence

from onlevel.inputs import limits
from onlevel.inputs.findings import Report, UnreadableError
from onlevel.inputs.spec import ColumnSpec, InputSpec

SCALE = re.compile(
    r"(?<![\w,.])(?<![0-9]\s)000(?![0-9,.][0-9]|[0-9])"
    r"|\b(thousands|millions|milliers)\b|\$ ?[km]\b|\b[km] ?\$",
    re.IGNORECASE,
)


def fold(name: str) -> str:
    """Letters and digits alone, so that Earned Premium, earnedPremium and earned-premium agree."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", name).casefold())


def nearest(name: str, names: Iterable[str], cutoff: float = 0.75) -> str | None:
    folded = {fold(candidate): candidate for candidate in names}
    close = difflib.get_close_matches(fold(name)[:100], folded, n=1, cutoff=cutoff)
    if close:
        return folded[close[0]]
    within = [candidate for candidate in folded if candidate in fold(name)]
    return folded[max(within, key=len)] if within else None


def header_score(cells: Sequence[str], spec: InputSpec) -> int:
    return len({fold(cell) for cell in cells} & {fold(name) for name in spec.column_names})


def find_header(rows: Sequence[Sequence[str]], spec: InputSpec) -> int:
    """The index of the header. It is the first good row and not the best, so no data is above."""
    scores = [header_score(row, spec) for row in rows]
    best = max(scores, default=0)
    required = [column.name for column in spec.columns if not column.optional]
    if best >= min(2, len(required)) and best > 0:
        return next(index for index, score in enumerate(scores) if 2 * score > best)
    mend = f"Put a row that names the columns above the data: {', '.join(required)}."
    if not any(cell.strip() for row in rows for cell in row):
        raise UnreadableError("empty_file", f"There is nothing in it. {mend}")
    raise UnreadableError(
        "no_header", f"There is no header in the first {limits.HEADER_WITHIN_LINES} lines. {mend}"
    )


def note_titles(above: Sequence[str], report: Report) -> None:
    if any(fold(text) for text in above):
        message = f"The header is on line {len(above) + 1}. What is above it is taken as a title."
        report.add("note", "title_rows", message, 1)
    for line, text in enumerate(above, 1):
        if SCALE.search(text):
            message = (
                "The title suggests that amounts are in thousands or millions, but they are read "
                "as typed. If so, write them in full."
            )
            report.add("warning", "scaled_amounts", message, line)


def match_columns(
    header: Sequence[str], spec: InputSpec, report: Report, line: int | None
) -> dict[int, ColumnSpec]:
    """The input's columns, by their position in the file."""
    if len(header) > limits.COLUMNS:
        message = f"There are over {limits.COLUMNS:,} columns. Remove those that are not needed."
        raise UnreadableError("too_large", message, line)
    found = {}
    for column in spec.columns:
        places = [place for place, cell in enumerate(header) if fold(cell) == fold(column.name)]
        if places:
            found[places[0]] = column
        if len(places) > 1:
            numbers = " and ".join(str(place + 1) for place in places)
            message = f"Columns {numbers} are each named {column.name}. Keep one of them."
            report.refuse("repeated_column", message, line, column.name)

    known = {fold(name) for name in spec.column_names}
    absent = [column.name for column in spec.columns if column not in found.values()]
    for extra in (" ".join(cell.split()) for cell in header if fold(cell) not in {"", *known}):
        if meant := nearest(extra, absent):
            message = f'The column "{extra}" is ignored. If it is {meant}, rename it.'
            report.add("warning", "misspelt_column", message, line, meant)
        else:
            message = f'The column "{extra}" is not part of {spec.name}, and is ignored.'
            report.add("note", "extra_column", message, line)
    return found


def warn_unnamed(place: int, line: int, report: Report) -> None:
    message = f"Column {place + 1} has values but no header, and is ignored. Name it, or clear it."
    report.add("warning", "unnamed_column", message, line)


def note_repeat(line: int, report: Report) -> None:
    report.add("note", "repeated_header", "The header comes again here, and is skipped.", line)
