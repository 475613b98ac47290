"""What each column of a table is for, once its header is known."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

from onlevel.common.spec import ColumnSpec, InputSpec
from onlevel.common.sql import identifier, literal
from onlevel.inputs.findings import Report
from onlevel.inputs.header.headings import Heading, fold, plain_code
from onlevel.inputs.recipe import Expression, Recipe, Said

Terms = list[tuple[int, int]]
# For a column that only chooses or labels rows.
PLAIN_TEXT = ColumnSpec("", "code", optional=True)
OPERAND = replace(PLAIN_TEXT, has_numbers=True)


@dataclass
class Layout:
    spec: InputSpec
    recipe: Recipe
    header: list[Heading]
    # The header's first and last lines. Parquet has none.
    first_line: int | None
    line: int | None
    report: Report
    # The columns to read, by their place in the file.
    fields: dict[int, ColumnSpec] = field(default_factory=dict)
    # For each column of the input, the places that add up to it, with their signs.
    terms: dict[str, Terms] = field(default_factory=dict)
    filters: dict[int, list[Said]] = field(default_factory=dict)
    # The key whose values stand across the top. Each such place has its value and its figure.
    across_key: str = ""
    across: dict[int, tuple[str, str]] = field(default_factory=dict)
    # Of such a place whose figure is a sum, all of its terms.
    across_terms: dict[int, Terms] = field(default_factory=dict)
    # The place of a column that names each row's figure, where the headings do not.
    label: int | None = None
    # Columns that are read only to see whether they mark a row as a total.
    watched: list[int] = field(default_factory=list)
    # The first column holds the numbers of the rows.
    numbers_rows: bool = False
    # Of a rating table: each key as it is typed, with its column, and those that have one level.
    keys: dict[str, str] = field(default_factory=dict)
    constants: dict[str, Said] = field(default_factory=dict)
    # Each expression has a place past the file's own, and each heading that it uses has its place.
    computed: dict[int, tuple[ColumnSpec, Expression]] = field(default_factory=dict)
    operands: dict[str, int] = field(default_factory=dict)

    @property
    def conditions(self) -> list[Expression]:
        return [self.recipe.keep_if] if self.recipe.keep_if else []

    @property
    def values(self) -> dict[str, Said]:
        """What sources.yml gives to every row, by column."""
        return self.recipe.values | self.constants

    @property
    def given(self) -> set[str]:
        figures = {figure for _, figure in self.across.values()}
        return {*self.terms, *self.values, self.across_key, *figures} - {""}

    @property
    def missing(self) -> list[tuple[str, ...]]:
        figures = {c.name for c in self.spec.figures}
        # Another entry, or another row, may bring the other figures of the same key.
        is_block = self.across or (self.recipe.file and not self.spec.is_records)
        given = self.given | (figures if is_block and figures & self.given else set())
        return [need for need in self.spec.needs if not given.intersection(need)]

    @property
    def lacking(self) -> list[tuple[str, ...]]:
        """What is missing and cannot be done without."""
        columns = {need: self.spec.column(need[0]) for need in self.missing}
        return [
            need
            for need, column in columns.items()
            if column.blank_beside not in self.given and not column.unless_listed
        ]

    @property
    def is_complete(self) -> bool:
        return bool(self.fields) and not self.lacking and self.report.is_readable

    @property
    def score(self) -> int:
        units = any(column.unit != self._scale(column) for column in self.fields.values())
        figures = len({figure for _, figure in self.across.values()})
        across = self.across.keys() - self.computed.keys()
        return len(self.fields) - len(across) - len(self.watched) + figures + units

    @property
    def free(self) -> list[int]:
        """A column that only keep_if uses may still be a key, or stand across the top."""
        used = {self.operands.get(u.heading) for _, one in self.computed.values() for u in one.uses}
        return [p for p in range(len(self.header)) if p not in self.fields and p not in used]

    @property
    def unnamed(self) -> list[int]:
        blank = [place for place in self.free if not fold(self.header[place].text)]
        return [place for place in blank if place or not self.numbers_rows]

    def cell(self, name: str) -> str:
        """SQL for a column of the input as text, over the table's cells."""
        if said := self.values.get(name):
            return literal(said.text)
        if (terms := self.terms.get(name)) and terms[0][0] in self.fields:
            return f"cast({identifier(self.fields[terms[0][0]].name)} as varchar)"
        return "null::varchar"

    def terms_across(self, place: int) -> Terms:
        return self.across_terms.get(place, [(place, 1)])

    def keeps(self, place: int, cell: str) -> bool:
        return plain_code(cell) in {plain_code(said.text) for said in self.filters[place]}

    def read(self, place: int, column: ColumnSpec = PLAIN_TEXT, *, alone: bool = False) -> None:
        """`alone` if the place is all of that column, and so may take its name."""
        if place not in self.fields or (not self.fields[place].role and column.name):
            head = self.header[place]
            unit = self._scale(column) or (head.unit if head.fits(column) else None)
            self.fields[place] = replace(
                column,
                name=column.name if alone else f"_{place}",
                role=column.name,
                unit=None if column.keep_text else unit,
            )

    def take(self, place: int, column: ColumnSpec) -> None:
        self.read(place, column, alone=True)
        self.terms[column.name] = [(place, 1)]

    def compute(self, formula: Expression, column: ColumnSpec) -> int:
        place, unit = len(self.header) + len(self.computed), self._scale(column)
        field = replace(column, name=f"_{place}", role=column.name, unit=unit)
        self.computed[place] = field, formula
        return place

    def add_computed(self) -> list[ColumnSpec]:
        """Once the file's own cells are read. An expression is its own heading."""
        for place, (column, formula) in self.computed.items():
            self.header.append(Heading(formula.text, "", None))
            self.fields[place] = column
        return [column for column, _ in self.computed.values()]

    def _scale(self, column: ColumnSpec) -> Decimal | None:
        return self.recipe.scale if column.is_scaled else None
