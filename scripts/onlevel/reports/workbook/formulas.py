"""A formula's tree in the words that Excel 2010 and LibreOffice share."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from onlevel.reports.expressions import Constant, Given, Node, Operation, evaluate, leaves
from onlevel.reports.filing import Figure
from onlevel.reports.workbook.grid import Place
from onlevel.reports.workbook.ties import guard_places

MOST_ARGUMENTS = 255
# Excel allows 8,192 characters. The rest is for what wraps a list of arguments.
LONGEST_PART = 7000

# Excel binds a minus sign tighter than ^, so a negation ranks low here and gets brackets.
COMPARISON, SUM, PRODUCT, POWER, ATOM = range(5)
INFIX = {
    **dict.fromkeys(("<", "<=", ">", ">=", "=", "<>"), COMPARISON),
    "+": SUM,
    "-": SUM,
    "*": PRODUCT,
    "/": PRODUCT,
    "^": POWER,
}
FUNCTIONS = {
    **{name: name.upper() for name in ("not", "abs", "sqrt", "ln", "exp", "if")},
    "normal_inverse": "NORMSINV",
    "t_inverse": "TINV",
    "is_number": "ISNUMBER",
}
# These take ranges, and any number of arguments.
LISTS = ("sum", "product", "min", "max", "and", "or", "average", "cells")
# These work on each cell of a range, inside SUMPRODUCT.
ELEMENTWISE = ("+", "-", "*", "/", "^", "negate", "abs", "sqrt", "ln", "exp")

# #N/A, which passes through every formula that reads it.
NO_FIGURE = Constant(None)


class Text(NamedTuple):
    text: str
    precedence: int = ATOM

    def within(self, precedence: int) -> str:
        return self.text if self.precedence >= precedence else f"({self.text})"


@dataclass(frozen=True)
class Translator:
    places: Mapping[Figure | Given, Place]
    # The worksheet that the formulas are for.
    page: str
    # Puts part of an overlong formula, with its value, in a spare cell of that worksheet.
    spill: Callable[[str, object], Place]

    def formula(self, node: Node) -> str:
        return f"={self._text(node).text}"

    def _text(self, node: Node) -> Text:
        if isinstance(node, Constant):
            return _constant(node.value)
        if not isinstance(node, Operation):
            return Text(self._range(self.places[node], self.places[node]))
        if node.operator in LISTS:
            return self._list(node.operator, node.operands)
        if node.operator == "first":
            node = _passing_errors_on(node)
        operands = [self._text(operand) for operand in node.operands]
        # `months` repeats its operand, but that is only ever a date.
        while sum(len(operand.text) for operand in operands) > LONGEST_PART:
            index = max(range(len(operands)), key=lambda i: len(operands[i].text))
            operands[index] = self._spilled(operands[index], node.operands[index])
        if node.operator == "round":
            inner = guard_places(node.operands[0], int(evaluate(node.operands[1]) or 0))
            if inner is not None:
                operands[0] = Text(f"ROUND({operands[0].text},{inner})")
        return _applied(node.operator, operands)

    def _list(self, operator: str, terms: Sequence[Node]) -> Text:
        runs = list(self._runs(terms, arithmetic=operator == "sum"))
        arguments = [self._run(run) for run in runs]
        if len(runs) == 1 and arguments[0].startswith("SUMPRODUCT(") and operator == "sum":
            return Text(arguments[0])
        text = ",".join(arguments)
        if len(runs) == 1 or (len(runs) <= MOST_ARGUMENTS and len(text) <= LONGEST_PART):
            return Text(f"{'COUNT' if operator == 'cells' else operator.upper()}({text})")
        if operator == "average":
            return Text(f"{self._list('sum', terms).text}/{len(terms)}", PRODUCT)
        middle = sum(map(len, runs[: len(runs) // 2]))
        halves = [Operation(operator, tuple(half)) for half in (terms[:middle], terms[middle:])]
        parts = [self._text(half) for half in halves]
        if sum(len(part.text) for part in parts) > LONGEST_PART:
            parts = [self._spilled(part, half) for part, half in zip(parts, halves, strict=True)]
        whole = "SUM" if operator == "cells" else operator.upper()
        return Text(f"{whole}({parts[0].text},{parts[1].text})")

    def _runs(self, terms: Sequence[Node], *, arithmetic: bool) -> Iterator[list[Node]]:
        """Neighbouring terms that are one formula filled down, or across."""
        run: list[Node] = []
        steps = None
        for term in terms:
            may_join = run and (arithmetic or not isinstance(term, Operation))
            step = self._steps(run[-1], term) if may_join else None
            if run and (step is None or steps not in (None, step)):
                yield run
                run, step = [], None
            run.append(term)
            steps = step
        yield run

    def _steps(self, before: Node, after: Node) -> list[tuple[int, int]] | None:
        """How each cell moves from one term to the next: all one way, or not at all."""
        if not _alike(before, after):
            return None
        steps = []
        for one, other in zip(leaves(before), leaves(after), strict=True):
            start, end = self.places[one], self.places[other]
            if start.page != end.page:
                return None
            steps.append((end.row - start.row, end.column - start.column))
        return steps if set(steps) - {(0, 0)} in ({(1, 0)}, {(0, 1)}) else None

    def _run(self, run: list[Node]) -> str:
        if len(run) == 1:
            return self._text(run[0]).text
        text = self._filled(run[0], run[-1]).text
        return f"SUMPRODUCT({text})" if isinstance(run[0], Operation) else text

    def _filled(self, first: Node, last: Node) -> Text:
        if isinstance(first, Operation) and isinstance(last, Operation):
            return _applied(first.operator, list(map(self._filled, first.operands, last.operands)))
        if isinstance(first, Figure | Given) and isinstance(last, Figure | Given):
            return Text(self._range(self.places[first], self.places[last]))
        return self._text(first)

    def _spilled(self, part: Text, node: Node) -> Text:
        place = self.spill(f"={part.text}", evaluate(node))
        return Text(self._range(place, place))

    def _range(self, start: Place, end: Place) -> str:
        page = "" if start.page == self.page else f"{quote_sheetname(start.page)}!"
        corners = (start,) if start == end else (start, end)
        return page + ":".join(xl_rowcol_to_cell(at.row, at.column) for at in corners)


def is_computable(node: Node) -> Node | None:
    """The condition that no figure which it reads is an error."""
    figures = tuple(dict.fromkeys(leaf for leaf in leaves(node) if isinstance(leaf, Figure)))
    if not figures:
        return None
    return Operation("is_number", (Operation("sum", figures) if figures[1:] else figures[0],))


def _passing_errors_on(node: Operation) -> Operation:
    """IFERROR is for this formula's own arithmetic, and must not hide the error of another cell."""
    tried, *others = node.operands
    rest = Operation("first", tuple(others)) if others[1:] else others[0]
    if condition := is_computable(tried):
        rest = Operation("if", (condition, rest, NO_FIGURE))
    return Operation("first", (tried, rest))


def _alike(one: Node, other: Node) -> bool:
    if isinstance(one, Operation) and isinstance(other, Operation):
        is_same = one.operator == other.operator and one.operator in ELEMENTWISE
        return is_same and all(map(_alike, one.operands, other.operands))
    if isinstance(one, Figure | Given):
        return isinstance(other, Figure | Given)
    return one == other


def _applied(operator: str, operands: list[Text]) -> Text:
    texts = [operand.text for operand in operands]
    if operator in INFIX:
        rank = INFIX[operator]
        left = operands[0].within(rank + (rank in (COMPARISON, POWER)))
        return Text(f"{left}{operator}{operands[1].within(rank + 1)}", rank)
    if operator == "negate":
        return Text(f"-{operands[0].within(ATOM)}", SUM)
    if operator == "first":
        return Text(f"IFERROR({','.join(texts)})")
    if operator == "months":
        [day] = texts
        within = f"ROUND((DAY({day})-1)/DAY(EOMONTH({day},0)),6)"
        return Text(f"12*YEAR({day})+MONTH({day})-1+{within}", SUM)
    return Text(f"{'ROUND' if operator == 'round' else FUNCTIONS[operator]}({','.join(texts)})")


def _constant(value: object) -> Text:
    if isinstance(value, bool):
        return Text("TRUE()" if value else "FALSE()")
    if isinstance(value, Decimal | int):
        # A folded constant such as 1/3 has more digits than a spreadsheet reads.
        return Text(repr(float(value)).removesuffix(".0").upper(), SUM if value < 0 else ATOM)
    if isinstance(value, date):
        return Text(f"DATE({value.year},{value.month},{value.day})")
    return Text("NA()" if value is None else '"' + str(value).replace('"', '""') + '"')
