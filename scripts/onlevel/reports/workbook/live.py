"""A figure's formula for the workbook, with the conditions under which it follows an edit."""

from dataclasses import dataclass, field

from onlevel.reports.binding import bound, formula_of
from onlevel.reports.expressions import Constant, Given, Node, Operation, evaluate, leaves
from onlevel.reports.filing import Figure, Filing, remembered
from onlevel.reports.premises import Kind
from onlevel.reports.usage import selection_of
from onlevel.reports.workbook.formulas import is_computable
from onlevel.reports.workbook.ranges import of_selection


@dataclass
class Live:
    node: Node | None = None
    conditions: list[Node] = field(default_factory=list)


@remembered
def live_of(filing: Filing, figure: Figure) -> Live:
    node, premises = bound(filing, figure)
    live, present = Live(node), []
    written_out: dict[Node, Node] = {}
    for kind, subject in dict.fromkeys(premises):
        if not isinstance(subject, Figure) or kind in (Kind.TRUE, Kind.FALSE):
            if any(_moves(filing, leaf) for leaf in leaves(subject)):
                is_true = kind is Kind.TRUE
                live.conditions.append(subject if is_true else Operation("not", (subject,)))
        elif kind is Kind.NULL:
            live.conditions += _still_null(filing, subject)
        elif kind is Kind.PRESENT:
            present.append(subject)
        elif (own := live_of(filing, subject)).node and _may_part(subject, own.node):
            written_out[Figure(subject.row, str(subject.column.same_as))] = own.node
            live.conditions += own.conditions
    if node and figure.value is not None:
        read = leaves(node) if present else []
        unread = (f for f in present if f not in read and _may_fail(filing, f))
        live.conditions += [Operation("is_number", (each,)) for each in unread]
        live.conditions += _in_range(filing, figure, node)
    if written_out:
        live.node = node and _replaced(node, written_out)
        live.conditions = [_replaced(condition, written_out) for condition in live.conditions]
    live.conditions = list(dict.fromkeys(live.conditions))
    return live


def _still_null(filing: Filing, figure: Figure) -> list[Node]:
    """A figure that is blank for want of an input, or by the choice of method, always will be."""
    known: dict[Figure, list[Node]] = filing.cache.setdefault(_still_null, {})
    if figure not in known:
        # The formula of a row that it is not meant for may lead back to itself.
        known[figure] = []
        own = live_of(filing, figure)
        if own.node is None or any(kind is Kind.FALSE for kind, _ in bound(filing, figure)[1]):
            known[figure] = own.conditions
        elif evaluate(own.node) is None:
            fails = Operation("not", (Operation("is_number", (own.node,)),))
            sound = is_computable(own.node)
            known[figure] = [*own.conditions, fails, *([sound] if sound else [])]
    return known[figure]


def _in_range(filing: Filing, figure: Figure, node: Node) -> list[Node]:
    """A build refuses a derived factor that it would refuse as a selection."""
    selection = selection_of(filing, figure)
    if not selection or selection["basis"] == "selected" or not isinstance(node, Figure):
        return []
    conditions = of_selection(selection["name"]).conditions([node])
    return [condition for condition in conditions if evaluate(condition)]


def _may_part(figure: Figure, node: Node) -> bool:
    """Whether an edit could make it differ from the column that it repeats."""
    return any(
        isinstance(leaf, Given) or leaf.name != figure.column.same_as for leaf in leaves(node)
    )


def _moves(filing: Filing, leaf: Figure | Given) -> bool:
    return isinstance(leaf, Given) or not isinstance(formula_of(filing, leaf), Constant)


def _may_fail(filing: Filing, figure: Figure) -> bool:
    return isinstance(formula_of(filing, figure), Operation | Figure)


def _replaced(node: Node, others: dict[Node, Node]) -> Node:
    if isinstance(node, Operation):
        return Operation(node.operator, tuple(_replaced(each, others) for each in node.operands))
    return others.get(node, node)
