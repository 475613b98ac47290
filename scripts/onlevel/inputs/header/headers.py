"""Finds a table's header among its first rows. It may take two rows, and have titles above it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from onlevel.common.spec import InputSpec
from onlevel.inputs import limits
from onlevel.inputs.findings import Report, UnreadableError
from onlevel.inputs.header import across, periods, remarks, table_keys
from onlevel.inputs.header.headings import Heading, fold, heading, meanings
from onlevel.inputs.header.layout import Layout
from onlevel.inputs.header.matching import listed, match
from onlevel.inputs.header.turned import Context
from onlevel.inputs.recipe import SOURCES, Recipe

Rows = Sequence[Sequence[str]]
NUMBER = re.compile(r"\W*[0-9][0-9 ,./:%-]*\W*")
# Above a range, only so many rows can be its own titles.
TITLES_OF_A_RANGE = 4


@dataclass(frozen=True)
class Finder:
    spec: InputSpec
    recipe: Recipe
    file: str = ""
    sheet: str | None = None
    # Parquet has no titles and no lines. Its first row is the names of its columns.
    has_lines: bool = True

    def score(self, cells: Sequence[str]) -> int:
        """How many of these cells could be headings of the input."""
        described = {fold(said.text) for said in self.recipe.headings}
        heads = {heading(cell) for cell in cells[: limits.COLUMNS + 1] if cell}
        return sum(
            fold(head.text) in described or bool(meanings(head, self.spec)) for head in heads
        )

    def best(self, rows: Rows) -> Layout | None:
        """The first good header and not the best, so that no data is above it."""
        if self.spec.has_own_keys and self.recipe.across_key:
            return None if (index := self._likely(rows)) is None else self._at(rows, index)
        layouts = list(self._candidates(rows))
        pool = [layout for layout in layouts if layout.is_complete] or [
            layout for layout in layouts if layout.score + len(layout.report.errors) >= 2
        ]
        top = max((layout.score for layout in pool), default=0)
        good = [layout for layout in pool if 2 * layout.score > top or not top]
        # Two rows are a header only if together they say more than either alone.
        lines = {good[0].first_line, good[0].line} if good else set()
        rivals = [layout for layout in good if lines & {layout.first_line, layout.line}]
        return max(rivals, key=lambda o: (o.score, o.line == o.first_line), default=None)

    def find(self, rows: Rows, report: Report) -> Layout:
        """Rows are numbered from 1. Whatever there is to say of the header goes in the report."""
        if any(len(row) > limits.COLUMNS for row in rows if self.score(row)):
            message = f"There are over {limits.COLUMNS:,} columns. Remove those not needed."
            raise UnreadableError("too_large", message)
        layout = self.best(rows) or self._unmatched(rows)
        if layout.lacking and layout.report.is_readable:
            lacking = [name for need in layout.lacking[:4] for name in need]
            beside = ["year"] * ("accident_on" in lacking and "year" in self.spec.column_names)
            names = " or ".join(lacking + beside)
            problem = f"No column is {names}. Its columns are {listed(layout)}."
            is_grid = (
                self.spec.has_own_keys and ("value",) in layout.lacking and len(layout.keys) > 1
            )
            grid = f" {table_keys.grid_advice(layout, self.file, self.sheet)}" if is_grid else ""
            if self.recipe.file:
                mend = "Name it under columns, or give it under values."
                layout.report.refuse_entry(self.recipe.file.line, f"{problem} {mend}{grid}")
            else:
                mend = f"Rename one, or run onlevel map to describe the file in {SOURCES}."
                layout.report.add("missing_column", f"{problem} {mend}{grid}")
        _spot_row_numbers(layout, rows[layout.line or 1 :])
        remarks.on_units(layout)
        remarks.on_operands(layout)
        periods.on_headings(layout)
        remarks.on_titles(layout, self._titles(rows, layout.first_line or 1), self.file, self.sheet)
        report.absorb(layout.report, has_lines=self.has_lines)
        return layout

    def _candidates(self, rows: Rows) -> Iterator[Layout]:
        area = self.recipe.area
        for index in [area.first_row - 1] if area else range(len(rows) if self.has_lines else 1):
            row, below = ([*rows[index : index + 2], [], []])[:2]
            if area or self.score(row) or is_header_like(row):
                yield self._at(rows, index)
            if self.spec.has_own_keys:
                continue
            is_likely = self.score(row) or self.score(below) or area or is_header_like(below)
            if (
                self.has_lines
                and any(below)
                and any(row)
                and is_likely
                and not _is_title(row, below)
            ):
                pairs = self._pairs(row, below)
                if any(upper for upper, _ in pairs[1:]):
                    yield self._matched(rows, index, [self._joined(*p) for p in pairs], pairs)

    def _likely(self, rows: Rows) -> int | None:
        """The header's row, going by the table's shape alone."""
        if self.recipe.area:
            return self.recipe.area.first_row - 1
        if not self.has_lines:
            return 0
        return table_keys.top_of_grid(rows) if self.spec.has_own_keys else likely_header(rows)

    def _at(self, rows: Rows, index: int) -> Layout:
        cells = rows[index] if index < len(rows) else []
        return self._matched(rows, index, [heading(cell) for cell in cells])

    def _matched(
        self, rows: Rows, index: int, heads: list[Heading], pairs: Sequence[tuple[str, str]] = ()
    ) -> Layout:
        last = index + 1 + bool(pairs)
        layout = Layout(self.spec, self.recipe, heads, index + 1, last, Report(self.spec.name))
        titles = [*self._titles(rows, index + 1).values(), self.sheet or ""]
        return match(layout, Context(titles, rows[last:], pairs))

    def _titles(self, rows: Rows, first_line: int) -> dict[int, str]:
        titles: dict[int, str] = {}
        for line in range(min(first_line - 1, len(rows)), 0, -1):
            cells = [cell for cell in rows[line - 1] if cell.strip()]
            is_another_table = sum(bool(NUMBER.fullmatch(cell)) for cell in cells) > 1
            if self.recipe.area and (is_another_table or len(titles) == TITLES_OF_A_RANGE):
                break
            if fold("".join(cells)) or "%" in "".join(cells):
                titles[line] = ",".join(cells)
        return dict(sorted(titles.items()))

    def _pairs(self, row: Sequence[str], below: Sequence[str]) -> list[tuple[str, str]]:
        """A merged cell has its text on the left, and stands over the filled cells to its right."""
        pairs, carried = [], ""
        for place in range(max(len(row), len(below))):
            upper, lower = (r[place].strip() if place < len(r) else "" for r in (row, below))
            pairs.append((upper or (carried if lower else ""), lower))
            carried = pairs[-1][0] if lower else ""
        return pairs

    def _joined(self, upper: str, lower: str) -> Heading:
        whole = heading(f"{upper} {lower}")
        readings = [whole, heading(f"{lower} {upper}")] if heading(upper).name else []
        readings += [heading(lower)] if heading(lower).name else []
        head = next((head for head in readings if self.score([head.text])), whole)
        # A unit over a group is of its columns, but a unit alone above them is a title.
        unit = head.unit or (heading(upper).unit if heading(upper).name else None)
        is_enough = self.recipe.file or (head == heading(lower) and unit == head.unit)
        shown = head.text if is_enough and self.score([head.text]) else whole.text
        return replace(head, text=shown, unit=unit)

    def _unmatched(self, rows: Rows) -> Layout:
        """A row that looks like a header, though it is not one of this input."""
        names = [need[0] for need in self.spec.needs] or self.spec.column_names[:3]
        mend = f"Put a row that names the columns above the data: {', '.join(names)}."
        if not any(cell.strip() for row in rows for cell in row):
            raise UnreadableError("empty_file", f"There is nothing in it. {mend}")
        if (index := self._likely(rows)) is None:
            within = limits.HEADER_WITHIN_LINES
            raise UnreadableError(
                "no_header", f"None of the first {within} lines is a header. {mend}"
            )
        layout = self._at(rows, index)
        if not layout.fields and not layout.lacking and layout.report.is_readable:
            raise UnreadableError("no_header", f"Its columns are {listed(layout)}. {mend}")
        return layout


def _is_title(row: Sequence[str], below: Sequence[str]) -> bool:
    """A unit that stands alone over the first column is of no column in particular."""
    first, *others = [place for place, cell in enumerate(row) if cell.strip()] or [0]
    return not others and not "".join(below[:first]).strip() and bool(heading(row[first]).unit)


def is_header_like(row: Sequence[str]) -> bool:
    """Words alone, or words and then a rising run of ages or years."""
    filled = {place: cell for place, cell in enumerate(row) if cell.strip()}
    numbers = [place for place, cell in filled.items() if NUMBER.fullmatch(cell)]
    if not numbers:
        return len(filled) > 1
    _, keys = across.time_keys(filled, across.TIME_KEYS)
    order = [(len(value), value) for value in keys.values()]
    return list(keys) == numbers and len(keys) > 1 and order == sorted(set(order))


def likely_header(rows: Rows) -> int | None:
    """Without knowing the input: the first row like a header that is about as wide as any."""
    widths = [sum(bool(cell.strip()) for cell in row) for row in rows]
    wide = [index for index, width in enumerate(widths) if 2 * width > max(widths)]
    return next((index for index in wide[:3] if is_header_like(rows[index])), None)


def _spot_row_numbers(layout: Layout, rows: Rows) -> None:
    """R and pandas write a first column with no heading, which only counts the rows."""
    cells = [row[0].strip() for row in rows if row and any(row)]
    if 0 in layout.unnamed and cells and all(re.fullmatch("[0-9]{1,9}", cell) for cell in cells):
        numbers = [int(cell) for cell in cells]
        if numbers == sorted(set(numbers)) and not across.are_years(cells):
            layout.numbers_rows = True
            message = "The first column has no heading and only numbers the rows, so it is ignored."
            layout.report.add("extra_column", message, layout.line)


def warn_unnamed(place: int, line: int, report: Report) -> None:
    message = f"Column {place + 1} has values but no header, and is ignored. Name it, or clear it."
    report.add("unnamed_column", message, line)


def note_repeat(line: int, report: Report) -> None:
    report.add("repeated_header", "The header comes again here, and is skipped.", line)
