"""Turns the formula in a column's description into the tree of one figure.

A formula is written in Python's syntax, but is never run: docs/descriptions.md gives its words.
It is read once, into a binder, which then makes the tree of each figure.
An operand that does not exist, or is null, binds to None, and so does whatever needs it.
Whatever is settled so is noted as a premise, for the workbook to check.
"""

import ast
import re
from collections.abc import Callable
from decimal import Decimal
from functools import cache

from onlevel.reports import lookups
from onlevel.reports.aggregates import AGGREGATES, Binder, Span, Term, aggregate
from onlevel.reports.catalog import exhibits
from onlevel.reports.expressions import OPERATIONS, Constant, Node, Operation, Recorded, evaluate
from onlevel.reports.filing import Figure, Filing, remembered
from onlevel.reports.folding import compounded, covariation, first, operation
from onlevel.reports.premises import Kind, Premise, as_it_is, same_size, unchanged
from onlevel.reports.scope import Scope
from onlevel.reports.usage import selection_of

Options = dict[str, ast.expr]

SYMBOLS: dict[type, str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "^",
    ast.USub: "negate",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "=",
    ast.NotEq: "<>",
    ast.And: "and",
    ast.Or: "or",
    ast.Not: "not",
}
FALSE = Constant(False)
# As the macro step has it.
CARRIED: dict[Node | None, Node] = {
    Constant(Decimal(usual)): Constant(Decimal(carried))
    for usual, carried in ((0, 2), (3, 6), (4, 6))
}


def formula_of(filing: Filing, figure: Figure) -> Node | None:
    """None for a figure that is null, or is summarised, or is from a rerun, or is a plain fact."""
    node = None if figure.value is None else bound(filing, figure)[0]
    return None if isinstance(node, Recorded) else node


@remembered
def bound(filing: Filing, figure: Figure) -> tuple[Node | None, list[Premise]]:
    """Its tree, even if it is null, and what that takes for granted."""
    text, scope = formula_text(figure), Scope(filing, figure, figure.row, [])
    try:
        return _read(text)(scope) if text else None, scope.premises
    except ValueError as error:
        raise ValueError(f"{figure.name}: {error}") from error


def formula_text(figure: Figure) -> str:
    column = figure.column
    return (
        column.total if figure.row.is_total and column.total != "same" else column.formula
    ) or ""


def is_rerun(figure: Figure) -> bool:
    return formula_text(figure) == "rerun()"


@cache
def _read(text: str) -> Binder:
    return _binder(ast.parse(text, mode="eval").body)


def _binder(node: ast.expr) -> Binder:  # noqa: C901
    match node:
        case ast.Constant(value=value):
            constant = Constant(Decimal(str(value)) if type(value) in (int, float) else value)
            return lambda _: constant
        case ast.Name(id="selection"):
            return _selection
        case ast.Name(id=name):
            return lambda scope: scope.cell(scope.row, name)
        case ast.Attribute():
            return _reference(node, [])
        case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]):
            symbol, one, other = SYMBOLS[type(op)], _binder(left), _binder(right)
            return lambda scope: operation(symbol, one(scope), other(scope))
        case ast.UnaryOp(op, operand):
            return _function(SYMBOLS[type(op)], [_binder(operand)])
        case ast.BoolOp(op, values):
            symbol, conditions = SYMBOLS[type(op)], list(map(_binder, values))
            return lambda scope: operation(symbol, *[bind(scope) or FALSE for bind in conditions])
        case ast.IfExp(test, body, orelse):
            return _conditional(_binder(test), _binder(body), _binder(orelse))
        case ast.Call(ast.Attribute() as reference, [], keywords):
            return _reference(reference, keywords)
        case ast.Call(ast.Name(id=name), arguments, keywords):
            return _call(name, arguments, {str(k.arg): k.value for k in keywords})
    raise ValueError(f"cannot read {ast.unparse(node)}")


def _reference(node: ast.Attribute, keywords: list[ast.keyword]) -> Binder:
    keys = _keys(keywords)
    match ast.unparse(node).split("."):
        case ["this", name]:
            return lambda scope: scope.cell(scope.figure.row, name)
        case ["total", name]:
            return lambda scope: scope.cell(lookups.total_of(scope.filing, scope.row), name)
        case ["input", table, name]:
            return lambda scope: operation("sum", *scope.given(table, name, keys(scope)))
        case [table, name]:
            return lambda scope: scope.cell(
                lookups.row_in(scope.filing, table, scope.row, *keys(scope).items()), name
            )
    raise ValueError(f"cannot find {ast.unparse(node)}")


def _of_input(function: str, reference: ast.expr) -> Binder:
    """An input's rows with the same keys, where adding them up would be wrong."""
    keys = _keys(reference.keywords if isinstance(reference, ast.Call) else [])
    _, table, name = ast.unparse(reference).partition("(")[0].split(".")

    def bind(scope: Scope) -> Node | None:
        cells = scope.given(table, name, keys(scope))
        if function == "any" or len(cells) < 2:
            return cells[0] if cells else None
        return operation("average", *cells) if function == "averaged" else compounded(*cells)

    return bind


def _keys(keywords: list[ast.keyword]) -> Callable[[Scope], dict[str, object]]:
    keys = [(str(keyword.arg), _key(keyword.value)) for keyword in keywords]
    return lambda scope: {name: key(scope) for name, key in keys} if keys else {}


def _key(node: ast.expr) -> Callable[[Scope], object]:
    if isinstance(node, ast.Name) and node.id in ("latest", "every"):
        word = lookups.LATEST if node.id == "latest" else lookups.EVERY
        return lambda _: word
    bind = _binder(node)

    def key(scope: Scope) -> object:
        value = evaluate(tree) if (tree := bind(scope)) else None
        return int(value) if isinstance(value, Decimal) else value

    return key


def _selection(scope: Scope) -> Node | None:
    selection = selection_of(scope.filing, scope.figure)
    if selection is None:
        return None
    source = selection["indicated_by"]
    if selection["basis"] in ("selected", "default") or source in exhibits():
        return scope.decided(selection)
    return _read(f"input.{source}.{selection['indicated_column']}")(scope)


def _conditional(test: Binder, body: Binder, orelse: Binder) -> Binder:
    def bind(scope: Scope) -> Node | None:
        condition = test(scope) or FALSE
        if isinstance(condition, Constant):
            return body(scope) if condition.value else orelse(scope)
        then, otherwise = body(scope), orelse(scope)
        if then is None or otherwise is None:
            scope.premises += as_it_is(condition)
            return then if evaluate(condition) else otherwise
        return Operation("if", (condition, then, otherwise))

    return bind


def _call(name: str, arguments: list[ast.expr], options: Options) -> Binder:
    if name == "product" and "k" in options:
        return _product_over(arguments[0], "k", options["k"])
    if name in AGGREGATES:
        return aggregate(name, _term(ast.unparse(arguments[0])), _span(options))
    if name == "mean":
        value, weight = map(ast.unparse, arguments)
        span = "".join(f", {key}={ast.unparse(text)}" for key, text in options.items())
        weights = f"sum({weight} if has({value}) else None{span})"
        return _read(f"sum({weight} * {value}{span}) / {weights}")
    if name == "covariation":
        return _covariation(arguments, options)
    if name in ("any", "compound", "averaged"):
        return _of_input(name, arguments[0])
    if name in ("records", "rerun"):
        return lambda _: None
    return _function(name, list(map(_binder, arguments)))


def _function(name: str, operands: list[Binder]) -> Binder:
    if name == "has":
        return lambda scope: _has(scope, operands[0](scope))
    if name == "provided":
        return lambda scope: _provided(scope, *operands)
    if name == "unchanged":
        return lambda scope: unchanged(*(bind(scope) for bind in operands))
    if name == "same_size":
        return lambda scope: same_size(*(bind(scope) for bind in operands))
    if name == "first":
        return lambda scope: first(bind(scope) for bind in operands)
    if name == "round":
        value, places = operands
        return lambda scope: operation(name, value(scope), _carried(scope, places(scope)))
    if name not in OPERATIONS:
        raise ValueError(f"there is no function {name}")
    return lambda scope: operation(name, *[bind(scope) for bind in operands])


def _has(scope: Scope, node: Node | None) -> Node:
    if isinstance(node, Figure):
        scope.premises.append(Premise(Kind.PRESENT, node))
    return Constant(node is not None)


def _provided(scope: Scope, value: Binder, *conditions: Binder) -> Node | None:
    for condition in conditions:
        scope.premises.extend(as_it_is(condition(scope)))
    return value(scope)


def _carried(scope: Scope, places: Node | None) -> Node | None:
    return CARRIED.get(places, places) if scope.carries_six else places


def _product_over(term: ast.expr, name: str, span: ast.expr) -> Binder:
    """As in product(1 + k, k=range(1, 4)), whose term is written out for each."""
    assert isinstance(span, ast.Call)
    text, ends = ast.unparse(term), list(map(_key, span.args))

    def bind(scope: Scope) -> Node | None:
        start, stop = (int(str(end(scope) or 0)) for end in ends)
        texts = (re.sub(rf"\b{name}\b", str(k), text) for k in range(start, stop))
        return operation("product", *(_read(each)(scope) for each in texts))

    return bind


def _covariation(pair: list[ast.expr], options: Options) -> Binder:
    """Within each group of rows."""
    span, (one, other) = _span(options), map(_binder, pair)
    within = _key(options.get("within", ast.Constant(None)))

    def bind(scope: Scope) -> Node | None:
        groups: dict[object, list[Scope]] = {}
        for each in map(scope.at, span.rows(scope).each):
            groups.setdefault(within(each), []).append(each)
        terms = (covariation([*map(one, own)], [*map(other, own)]) for own in groups.values())
        return operation("sum", *terms)

    return bind


def _span(options: Options) -> Span:
    match options.get("where"):
        case None:
            conditions = []
        case ast.BoolOp(ast.And(), values):
            conditions = values
        case condition:
            conditions = [condition]
    table = ast.unparse(options["over"]) if "over" in options else None
    return Span(table, "any_period" in options, tuple(_term(ast.unparse(c)) for c in conditions))


@cache
def _term(text: str) -> Term:
    """One for all the formulas that have these words, so that they share its work."""
    return Term.of(ast.parse(text, mode="eval").body, _read(text))
