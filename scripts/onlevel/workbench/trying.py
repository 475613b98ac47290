"""Tries decisions on the working database, before they are saved."""

from collections.abc import Sequence

from onlevel.engine.findings import errors_in
from onlevel.engine.warehouse import Warehouse
from onlevel.errors import OnlevelError
from onlevel.output.database import tables
from onlevel.workbench.decisions import Row

# Between them, these have every error that a selection can cause before the indication.
GATES = [f"int_{name}_findings" for name in ("input", "missing", "factor", "indication")]


def try_decisions(warehouse: Warehouse, rows: Sequence[Row]) -> None:
    """Only as far as the indication, unless a class plan may object too."""
    warehouse.suppose("decisions", rows)
    has_classes = warehouse.connection.execute("from onlevel_working.int_class_plans").fetchone()
    failures = warehouse.run(["findings" if has_classes else "indications"])
    built = tables(warehouse.connection, "onlevel_working")
    relations = [f"onlevel_working.{gate}" for gate in GATES if gate in built]
    relations += ["main.findings"] * bool(has_classes and not failures)
    if errors := errors_in(warehouse.connection, relations):
        raise OnlevelError(errors[0].message.partition(" Paste into")[0])
    if failures:
        raise OnlevelError("The calculation fails with that value. Check its size.")
