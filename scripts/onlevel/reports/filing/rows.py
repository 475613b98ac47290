"""The rows and cells of a filing, and the codes that mean something in them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from onlevel.reports.catalog import Column, Exhibit

Record = dict[str, Any]
# The codes to keep, by `segment` or `coverage`. Empty for the whole filing.
Part = Mapping[str, Sequence[str]]
# An exhibit's table, and the codes that tell its sheets apart.
SheetKey = tuple[Any, ...]
TOTAL = "total"
ALL = "all"
OWNERS = ("segment", "coverage")
# The exhibits of the rate pages. Of one that also has the book's figures, the columns to print.
RATE_PAGES: dict[str, tuple[str, ...]] = {
    "base_rates": (
        *("current_base_rate", "proposed_base_rate", "current_policy_fee", "proposed_policy_fee"),
        *("current_minimum_premium", "proposed_minimum_premium"),
        *("policy_change_cap", "policy_change_floor"),
    ),
    **dict.fromkeys(("manual_steps", "manual_tables", "manual_groups", "worked_premiums"), ()),
}


@dataclass(eq=False, slots=True)
class Row:
    """A row of an exhibit, or of an input."""

    table: str
    values: Record
    exhibit: Exhibit | None = None

    @property
    def is_total(self) -> bool:
        return bool(self.values.get("is_total"))


class Figure(NamedTuple):
    """A cell of an exhibit."""

    row: Row
    name: str

    @property
    def column(self) -> Column:
        assert self.row.exhibit
        return self.row.exhibit.columns[self.name]

    @property
    def value(self) -> Decimal | None:
        value: Decimal | None = self.row.values[self.name]
        return value


def sheet_key(row: Row) -> SheetKey:
    assert row.exhibit
    return (row.exhibit.under or row.table, *(row.values[key] for key in row.exhibit.sheet_keys))
