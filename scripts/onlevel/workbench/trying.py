"""Tries decisions on the working database, before they are saved."""

from collections.abc import Sequence

from onlevel.engine.warehouse import Warehouse
from onlevel.errors import OnlevelError
from onlevel.workbench.decisions import Row


def try_decisions(warehouse: Warehouse, rows: Sequence[Row]) -> None:
    """Bring `indications` up to date with them. Refuse them for an error anywhere in the folder."""
    warehouse.suppose("decisions", rows)
    errors, failures = warehouse.run_gates(["indications"])
    if errors:
        raise OnlevelError(errors[0].message)
    if failures:
        raise OnlevelError("The calculation fails with that value. Check its size.")
