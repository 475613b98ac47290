"""Builds the nodes of a formula's tree, leaving out whatever makes no difference."""

from collections.abc import Iterable
from decimal import Decimal
from functools import partial

from onlevel.reports.expressions import Constant, Node, Operation, evaluate

ZERO, ONE = Constant(Decimal(0)), Constant(Decimal(1))
# As the macro of that name rounds.
COVARIATION_PLACES = Constant(Decimal(7))
RATE_PLACES = Constant(Decimal(6))


def operation(operator: str, *operands: Node | None) -> Node | None:
    """None if any operand is."""
    present, constants = [], 0
    for operand in operands:
        if operand is None:
            return None
        present.append(operand)
        constants += type(operand) is Constant
    if not present:
        return None
    if len(present) == 1 and operator in ("sum", "product", "min", "max", "first"):
        return present[0]
    if constants:
        if operator in ("and", "or") and (settled := Constant(operator == "or")) in present:
            return settled
        if operator == "*" and _is(present[0], 1):
            return present[1]
        if operator in ("*", "+", "-") and _is(present[1], int(operator == "*")):
            return present[0]
    node = Operation(operator, tuple(present))
    if constants == len(present):
        value = evaluate(node)
        return None if value is None else Constant(value)
    return node


def first(operands: Iterable[Node | None]) -> Node | None:
    """A cell that loses its value passes its error on, so nothing after one is ever reached."""
    reachable: list[Node] = []
    for operand in operands:
        if operand is not None:
            reachable.append(operand)
            if not _may_fail(operand):
                break
    return operation("first", *reachable)


def compounded(*changes: Node) -> Node | None:
    factor = operation("product", *(operation("+", ONE, change) for change in changes))
    return operation("-", operation("round", factor, RATE_PLACES), ONE)


def covariation(one: list[Node | None], other: list[Node | None]) -> Node | None:
    """Of two columns about their means."""
    (xs, x_sum), (ys, y_sum) = _near_zero(one), _near_zero(other)
    products = operation("sum", *map(partial(operation, "*"), xs, ys))
    sums = operation("*", x_sum, y_sum)
    exact = operation("-", products, operation("/", sums, Constant(Decimal(len(xs)))))
    return operation("round", exact, COVARIATION_PLACES)


def _is(node: Node, number: int) -> bool:
    return type(node) is Constant and bool(node.value == number)


def _near_zero(values: list[Node | None]) -> tuple[list[Node | None], Node | None]:
    """Values less a round number near them, and their sum.

    No covariation changes, but a spreadsheet's 15 digits are not spent on the part that cancels.
    """
    total = operation("sum", *values)
    origin = round(evaluate(values[0]) or 0) if values[0] else 0
    if not origin:
        return values, total
    sign, size = "-" if origin > 0 else "+", Decimal(abs(origin))
    moved = [operation(sign, value, Constant(size)) for value in values]
    return moved, operation(sign, total, Constant(size * len(values)))


def _may_fail(node: Node) -> bool:
    return isinstance(node, Operation) and (
        node.operator in ("/", "ln", "sqrt", "^") or any(map(_may_fail, node.operands))
    )
