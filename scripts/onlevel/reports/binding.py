"""Turns the formula in a column's description into the tree of one figure.

A formula is written in Python's syntax, but is never run: docs/descriptions.md gives its words.
An operand that does not exist, or is null, binds to None, and so does whatever needs it.
"""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, partial

from onlevel.reports import lookups
from onlevel.reports.catalog import exhibits
from onlevel.reports.expressions import OPERATIONS, Constant, Given, Node, Operation, evaluate
from onlevel.reports.filing import Figure, Filing, Row
from onlevel.reports.usage import is_used, selection_of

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
AGGREGATES = {
    **{name: name for name in ("sum", "average", "product")},
    "count": "sum",
    "largest": "max",
    "smallest": "min",
}
ONE = Constant(Decimal(1))
# As the macro of that name rounds.
COVARIATION_PLACES = Constant(Decimal(7))
RATE_PLACES = Constant(Decimal(6))
ZERO = Constant(Decimal(0))
# As the macro step has it.
CARRIED: dict[Node | None, Node] = {
    Constant(Decimal(usual)): Constant(Decimal(carried))
    for usual, carried in ((0, 2), (3, 6), (4, 6))
}


def formula_of(filing: Filing, figure: Figure) -> Node | None:
    """None for a figure that is null, or is summarised, or is from a rerun, or is a plain fact."""
    key = ("formula", figure)
    if key not in filing.cache:
        text = formula_text(figure)
        has_formula = text and figure.value is not None
        filing.cache[key] = (
            Binder(filing, figure, figure.row).bind(parsed(text)) if has_formula else None
        )
    node: Node | None = filing.cache[key]
    return node


def formula_text(figure: Figure) -> str:
    column = figure.column
    return (
        column.total if figure.row.is_total and column.total != "same" else column.formula
    ) or ""


def is_rerun(figure: Figure) -> bool:
    return formula_text(figure) == "rerun()"


@cache
def parsed(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


# A formula is bound once for each figure, and its parts are the same each time.
_written = cache(ast.unparse)


def operation(operator: str, *operands: Node | None) -> Node | None:
    present = tuple([operand for operand in operands if operand is not None])
    if len(present) < len(operands) or not present:
        return None
    if len(present) == 1 and operator in ("sum", "product", "min", "max", "first"):
        return present[0]
    constants = [type(operand) is Constant for operand in present]
    if any(constants):
        if operator == "*" and ONE in present:
            return present[1] if present[0] == ONE else present[0]
        if operator in ("+", "-") and present[1] == ZERO:
            return present[0]
    node = Operation(operator, present)
    if all(constants):
        value = evaluate(node)
        return None if value is None else Constant(value)
    return node


@dataclass(slots=True)
class Binder:
    filing: Filing
    figure: Figure
    # The figure's own row, or within an aggregate the row that is being added.
    row: Row

    def bind(self, node: ast.expr) -> Node | None:  # noqa: C901
        match node:
            case ast.Constant(value=value):
                is_number = type(value) in (int, float)
                return Constant(Decimal(str(value)) if is_number else value)
            case ast.Name(id="selection"):
                return self._selection()
            case ast.Name(id=name):
                return self._cell(self.row, name)
            case ast.Attribute():
                return self._reference(node, [])
            case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]):
                return operation(SYMBOLS[type(op)], self.bind(left), self.bind(right))
            case ast.UnaryOp(op, operand):
                return operation(SYMBOLS[type(op)], self.bind(operand))
            case ast.BoolOp(op, values):
                conditions = (self.bind(value) or Constant(False) for value in values)
                return operation(SYMBOLS[type(op)], *conditions)
            case ast.IfExp():
                return self._conditional(node)
            case ast.Call(ast.Attribute() as reference, [], keywords):
                return self._reference(reference, keywords)
            case ast.Call(ast.Name(id=name), arguments, keywords):
                return self._call(name, arguments, {str(k.arg): k.value for k in keywords})
        raise ValueError(f"{self.figure.name}: cannot read {_written(node)}")

    def _cell(self, row: Row | None, name: str) -> Node | None:
        if row is None or row.exhibit is None or row.values[name] is None:
            return None
        column, value = row.exhibit.columns[name], row.values[name]
        if not column.format:
            return Constant(Decimal(value) if type(value) is int else value)
        if not is_used(self.filing, row.table, column):
            return (
                self._cell(row, column.same_as) if column.same_as else Constant(value.normalize())
            )
        return Figure(row, name)

    def _reference(self, node: ast.Attribute, keywords: list[ast.keyword]) -> Node | None:
        keys = {str(keyword.arg): self._key(keyword.value) for keyword in keywords}
        match _written(node).split("."):
            case ["this", name]:
                return self._cell(self.figure.row, name)
            case ["total", name]:
                return self._cell(lookups.total_of(self.filing, self.row), name)
            case ["input", table, name]:
                return operation("sum", *self._given(table, name, keys))
            case [table, name]:
                return self._cell(lookups.row_in(self.filing, table, self.row, keys), name)
        raise ValueError(f"{self.figure.name}: cannot find {_written(node)}")

    def _given(self, table: str, name: str, keys: dict[str, object]) -> list[Given]:
        rows = lookups.input_rows(self.filing, table, self.row, keys)
        return [Given(row, name) for row in rows if row.values[name] is not None]

    def _of_input(self, function: str, reference: ast.expr) -> Node | None:
        """An input's rows with the same keys, where adding them up would be wrong."""
        keywords = reference.keywords if isinstance(reference, ast.Call) else []
        _, table, name = _written(reference).partition("(")[0].split(".")
        cells = self._given(table, name, {str(k.arg): self._key(k.value) for k in keywords})
        if function == "any" or len(cells) < 2:
            return cells[0] if cells else None
        if function == "averaged":
            return operation("average", *cells)
        factor = operation("product", *(operation("+", ONE, cell) for cell in cells))
        return operation("-", operation("round", factor, RATE_PLACES), ONE)

    def _key(self, node: ast.expr) -> object:
        if isinstance(node, ast.Name) and node.id == "latest":
            return lookups.LATEST
        bound = self.bind(node)
        value = evaluate(bound) if bound else None
        return int(value) if isinstance(value, Decimal) else value

    def _selection(self) -> Node | None:
        selection = selection_of(self.filing, self.figure)
        if selection is None:
            return None
        if selection["basis"] == "selected":
            rows = self.filing.inputs[selection["input"]]
            return Given(self.filing.matching(rows, {"record": selection["record"]})[0], "value")
        if selection["basis"] == "default":
            return Constant(selection["value"].normalize())
        source = selection["indicated_by"]
        if source not in exhibits():
            return self.bind(parsed(f"input.{source}.{selection['indicated_column']}"))
        # The place of the selection, which may have fewer keys than the figure's row.
        keys = {"period": selection["year"]} if selection["year"] else {}
        place = Row(
            "", {key: selection[key] for key in ("segment", "coverage", "age_months")} | keys
        )
        extra = dict([selection["indicated_row"].split("=")]) if selection["indicated_row"] else {}
        return self._cell(
            lookups.row_in(self.filing, source, place, extra), selection["indicated_column"]
        )

    def _conditional(self, node: ast.IfExp) -> Node | None:
        condition = self.bind(node.test) or Constant(False)
        if isinstance(condition, Constant):
            return self.bind(node.body if condition.value else node.orelse)
        then, otherwise = self.bind(node.body), self.bind(node.orelse)
        if then is None or otherwise is None:
            return then if evaluate(condition) else otherwise
        return Operation("if", (condition, then, otherwise))

    def _call(
        self, name: str, arguments: list[ast.expr], options: dict[str, ast.expr]
    ) -> Node | None:
        if name == "product" and "k" in options:
            return self._product_over(arguments[0], "k", options["k"])
        if name in AGGREGATES:
            return self._aggregate(name, arguments[0], options)
        if name == "mean":
            value, weight = map(ast.unparse, arguments)
            scope = "".join(f", {key}={_written(text)}" for key, text in options.items())
            weights = f"sum({weight} if has({value}) else None{scope})"
            return self.bind(parsed(f"sum({weight} * {value}{scope}) / {weights}"))
        if name == "covariation":
            return self._covariation(arguments, options)
        if name in ("any", "compound", "averaged"):
            return self._of_input(name, arguments[0])
        if name in ("records", "rerun"):
            return None
        return self._function(name, [self.bind(argument) for argument in arguments])

    def _function(self, name: str, operands: list[Node | None]) -> Node | None:
        if name == "has":
            return Constant(operands[0] is not None)
        if name == "first":
            return _first(operands)
        if name == "round" and self._carries_six():
            operands[1] = CARRIED.get(operands[1], operands[1])
        if name not in OPERATIONS:
            raise ValueError(f"{self.figure.name}: there is no function {name}")
        return operation(name, *operands)

    def _carries_six(self) -> bool:
        exhibit = self.figure.row.exhibit
        return self.filing.carries_six and exhibit is not None and exhibit.follows_rounding

    def _product_over(self, term: ast.expr, name: str, span: ast.expr) -> Node | None:
        """As in product(1 + k, k=range(1, 4)), whose term is written out for each."""
        assert isinstance(span, ast.Call)
        first, end = (int(str(self._key(argument))) for argument in span.args)
        texts = (re.sub(rf"\b{name}\b", str(k), _written(term)) for k in range(first, end))
        return operation("product", *(self.bind(parsed(text)) for text in texts))

    def _covariation(self, pair: list[ast.expr], options: dict[str, ast.expr]) -> Node | None:
        """Of two columns about their means, within each group of rows."""
        groups: dict[object, list[Binder]] = {}
        for binder in self._over(options):
            group = binder._key(options["within"]) if "within" in options else None
            groups.setdefault(group, []).append(binder)
        terms = []
        for binders in groups.values():
            (xs, x_sum), (ys, y_sum) = (
                _near_zero([binder.bind(column) for binder in binders]) for column in pair
            )
            products = operation("sum", *map(partial(operation, "*"), xs, ys))
            sums = operation("*", x_sum, y_sum)
            count = Constant(Decimal(len(binders)))
            exact = operation("-", products, operation("/", sums, count))
            terms.append(operation("round", exact, COVARIATION_PLACES))
        return operation("sum", *terms)

    def _over(self, options: dict[str, ast.expr]) -> Iterator["Binder"]:
        table = _written(options["over"]) if "over" in options else None
        for row in lookups.rows_over(
            self.filing, self.row, table, any_period="any_period" in options
        ):
            binder = Binder(self.filing, self.figure, row)
            wanted = binder.bind(options["where"]) if "where" in options else ONE
            if wanted is ONE or (wanted and evaluate(wanted)):
                yield binder

    def _aggregate(self, name: str, term: ast.expr, options: dict[str, ast.expr]) -> Node | None:
        terms = []
        for binder in self._over(options):
            bound = binder.bind(term)
            if bound is not None and bound != Constant(None):
                terms.append(ONE if name == "count" else bound)
        return operation(AGGREGATES[name], *terms)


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


def _first(operands: list[Node | None]) -> Node | None:
    """Only arithmetic can fail in a workbook, so nothing after a plain cell is ever reached."""
    reachable: list[Node] = []
    for operand in (o for o in operands if o is not None):
        reachable.append(operand)
        if not isinstance(operand, Operation) or not _may_fail(operand):
            break
    return operation("first", *reachable)


def _may_fail(node: Node) -> bool:
    return isinstance(node, Operation) and (
        node.operator in ("/", "ln", "sqrt", "^") or any(map(_may_fail, node.operands))
    )
