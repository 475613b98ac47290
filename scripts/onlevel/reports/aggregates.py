"""Sums, means and the like over rows. Figures that ask for the same one share its tree."""

import ast
from collections.abc import Callable
from dataclasses import dataclass

from onlevel.reports.expressions import Constant, Node, evaluate, leaves
from onlevel.reports.filing import Figure
from onlevel.reports.folding import ONE, operation
from onlevel.reports.lookups import Rows, rows_over
from onlevel.reports.premises import Kind, Premise, as_it_is, unchanged
from onlevel.reports.scope import Scope

# Makes the tree of a formula, or of a part of one.
Binder = Callable[[Scope], Node | None]

AGGREGATES = {
    **{name: name for name in ("sum", "average", "product")},
    "count": "sum",
    "largest": "max",
    "smallest": "min",
}


@dataclass(frozen=True, eq=False)
class Term:
    """A part of a formula that is bound for each row."""

    bind: Binder
    # What it reads of the figure that it is for: columns of `this`, and its selection.
    own_columns: tuple[str, ...]
    reads_selection: bool

    @classmethod
    def of(cls, node: ast.expr, bind: Binder) -> "Term":
        parts = list(ast.walk(node))
        own = (p.attr for p in parts if isinstance(p, ast.Attribute) and _names(p.value, "this"))
        return cls(bind, tuple(own), any(_names(part, "selection") for part in parts))

    def key(self, scope: Scope, rows: Rows, *, by_value: bool) -> tuple[object, ...]:
        """It gives the same trees wherever this is the same, or if `by_value` the same values."""
        figure = scope.figure
        if self.reads_selection or (self.own_columns and not by_value):
            return (self, rows, figure)
        return (self, rows, figure.row.table, *[figure.row.values[n] for n in self.own_columns])


@dataclass(frozen=True)
class Span:
    """The rows that an aggregate covers."""

    table: str | None
    any_period: bool
    # All must hold. Each sifts what the last one left, which many figures have in common.
    conditions: tuple[Term, ...]

    def rows(self, scope: Scope) -> Rows:
        rows = rows_over(scope.filing, scope.row, self.table, self.any_period)
        sifted = scope.filing.cache.setdefault(Span, {})
        for condition in self.conditions:
            key = condition.key(scope, rows, by_value=True)
            if key not in sifted:
                sifted[key] = _sifted(condition, rows, scope)
            rows, premises = sifted[key]
            own = (scope.cell(scope.figure.row, name) for name in condition.own_columns)
            scope.premises += [*premises, *as_it_is(unchanged(*own))]
        return rows


def aggregate(name: str, term: Term, span: Span) -> Binder:
    def bind(scope: Scope) -> Node | None:
        rows = span.rows(scope)
        trees: dict[object, tuple[Node | None, list[Premise]]]
        trees = scope.filing.cache.setdefault((aggregate, name), {})
        key = term.key(scope, rows, by_value=False)
        if key not in trees:
            noted: list[Premise] = []
            bound = (term.bind(scope.at(row, noted)) for row in rows.each)
            terms = [ONE if name == "count" else node for node in bound if _exists(node)]
            # A term that loses its value passes its error on by itself.
            premises = [premise for premise in noted if premise.kind is not Kind.PRESENT]
            trees[key] = operation(AGGREGATES[name], *terms), premises
        tree, premises = trees[key]
        scope.premises += premises
        return tree

    return bind


def _exists(node: Node | None) -> bool:
    return node is not None and not (type(node) is Constant and node.value is None)


def _sifted(condition: Term, rows: Rows, scope: Scope) -> tuple[Rows, list[Premise]]:
    """Other figures share the result, so its premises are about the rows alone."""
    kept, premises = [], list[Premise]()
    own = {Figure(scope.figure.row, name) for name in condition.own_columns}
    for row in rows.each:
        if (node := condition.bind(scope.at(row, premises))) is not None:
            premises += as_it_is(unchanged(*(leaf for leaf in leaves(node) if leaf not in own)))
            kept += [row] * bool(evaluate(node))
    return Rows(kept), [premise for premise in premises if premise.node not in own]


def _names(node: ast.AST, name: str) -> bool:
    return isinstance(node, ast.Name) and node.id == name
