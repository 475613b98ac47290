"""The inputs and their columns, as the staging models' YAML describes them."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Any

from onlevel.project import PROJECT_DIR, read_yaml

TEXT_KINDS = ("code", "text", "name", "period")
AMOUNT_KINDS = ("money", "count", "exposure")
# The command fills these in, where a file lacks them.
IMPLIED = ("filing", "segment", "coverage")
FIGURE_KINDS = (*AMOUNT_KINDS, "factor", "rate", "number", "figure")
# These may have a further column for each rating variable.
RATED = ("class_experience", "in_force", "policy_transactions", "rating_tables")
AGE_KEYS = ("age_months", "lag", "valued_on")


@dataclass(frozen=True)
class ColumnSpec:
    name: str
    kind: str
    optional: bool = False
    key: bool = False
    description: str = ""
    keep_text: bool = False
    allows_all: bool = False
    # A price, and not a total.
    per_unit: bool = False
    # A file may do without it, if it has this other column.
    blank_beside: str = ""
    # One list of claims may do without it.
    unless_listed: bool = False
    # Of a rating variable: its heading, folded, and whether its cells may be numbers.
    heading: str = ""
    has_numbers: bool = False
    # Only in the rows where this other column has one of these texts.
    numbers_where: tuple[str, tuple[str, ...]] | None = None
    # The models judge how its numbers are written, as with the sign of +40%.
    shows_signs: bool = False
    # For a column of a file, which may have a name of its own: the input's column that it feeds,
    # and what its figures are to be multiplied by.
    role: str = ""
    unit: Decimal | None = None

    @property
    def is_amount(self) -> bool:
        return self.kind in AMOUNT_KINDS

    @property
    def is_summed(self) -> bool:
        """It adds up over rows."""
        return self.is_amount and not self.per_unit

    @property
    def is_scaled(self) -> bool:
        """A table in thousands still gives its counts, exposures and prices in full."""
        return self.kind == "money" and not self.per_unit

    @property
    def is_numeric(self) -> bool:
        return self.kind not in (*TEXT_KINDS, "date")

    @property
    def is_selection(self) -> bool:
        """A selected value is staged as text, but may be a number or a date."""
        return self.kind == "text" and (self.role or self.name) == "value"

    @property
    def may_be_number(self) -> bool:
        """Its cells are numbers, or else words that cannot be taken for one."""
        return self.is_numeric or self.is_selection or (self.role or self.name) == "operand"


@dataclass(frozen=True)
class InputSpec:
    name: str
    columns: tuple[ColumnSpec, ...]
    description: str = ""
    # Its rows may number millions, and may repeat.
    is_records: bool = False

    @property
    def column_names(self) -> list[str]:
        return [column.name for column in self.columns]

    @property
    def has_own_keys(self) -> bool:
        """Each further column is a key, which its heading alone makes a variable."""
        return self.name == "rating_tables"

    @property
    def holds_selections(self) -> bool:
        return any(column.is_selection for column in self.columns)

    @property
    def figures(self) -> list[ColumnSpec]:
        return [c for c in self.columns if c.is_selection or (c.kind in FIGURE_KINDS and not c.key)]

    @property
    def needs(self) -> list[tuple[str, ...]]:
        """A file must have one column of each."""
        required = [c.name for c in self.columns if not c.optional and c.name not in IMPLIED]
        if self.name == "triangles":
            return [("year",), AGE_KEYS, tuple(column.name for column in self.figures)]
        return [(name,) for name in required]

    def column(self, name: str) -> ColumnSpec:
        return self.columns[self.column_names.index(name)]


@cache
def input_specs() -> dict[str, InputSpec]:
    specs = {}
    for path in sorted((PROJECT_DIR / "models" / "staging").glob("*.yml")):
        document = read_yaml(path) or {}
        for model in document.get("models", []):
            columns = tuple(_column(c) for c in model.get("columns", []) if "kind" in _meta(c))
            if model["name"].startswith("stg_") and columns:
                name = model["name"].removeprefix("stg_")
                description = model.get("description", "").strip()
                specs[name] = InputSpec(name, columns, description, path.stem == "_records")
    return specs


def _meta(column: dict[str, Any]) -> dict[str, Any]:
    return {**column.get("meta", {}), **column.get("config", {}).get("meta", {})}


def _column(column: dict[str, Any]) -> ColumnSpec:
    meta = _meta(column)
    return ColumnSpec(
        name=column["name"],
        kind=meta["kind"],
        optional=meta.get("optional", False),
        key=meta.get("key", False),
        description=column.get("description", "").strip(),
        keep_text=meta.get("keep_text", False),
        allows_all="*" in meta.get("allows", ()),
        per_unit=meta.get("per_unit", False),
        shows_signs=meta.get("pass_text", False) and meta["kind"] in ("factor", "number"),
        blank_beside=meta.get("blank_beside", ""),
        unless_listed=meta.get("unless_listed", False),
    )
