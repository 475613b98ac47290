"""The trail of every figure on the page, as data for trail.js."""

from functools import cache

from onlevel.reports.filing import Figure, Filing, Row
from onlevel.reports.long_tables import MOST_ROWS
from onlevel.reports.tokens import Aggregate
from onlevel.reports.trail import Token, brief_step, step_of

Target = Figure | Aggregate | Token
TOO_MANY = "They are too many to list here. The workbook and onlevel explain give them all."


class Steps:
    """Numbers figures as the page meets them, and then follows each to its inputs."""

    def __init__(self, filing: Filing) -> None:
        self._filing = filing
        self._numbers: dict[Target, int] = {}
        self._queue: list[Target] = []
        # Headings, places and reasons repeat, so each is stored once.
        self._texts: dict[str, int] = {}
        self._place = cache(self._place_of)
        self._piece = cache(self._piece_of)

    def number(self, target: Target) -> int:
        """A token stands for a cell of an input."""
        if target not in self._numbers:
            self._numbers[target] = len(self._queue)
            self._queue.append(target)
        return self._numbers[target]

    def data(self) -> dict[str, object]:
        """Each step is its value, formula, heading, sheet, row, description and source."""
        # The queue grows while it is read, by the operands that are not printed.
        steps = [self._step(target) for target in self._queue]
        return {"steps": steps, "texts": list(self._texts)}

    def _step(self, target: Target) -> list[object]:
        if isinstance(target, Token):
            return [target.text, [], *self._stored("Input", "", "", "", f"From {target.source}.")]
        # The rows that a long table leaves out would come back as its total's operands.
        if isinstance(target, Aggregate) and self._filing.stem and target.node.operands[MOST_ROWS:]:
            step = brief_step(target)._replace(source=TOO_MANY)
        else:
            step = step_of(self._filing, target)
        place = self._place(target.row) if isinstance(target, Figure) else ("", "")
        formula = list(map(self._piece, step.tokens))
        texts = (step.heading, *place, step.description, step.source or "")
        return [step.value, formula, *self._stored(*texts)]

    def _piece_of(self, token: Token) -> str | tuple[str, int]:
        target = token.figure or token
        return (token.text, self.number(target)) if token.figure or token.source else token.text

    def _place_of(self, row: Row) -> tuple[str, str]:
        filing, exhibit = self._filing, row.exhibit
        assert exhibit
        number = filing.number_of(row.table)
        title = f"Exhibit {number}, {exhibit.title}" if number else exhibit.title
        keys = (filing.key_label(row, key) for key in exhibit.row_keys)
        return " · ".join([title, *filing.sheet_labels(row).values()]), ", ".join(
            filter(None, keys)
        )

    def _stored(self, *texts: str) -> list[int]:
        return [self._texts.setdefault(text, len(self._texts)) for text in texts]
