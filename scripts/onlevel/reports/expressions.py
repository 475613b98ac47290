"""A figure's formula as a tree, and its value, which only ever chooses a branch to show."""

import operator
from calendar import monthrange
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from decimal import ROUND_HALF_UP, Context, Decimal, DecimalException, getcontext, setcontext
from functools import reduce
from statistics import NormalDist
from typing import Any, NamedTuple

from onlevel.reports.filing import Figure, Row
from onlevel.reports.student import t_inverse

_CONTEXT = Context(prec=60)


# No node is ever changed, so trees share their parts. Frozen ones would be slow to make.
@dataclass(slots=True, unsafe_hash=True)
class Constant:
    # Text, a date or a truth stands only in a condition or under `months`.
    value: Any


class Recorded(Constant):
    """A sum of records, from a sheet that is not printed. It stands as an input does."""

    __slots__ = ()


class Given(NamedTuple):
    """A cell of an input: a number, or a date under `months`."""

    row: Row
    name: str

    @property
    def value(self) -> Any:  # noqa: ANN401
        return self.row.values[self.name]


@dataclass(slots=True, unsafe_hash=True)
class Operation:
    """`operator` is a key of OPERATIONS, or one of two that choose among their operands:

    `if` (condition, then, else), and `first`, the first whose arithmetic does not fail.
    """

    operator: str
    operands: tuple["Node", ...]
    # Kept by `evaluate`.
    result: Any = field(default=..., compare=False, repr=False)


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
    "cells": lambda *values: Decimal(len(values)),
    "is_number": lambda _: True,
    "months": _months,
    "normal_inverse": lambda share: Decimal(NormalDist().inv_cdf(float(share))),
    "t_inverse": lambda tails, freedom: Decimal(t_inverse(float(tails), int(freedom))),
}


def evaluate(node: Node) -> Any:  # noqa: ANN401
    """From the marts' values of its operands. None where the arithmetic fails."""
    if not isinstance(node, Operation):
        value = node.value
        return Decimal(value) if type(value) is int else value
    if node.result is ...:
        node.result = _result(node)
    return node.result


def _result(node: Operation) -> Any:  # noqa: ANN401
    if node.operator in ("if", "first"):
        return evaluate(chosen(node))
    values = []
    for operand in node.operands:
        if (value := evaluate(operand)) is None:
            return False if node.operator == "is_number" else None
        values.append(value)
    usual = getcontext()
    setcontext(_CONTEXT)
    try:
        result = OPERATIONS[node.operator](*values)
    except (DecimalException, ZeroDivisionError):
        return None
    finally:
        setcontext(usual)
    # Decimal takes ln(0) to be infinite, where a mart has a null and a spreadsheet an error.
    return None if isinstance(result, Decimal) and not result.is_finite() else result


def chosen(node: Operation) -> Node:
    """The operand of an `if` or a `first` that applies."""
    if node.operator == "if":
        return node.operands[1 if evaluate(node.operands[0]) else 2]
    return next((o for o in node.operands if evaluate(o) is not None), node.operands[-1])


def leaves(node: Node) -> list[Given | Figure]:
    if not isinstance(node, Operation):
        return [] if isinstance(node, Constant) else [node]
    found = []
    for operand in node.operands:
        if isinstance(operand, Operation):
            found += leaves(operand)
        elif not isinstance(operand, Constant):
            found.append(operand)
    return found
