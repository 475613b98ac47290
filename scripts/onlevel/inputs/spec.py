"""The inputs and their columns, as the staging models' YAML describes them."""

from dataclasses import dataclass
from typing import Any

import yaml

from onlevel.project import PROJECT_DIR

TEXT_KINDS = ("code", "text", "name", "period")


@dataclass(frozen=True)
class ColumnSpec:
    name: str
    kind: str
    optional: bool = False
    key: bool = False
    description: str = ""
    keep_text: bool = False

    @property
    def is_numeric(self) -> bool:
        return self.kind not in (*TEXT_KINDS, "date")

    @property
    def is_selection(self) -> bool:
        """A selected value is staged as text, but may be a number or a date."""
        return self.kind == "text" and self.name == "value"


@dataclass(frozen=True)
class InputSpec:
    name: str
    columns: tuple[ColumnSpec, ...]
    description: str = ""

    @property
    def column_names(self) -> list[str]:
        return [column.name for column in self.columns]


def input_specs() -> dict[str, InputSpec]:
    specs = {}
    for path in sorted((PROJECT_DIR / "models" / "staging").glob("*.yml")):
        document = yaml.safe_load(path.read_text(encoding="utf-8")) or {}
        for model in document.get("models", []):
            columns = tuple(_column(c) for c in model.get("columns", []) if "kind" in _meta(c))
            if model["name"].startswith("stg_") and columns:
                name = model["name"].removeprefix("stg_")
                specs[name] = InputSpec(name, columns, model.get("description", "").strip())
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
    )
