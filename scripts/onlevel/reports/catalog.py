"""The exhibits and their columns, as the marts' YAML describes them (docs/descriptions.md)."""

import re
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any

from onlevel.project import PROJECT_DIR, read_yaml


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    description: str
    heading: str = ""
    # Only a figure has a format.
    format: str | None = None
    formula: str | None = None
    total: str | None = None
    # A parameter is the same in every row of a sheet, and is printed in its notes by this symbol.
    symbol: str | None = None
    # Left out where nobody supplies it.
    optional: bool = False
    # Left out where it only repeats this other column.
    same_as: str | None = None
    # Needed by formulas, but not printed.
    working: bool = False
    # Printed only on a sheet where this other column is true. Elsewhere it is working.
    shown_if: str | None = None
    # Working, in a copy for filing, on a sheet where this other column is true.
    unfiled_if: str | None = None
    new_table: bool = False
    # The name of its selection, if that is not its own.
    selects: str | None = None
    # Stands in the notes for a formula too long to read there.
    note: str | None = None
    # Further notes, by the name of the case in caveats.py where each applies.
    notes_if: dict[str, str] = field(default_factory=dict)
    # A copy for filing prints the places that it holds, up to these.
    filed_places: int | None = None
    # Each figure prints its own places, and is not filled out with zeros to those of its column.
    unpadded: bool = False
    # Its value in a database of an earlier release, which lacks it.
    formerly: bool | int | None = None
    # Of a key: it is printed as the user typed it, or after this word.
    verbatim: bool = False
    prefix: str = ""
    # Of a row key: another column, whose value on each sheet is its heading.
    headed_by: str | None = None

    @cached_property
    def is_cut(self) -> bool:
        """Whether a copy for filing may print fewer places than it holds. No rate is cut."""
        if self.format in ("exposure", "amount"):
            return True
        is_typed = "input." in (self.formula or "") and self.format != "per_unit"
        is_selected = re.search(r"\bselection\b", f"{self.formula} {self.total}")
        return not (is_typed or is_selected or self.filed_places)

    @cached_property
    def is_selectable(self) -> bool:
        return "selection" in f"{self.formula} {self.total}"


@dataclass(frozen=True, eq=False)
class Exhibit:
    name: str
    title: str
    description: str
    position: float
    columns: dict[str, Column]
    # The keys that tell its sheets apart, and then the rows of a sheet.
    sheet_keys: tuple[str, ...]
    row_keys: tuple[str, ...]
    # One of the row keys, to be laid out as the columns of a matrix.
    across: str | None
    # Its notes give the future average accident date.
    is_projected: bool = False
    # Its figures do not follow edits in the workbook.
    as_built: bool = False
    # It holds comparisons, and the documents of base show those of every scenario.
    all_scenarios: bool = False
    # An unprinted column that orders the rows of a sheet, where their keys would not.
    order: str | None = None
    # Its formulas carry six places, or cents, where a filing asks for that.
    follows_rounding: bool = False
    # A column that is false in rows which a filing does not use, and which are not printed.
    shown_if: str | None = None
    # The exhibit on whose sheets it is printed, with the same key across.
    under: str | None = None
    # The row key that goes across on a printed sheet that would otherwise be very long.
    across_if_long: str | None = None
    # It is for the insurer alone, and is left out of a copy for filing.
    working_paper: bool = False
    # Columns of words, which are printed after the figures.
    texts: tuple[str, ...] = ()
    # A sheet key. Sheets that differ in nothing else are printed once.
    once_for: str | None = None
    # Each sheet keeps its own title and notes in a copy for filing, where others run on.
    stands_alone: bool = False

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return self.sheet_keys + self.row_keys

    @property
    def sort_keys(self) -> tuple[str, ...]:
        """The row keys settle any ties in `order`."""
        return (*self.sheet_keys, self.order, *self.row_keys) if self.order else self.keys

    @property
    def figures(self) -> list[Column]:
        return [column for column in self.columns.values() if column.format]


@cache
def exhibits() -> dict[str, Exhibit]:
    """By table name, in the order of a filing."""
    found = [
        _exhibit(model)
        for path in (PROJECT_DIR / "models" / "marts").rglob("*.yml")
        for model in read_yaml(path)["models"]
        if "title" in _meta(model)
    ]
    return {exhibit.name: exhibit for exhibit in sorted(found, key=lambda e: (e.position, e.name))}


def _meta(described: dict[str, Any]) -> dict[str, Any]:
    return dict(described.get("config", {}).get("meta", {}))


def _column(described: dict[str, Any], steps: dict[str, str]) -> Column:
    """With the exhibit's named steps written out, since no mart holds them."""
    meta = _meta(described)
    for key in meta.keys() & {"formula", "total"}:
        for name, formula in reversed(steps.items()):
            meta[key] = re.sub(rf"(?<![\w.]){name}\b", f"({formula})", meta[key])
    return Column(described["name"], described["description"], **meta)


def _exhibit(model: dict[str, Any]) -> Exhibit:
    meta = _meta(model)
    columns = {c["name"]: _column(c, meta.get("steps", {})) for c in model["columns"]}
    rows = tuple(meta["rows"])
    sheets = [key for key in ("segment", "coverage") if key in columns and key not in rows]
    further, all_scenarios = meta.get("sheets", []), meta.get("all_scenarios", False)
    return Exhibit(
        name=meta.get("table", model["name"]),
        title=meta["title"],
        description=model["description"],
        position=meta["position"],
        columns=columns,
        # A comparison's sheets stay together.
        sheet_keys=(*further, *sheets) if all_scenarios else (*sheets, *further),
        row_keys=rows,
        across=meta.get("across"),
        is_projected=meta.get("projected", False),
        as_built=meta.get("as_built", False),
        all_scenarios=all_scenarios,
        order=meta.get("order"),
        follows_rounding=meta.get("follows_rounding", False),
        shown_if=meta.get("shown_if"),
        under=meta.get("under"),
        across_if_long=meta.get("across_if_long"),
        working_paper=meta.get("working_paper", False),
        texts=tuple(meta.get("texts", [])),
        once_for=meta.get("once_for"),
        stands_alone=meta.get("stands_alone", False),
    )
