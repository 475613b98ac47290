"""Collects the input rows of made-up filings."""

from collections.abc import Iterable
from decimal import Decimal

from warehouse import Inputs

EVERYWHERE = {"scenario": "base", "segment": "*", "coverage": "*"}


class FilingBuilder:
    def __init__(self, name: str) -> None:
        self.name = name
        self.inputs: Inputs = {}
        self._selected: set[tuple[str, ...]] = set()
        self.add(
            "filings",
            insurer="Example Mutual",
            jurisdiction="Nowhere",
            prepared_on="2041-03-01",
            future_accident_date="2042-01-01",
        )

    def add(self, input_name: str, **columns: object) -> None:
        row = {name: _text(value) for name, value in columns.items()}
        self.inputs.setdefault(input_name, []).append({"filing": self.name} | row)

    def experience(
        self,
        key: dict[str, object],
        *,
        earned: object,
        loss: object,
        count: int,
        written: object = "",
    ) -> None:
        """One coverage and year of the three inputs of a rate level indication."""
        self.add("premiums", **key, earned_premium=earned, written_premium=written)
        self.add("losses", **key, reported_loss=loss)
        self.add("counts", **key, reported_count=count)

    def select(self, factor: str, value: object, **scope: object) -> None:
        key = EVERYWHERE | {"territory": "", "year": "*"} | scope | {"factor": factor}
        self._add_once("factors", key, value)

    def assume(self, assumption: str, value: object, **scope: object) -> None:
        self._add_once("assumptions", EVERYWHERE | scope | {"assumption": assumption}, value)

    def _add_once(self, input_name: str, key: dict[str, object], value: object) -> None:
        """The first row with a key stands, since a second would be an input error."""
        identity = tuple(str(part or "*") for part in key.values())
        if identity not in self._selected:
            self._selected.add(identity)
            self.add(input_name, **key, value=value, reason="")


def combined(filings: Iterable[Inputs]) -> Inputs:
    """The inputs of several filings, for one build."""
    inputs: Inputs = {}
    for filing in filings:
        for name, rows in filing.items():
            inputs.setdefault(name, []).extend(rows)
    return inputs


def _text(value: object) -> str:
    return f"{value:f}" if isinstance(value, Decimal) else str(value)
