"""A formula's tree as a line of text, whose operands can be told from the rest."""

from dataclasses import dataclass, field
from decimal import Decimal

from onlevel.reports.expressions import Constant, Given, Node, Operation, chosen, evaluate
from onlevel.reports.filing import Figure


@dataclass(frozen=True)
class Aggregate:
    """A long sum or the like, as one operand. Every row may read it, so it is spelt out once."""

    # Figures share its tree, which would be slow to compare.
    identity: int
    node: Operation = field(compare=False)

    @property
    def value(self) -> Decimal | None:
        value: Decimal | None = evaluate(self.node)
        return value


Piece = str | Figure | Given | Aggregate

INFIX = {
    "+": (" + ", 1),
    "sum": (" + ", 1),
    "-": (" \N{MINUS SIGN} ", 1),
    "*": (" \N{MULTIPLICATION SIGN} ", 2),
    "product": (" \N{MULTIPLICATION SIGN} ", 2),
    "/": (" / ", 2),
    "^": (" ^ ", 3),
}
NAMES = {
    "sqrt": "\N{SQUARE ROOT}",
    "negate": "\N{MINUS SIGN}",
    "normal_inverse": "normal quantile",
    "t_inverse": "two-sided t quantile",
}
ATOM = 9
MOST_TERMS = 30


def pieces_of(node: Node) -> list[Piece]:
    """Only the branches that apply. The last rounding is left to the result's own places."""
    node = applying(node)
    while isinstance(node, Operation) and node.operator == "round":
        node = applying(node.operands[0])
    return _pieces(node)[0]


def terms_of(aggregate: Aggregate) -> list[Piece]:
    return _spelt_out(aggregate.node)[0]


def applying(node: Node) -> Node:
    while isinstance(node, Operation):
        if node.operator in ("if", "first"):
            node = chosen(node)
        elif node.operator == "max" and node.operands[1:] == (Constant(Decimal(0)),):
            # A floor of zero is a guard, and is worth showing only where it bites.
            operand = node.operands[0]
            if not isinstance(operand, Figure) or (operand.value or 0) < 0:
                break
            node = operand
        else:
            break
    return node


def _pieces(node: Node) -> tuple[list[Piece], int]:
    """With the precedence of the outermost operator."""
    node = applying(node)
    if isinstance(node, Constant):
        return [f"{node.value:f}" if isinstance(node.value, Decimal) else str(node.value)], ATOM
    if not isinstance(node, Operation):
        return [node], ATOM
    if len(node.operands) > MOST_TERMS:
        return [Aggregate(id(node), node)], ATOM
    return _spelt_out(node)


def _spelt_out(node: Operation) -> tuple[list[Piece], int]:
    sign, precedence = INFIX.get(node.operator, (", ", 0))
    pieces: list[Piece] = []
    for index, operand in enumerate(node.operands):
        inner, binds = _pieces(operand)
        is_tight = node.operator == "^" or (index > 0 and node.operator in ("-", "/"))
        needs_brackets = binds < precedence or (binds == precedence and is_tight)
        pieces += [sign] * (index > 0) + (["(", *inner, ")"] if needs_brackets else inner)
    if node.operator in INFIX:
        return pieces, precedence
    return [f"{NAMES.get(node.operator, node.operator)}(", *pieces, ")"], ATOM
