"""What the names in a formula stand for, as seen from one figure."""

from dataclasses import dataclass
from decimal import Decimal

from onlevel.reports import lookups
from onlevel.reports.expressions import Constant, Given, Node
from onlevel.reports.filing import Figure, Filing, Record, Row, remembered
from onlevel.reports.premises import Kind, Premise
from onlevel.reports.usage import is_used

PLACE = ("segment", "coverage", "age_months", "year")


@dataclass(slots=True)
class Scope:
    filing: Filing
    figure: Figure
    # The figure's own row, or within an aggregate the row that is being added.
    row: Row
    # Added to as the formula is bound.
    premises: list[Premise]

    def at(self, row: Row, premises: list[Premise] | None = None) -> "Scope":
        return Scope(self.filing, self.figure, row, self.premises if premises is None else premises)

    @property
    def carries_six(self) -> bool:
        exhibit = self.figure.row.exhibit
        return self.filing.carries_six and exhibit is not None and exhibit.follows_rounding

    def cell(self, row: Row | None, name: str) -> Node | None:
        if row is None or row.exhibit is None:
            return None
        column = row.exhibit.columns.get(name)
        if (value := row.values[name]) is None:
            if column and column.format:
                self.premises.append(Premise(Kind.NULL, Figure(row, name)))
            return None
        if not column or not column.format:
            return Constant(Decimal(value) if type(value) is int else value)
        if is_used(self.filing, row.table, column):
            relayed: Node | None = self.filing.relayed.get((row, name))
            return relayed or Figure(row, name)
        if not column.same_as:
            return Constant(value.normalize())
        self.premises.append(Premise(Kind.REPEATED, Figure(row, name)))
        return self.cell(row, column.same_as)

    def given(self, table: str, name: str, keys: dict[str, object]) -> list[Given]:
        rows = lookups.input_rows(self.filing, table, self.row, keys)
        return [Given(row, name) for row in rows if row.values[name] is not None]

    def decided(self, selection: Record) -> Node | None:
        """Of a selection that is typed, assumed, or indicated by an exhibit."""
        if selection["basis"] == "selected":
            rows = self.filing.inputs[selection["input"]]
            return Given(self.filing.matching(rows, {"record": selection["record"]})[0], "value")
        if selection["basis"] == "default":
            return Constant(selection["value"].normalize())
        place = tuple(selection[key] for key in PLACE)
        row = _indicating(self.filing, selection["indicated_by"], selection["indicated_row"], place)
        return self.cell(row, selection["indicated_column"])


@remembered
def _indicating(
    filing: Filing, table: str, row_key: str | None, place: tuple[object, ...]
) -> Row | None:
    """By the place of the selection, which may have fewer keys than the figure's row."""
    *keys, year = place
    values = dict(zip(PLACE, keys, strict=False)) | ({"period": year} if year else {})
    key, _, code = (row_key or "").partition("=")
    return lookups.row_in(filing, table, Row("", values), *[(key, code)] * bool(key))
