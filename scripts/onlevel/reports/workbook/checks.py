"""The worksheet of checks, which turn a figure into #N/A where it cannot follow an edit."""

from collections import defaultdict
from collections.abc import Sequence

from onlevel.reports.binding import formula_of
from onlevel.reports.expressions import Constant, Given, Node, Operation, evaluate, leaves
from onlevel.reports.filing import Figure, Filing, Row
from onlevel.reports.premises import unchanged
from onlevel.reports.workbook.formulas import NO_FIGURE
from onlevel.reports.workbook.grid import Entry, Formula, Page
from onlevel.reports.workbook.live import live_of
from onlevel.reports.workbook.ranges import FIXED, Range, of_input
from onlevel.reports.workbook.styles import Style

PURPOSE = (
    "The formulas are those that applied when this workbook was built. Each line checks something "
    "that they rest on. If an edit makes one FALSE, the figures that depend on it show #N/A. Undo "
    "the edit, or make it in the input files and build again."
)
ALARM = "An edit cannot be followed here, and needs a new build. The worksheet Checks says which."
KEEPS_BRANCH = "The same rule applies, and no figure that it passed over has gained a value."


class Checks:
    def __init__(self, filing: Filing) -> None:
        self._filing = filing
        self._all, self._inputs = _cell(), _cell()
        # Figures with the same conditions share a line, which is named for the first.
        self._lines: dict[tuple[Node, ...], tuple[Given, Figure]] = {}
        # The input cells that formulas read, with the format of a figure that repeats one.
        self.read: dict[Given, str | None] = {}

    @property
    def alarm(self) -> Entry:
        """Empty, until a check fails."""
        text = Operation("if", (self._all, Constant(""), Constant(ALARM)))
        return Entry(Formula(text, None), Style("strong"), span=0)

    def formula(self, figure: Figure, node: Node) -> Node:
        """The figure's formula, behind the checks that it needs."""
        assert figure.row.exhibit
        live = live_of(self._filing, figure)
        if isinstance(node, Given):
            self.read[node] = self.read.get(node) or figure.column.format
        cells = [leaf for each in (live.node or node, *live.conditions) for leaf in leaves(each)]
        for cell in cells:
            if isinstance(cell, Given):
                self.read.setdefault(cell)
        if figure.row.exhibit.as_built:
            return node
        # Whatever is further from the inputs gets the error from these.
        is_first = any(isinstance(c, Given) or not formula_of(self._filing, c) for c in cells)
        guards = [self._inputs] * is_first
        if conditions := tuple(live.conditions):
            guards.append(self._lines.setdefault(conditions, (_cell(), figure))[0])
        if not guards:
            return live.node or node
        return Operation("if", (_all_of(guards), live.node or node, NO_FIGURE))

    def fill(self, page: Page) -> None:
        """Once every formula has been asked for."""
        of_inputs = [(_cell(), *line) for line in self._of_inputs()]
        of_figures = [
            (cell, _all_of(conditions), self._name(figure), KEEPS_BRANCH)
            for conditions, (cell, figure) in self._lines.items()
        ]
        inputs = _all_of([cell for cell, *_ in of_inputs])
        cells = (self._inputs, *(cell for cell, *_ in of_figures))
        holds = Operation("first", (_all_of(cells), Constant(False)))
        page.paragraph(PURPOSE, "quiet")
        page.add(*(Entry(text, Style("key heading")) for text in ("Holds", "Where", "What")))
        page.freeze()
        for cell, node, where, what in (
            (self._all, holds, "Everything", "Every line below holds."),
            *of_inputs,
            (self._inputs, inputs, "All inputs", "The lines about the inputs hold."),
            *of_figures,
        ):
            page.place(cell, 0)
            result = Entry(Formula(node, True), Style("text", "General"), shown="FALSE")
            page.add(result, Entry(where, Style()), Entry(what, Style()))

    def _of_inputs(self) -> list[tuple[Node, str, str]]:
        groups: dict[tuple[str, str, Range], list[Given]] = defaultdict(list)
        for table, rows in self._filing.inputs.items():
            for cell in (Given(row, name) for row in rows for name in row.values):
                if cell in self.read:
                    allowed = of_input(self._filing, cell)
                    groups[table, cell.row.values.get("name") or cell.name, allowed].append(cell)
        lines = []
        for (table, name, allowed), cells in groups.items():
            filled = Operation("=", (Operation("cells", tuple(cells)), Constant(len(cells))))
            conditions = [unchanged(*cells)] if allowed.is_fixed else allowed.conditions(cells)
            # What the build accepted is accepted here.
            node = _all_of([filled, *filter(evaluate, conditions)])
            where = f"{self._filing.label('', table)}: {self._filing.label('', name).lower()}"
            lines.append((node, where, f"Each cell that had a value {allowed.words}."))
        return lines + self._of_choices()

    def _of_choices(self) -> list[tuple[Node, str, str]]:
        """The selections that apply, but only shaped the formulas. A copy for filing has none."""
        filing, lines = self._filing, list[tuple[Node, str, str]]()
        chosen = (s for s in filing.selections.values() if s["basis"] == "selected")
        for table, record in dict.fromkeys((s["input"], s["record"]) for s in chosen):
            for row in filing.matching(filing.inputs.get(table, []), {"record": record})[:1]:
                if (cell := Given(row, "value")) not in self.read and not filing.for_filing:
                    typed = row.values.get("typed") if cell.value is None else cell.value
                    name = filing.label("", row.values["name"]).lower()
                    where = f"{filing.label('', table)}: {name}"
                    node = Operation("=", (cell, Constant(typed)))
                    lines.append((node, where, f"The cell {FIXED.words}."))
        return lines

    def _name(self, figure: Figure) -> str:
        filing, row = self._filing, figure.row
        assert row.exhibit
        own = (filing.label(key, row.values[key]) for key in row.exhibit.row_keys)
        keys = ", ".join(filter(None, (*filing.sheet_labels(row).values(), *own)))
        name = f"Exhibit {filing.number_of(row.table)}, {keys}: {filing.heading(figure.column)}"
        return name.replace("_", " ")


def _cell() -> Given:
    """Stands for a line of the worksheet, until that has its place."""
    return Given(Row("", {"holds": True}), "holds")


def _all_of(conditions: Sequence[Node]) -> Node:
    if len(conditions) > 1:
        return Operation("and", tuple(conditions))
    return conditions[0] if conditions else Constant(True)
