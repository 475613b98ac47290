"""A figure's formula as a tree, and its value, which only ever chooses a branch to show."""

import operator
from calendar import monthrange
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal, DecimalException, localcontext
from functools import reduce
from statistics import NormalDist
from typing import Any

from onlevel.reports.filing import Figure, Row


@dataclass(frozen=True)
class Constant:
    # Text, a date or a truth stands only in a condition or under `months`.
    value: Any


@dataclass(frozen=True)
class Given:
    """A cell of an input: a number, or a date under `months`."""

    row: Row
    name: str

    @property
    def value(self) -> Any:  # noqa: ANN401
        return self.row.values[self.name]


@dataclass(frozen=True)
class Operation:
    """`operator` is a key of OPERATIONS, or one of two that choose among their operands:

    `if` (condition, then, else), and `first`, the first whose arithmetic does not fail.
    """

    operator: str
    operands: tuple["Node", ...]


Node = Constant | Given | Figure | Operation


def _months(day: date) -> Decimal:
    """Since the year 0, to six places. A day counts pro rata within its month."""
    within = Decimal(day.day - 1) / monthrange(day.year, day.month)[1]
    return 12 * day.year + day.month - 1 + _round(within, Decimal(6))


def _round(value: Decimal, places: Decimal) -> Decimal:
    return value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)


OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "negate": operator.neg,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
    "and": lambda *values: all(values),
    "or": lambda *values: any(values),
    "not": operator.not_,
    "round": _round,
    "abs": abs,
    "sqrt": Decimal.sqrt,
    "ln": Decimal.ln,
    "exp": Decimal.exp,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "sum": lambda *values: sum(values),
    "product": lambda *values: reduce(operator.mul, values),
    "average": lambda *values: sum(values) / len(values),
    "months": _months,
    "normal_inverse": lambda share: Decimal(NormalDist().inv_cdf(float(share))),
}


def evaluate(node: Node) -> Any:  # noqa: ANN401
    """From the marts' values of its operands. None where the arithmetic fails."""
    if not isinstance(node, Operation):
        return Decimal(node.value) if type(node.value) is int else node.value
    if node.operator in ("if", "first"):
        return evaluate(chosen(node))
    values = [evaluate(operand) for operand in node.operands]
    if None in values:
        return None
    try:
        with localcontext(prec=60):
            return OPERATIONS[node.operator](*values)
    except (DecimalException, ZeroDivisionError):
        return None


def chosen(node: Operation) -> Node:
    """The operand of an `if` or a `first` that applies."""
    if node.operator == "if":
        return node.operands[1 if evaluate(node.operands[0]) else 2]
    return next((o for o in node.operands if evaluate(o) is not None), node.operands[-1])


def leaves(node: Node) -> Iterator[Given | Figure]:
    if isinstance(node, Operation):
        for operand in node.operands:
            yield from leaves(operand)
    elif not isinstance(node, Constant):
        yield node
