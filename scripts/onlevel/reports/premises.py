"""What the tree of a figure takes for granted, which an edit in the workbook may undo.

The binder leaves out whatever does not apply to the filing as built: an operand that is null, a
branch that is not taken, a row that a condition passes over. It notes each such choice here.
"""

from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from onlevel.reports.expressions import Constant, Node, Operation, evaluate

# Far above the error of a spreadsheet, and below the last place of any figure.
SLACK = Decimal("1e-11")


class Kind(Enum):
    # A condition that is true, or false.
    TRUE = auto()
    FALSE = auto()
    # A figure that has a value, or has none.
    PRESENT = auto()
    NULL = auto()
    # A figure that is not shown, since it equals its `same_as`, which was read in its place.
    REPEATED = auto()


class Premise(NamedTuple):
    kind: Kind
    node: Node


def as_it_is(condition: Node | None) -> list[Premise]:
    if condition is None or isinstance(condition, Constant):
        return []
    truth = evaluate(condition)
    return [] if truth is None else [Premise(Kind.TRUE if truth else Kind.FALSE, condition)]


def unchanged(*nodes: Node | None) -> Node:
    """The condition that each keeps its value."""
    conditions = []
    for node in nodes:
        if node is None or isinstance(node, Constant) or (value := evaluate(node)) is None:
            continue
        if isinstance(node, Operation):
            gap = Operation("abs", (Operation("-", (node, Constant(value))),))
            conditions.append(Operation("<", (gap, Constant(SLACK * max(100, abs(value))))))
        else:
            conditions.append(Operation("=", (node, Constant(value))))
    if len(conditions) > 1:
        return Operation("and", tuple(conditions))
    return conditions[0] if conditions else Constant(True)


def same_size(node: Node | None, large: Node | None) -> Node | None:
    """The condition that it stays large, or else within its power of ten, as `places_for` asks."""
    if node is None or large is None or (value := Decimal(evaluate(node) or 0)) <= 0:
        return None
    if value >= evaluate(large):
        return Operation(">=", (node, Constant(evaluate(large) * (1 - SLACK))))
    least = Decimal(1).scaleb(value.adjusted()) * (1 - SLACK)
    bounds = Operation(">=", (node, Constant(least))), Operation("<", (node, Constant(10 * least)))
    return Operation("and", bounds)
