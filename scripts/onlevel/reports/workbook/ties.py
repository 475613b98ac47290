"""Makes a spreadsheet round an exact half as the marts do.

In binary, 1000 * 1.0005 may fall just short of 1000.5. An inner ROUND to many more places puts it
back. The guard goes by a formula's shape, so that it still holds once an input is changed.
"""

from decimal import ROUND_HALF_UP, Context, Decimal

from onlevel.reports.expressions import Node, Operation, evaluate
from onlevel.reports.filing import Figure

# One short of what a double holds, which leaves room for the error of several operations.
TRUSTED_DIGITS = 14
# With fewer places to spare, a guard would make more false ties than it mends true ones.
FEWEST_SPARE_PLACES = 4
IRRATIONAL = ("sqrt", "ln", "exp", "normal_inverse", "t_inverse")
CHOICES = ("min", "max", "abs", "negate", "first", "if")

_CONTEXT = Context(prec=80, rounding=ROUND_HALF_UP)


def guard_places(operand: Node, places: int) -> int | None:
    """The places of the inner ROUND, or None where it is better left out."""
    if not _may_miss(operand, places):
        return None
    value = evaluate(operand) or Decimal(0)
    most = TRUSTED_DIGITS - max(value.adjusted() + 1, 1)
    inner = max(min(places + (6 if places <= 2 else 8), most), places + 1)
    guarded = _rounded(value, inner)
    if _rounded(guarded, places) != _rounded(value, places):
        # It comes very close to a half, and must not be made into one.
        return None
    is_tie = abs(guarded.scaleb(places, _CONTEXT)) % 1 == Decimal("0.5")
    return inner if is_tie or inner - places >= FEWEST_SPARE_PLACES else None


def _may_miss(node: Node, places: int) -> bool:
    if not isinstance(node, Operation):
        # A working figure may be carried unrounded.
        return isinstance(node, Figure) and node.column.working
    if node.operator in CHOICES:
        return any(_may_miss(operand, places) for operand in node.operands)
    if node.operator == "/" and places > 0:
        # One division errs in the last bit only, which ROUND forgives after the point.
        return any(_may_miss(operand, places) for operand in node.operands)
    return node.operator not in (*IRRATIONAL, "round")


def _rounded(value: Decimal, places: int) -> Decimal:
    return value.quantize(Decimal(1).scaleb(-places), context=_CONTEXT)
