"""What an input cell may be changed to: what a build accepts, or nothing if no formula follows."""

from collections.abc import Sequence
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from onlevel.common.known_selections import DECLARATIONS
from onlevel.project import PROJECT_DIR, read_yaml
from onlevel.reports.expressions import Constant, Given, Node, Operation
from onlevel.reports.filing import Filing

# As the macro number_kinds has them. Other kinds have no bound that an edit is likely to meet.
BOUNDS = {"factor": {"above": 0, "below": 1000}, "rate": {"above": -1, "below": 999}}
SIGNS = {"at_least": ">=", "above": ">", "at_most": "<=", "below": "<"}
# Selections of these kinds choose rows or methods.
CHOOSING = ("flag", "steps", "date", "choice")
# By exhibit, the selections and columns that decide its rows, or how its records were summarised.
SHAPED_BY = {
    "parallelogram": ("policy_term_months",),
    "premium_earning": ("policy_term_months", "rate_change"),
    "extension_of_exposures": ("relativity", "base_rate", "policy_fee", "minimum_premium"),
    "class_relativities": ("relativity",),
    "limited_severities": ("policy_limit", "deductible", "up_to", "claim_count", "loss"),
    "excess_loss": ("claim_cap",),
}


class Range(NamedTuple):
    # Each is a key of SIGNS, and its number.
    bounds: tuple[tuple[str, Decimal], ...]
    is_fixed: bool = False

    @property
    def words(self) -> str:
        if self.is_fixed:
            return "is as it was built, since no formula can follow a change to it"
        limits = (f"{name.replace('_', ' ')} {number:f}" for name, number in self.bounds)
        return ", ".join(["holds a number", *limits])

    def conditions(self, cells: Sequence[Node]) -> list[Node]:
        def extreme(sign: str) -> Node:
            return Operation("min" if ">" in sign else "max", (*cells,)) if cells[1:] else cells[0]

        return [Operation(SIGNS[n], (extreme(SIGNS[n]), Constant(to))) for n, to in self.bounds]


FIXED = Range((), is_fixed=True)


def of_input(filing: Filing, cell: Given) -> Range:
    column = _columns().get((cell.row.table, cell.name), {})
    is_selection = column.get("kind", "text") == "text"
    name = cell.row.values["name"] if is_selection else cell.name
    if any(name in names for exhibit, names in SHAPED_BY.items() if exhibit in filing.rows):
        return FIXED
    if is_selection:
        return of_selection(name)
    # A key, a date or a count of months places a row. A year without exposure has no trend point.
    places_row = column.get("key") or column["kind"] in ("whole", "date")
    places_row = places_row and cell.row.table != "filings"
    if places_row or (column["kind"] == "exposure" and not cell.value):
        return FIXED
    bounds = BOUNDS.get(column["kind"], {}) | {n: column[n] for n in SIGNS if n in column}
    if "at_least" in bounds:
        bounds.pop("above", None)
    return Range(tuple((name, Decimal(str(number))) for name, number in bounds.items()))


@cache
def of_selection(name: str) -> Range:
    declared = _declared()
    kind = (declared["factors"] | declared["assumptions"]).get(name, {"kind": "choice"})["kind"]
    if kind in CHOOSING:
        return FIXED
    limits = map(Decimal, declared["kinds"][kind]["range"])
    return Range(tuple(zip(("at_least", "at_most"), limits, strict=True)))


@cache
def _declared() -> dict[str, Any]:
    return dict(read_yaml(DECLARATIONS)["models"][0]["config"]["meta"])


@cache
def _columns() -> dict[tuple[str, str], dict[str, Any]]:
    return {
        (model["name"].removeprefix("stg_"), column["name"]): column["config"]["meta"]
        for path in (PROJECT_DIR / "models" / "staging").glob("*.yml")
        for model in (read_yaml(path) or {}).get("models", [])
        for column in model.get("columns", [])
        if "kind" in column.get("config", {}).get("meta", {})
    }
