"""A filing's inputs as one scenario sees them: which selection wins where."""

from fractions import Fraction

from reference.lines import Key, Line, Lines
from warehouse import Inputs, Row

KEY_COLUMNS = {"filing", "segment", "coverage", "territory", "year", "half"}

DEFAULT_TO_ONE = {
    "commission_removal_factor",
    "count_development_adjustment_factor",
    "count_levy_removal_factor",
    "count_product_adjustment_factor",
    "industry_count_development_factor",
    "industry_loss_development_factor",
    "levy_removal_factor",
    "loss_development_adjustment_factor",
    "premium_adjustment_factor",
    "product_adjustment_factor",
    "written_adjustment_factor",
}

# The exhibit that indicates a factor, in a column of the factor's name.
INDICATED_BY = {
    "on_level_factor": "on_level_premium",
    "written_on_level_factor": "on_level_premium",
    "levy_removal_factor": "levy",
    "loss_development_adjustment_factor": "development_adjustment",
    "count_development_adjustment_factor": "development_adjustment",
}


def scenario_names(inputs: Inputs) -> set[str]:
    return {"base"} | {row["scenario"] for row in inputs["factors"] + inputs["assumptions"]}


def key_of(row: Row) -> Key:
    return Key(row["segment"], row["coverage"], row.get("territory"), row.get("year"))


def figures_of(row: Row) -> Line:
    return {name: Fraction(text) for name, text in row.items() if text and name not in KEY_COLUMNS}


class Scenario:
    def __init__(self, inputs: Inputs, name: str) -> None:
        self.inputs = inputs
        self.name = name
        self.exhibits: dict[str, Lines] = {}

    def input(self, name: str) -> Lines:
        return {key_of(row): figures_of(row) for row in self.inputs.get(name, [])}

    def assumption(self, name: str, key: Key) -> Fraction:
        rows = [row for row in self.inputs["assumptions"] if row["assumption"] == name]
        return Fraction(self._selection(rows, key))

    def factor(self, name: str, key: Key) -> Fraction:
        rows = [row for row in self.inputs["factors"] if row["factor"] == name]
        selection = self._selection(rows, key)
        if selection not in (None, "indicated"):
            return Fraction(selection)
        indicating = self.exhibits[INDICATED_BY[name]] if name in INDICATED_BY else {}
        if line := indicating.get(key._replace(territory=None)):
            return line[name]
        assert name in DEFAULT_TO_ONE, f"{key} has no {name}"
        return Fraction(1)

    def factored(self, amount: Fraction, key: Key, *factors: str) -> Fraction:
        for name in factors:
            amount *= self.factor(name, key)
        return amount

    def _selection(self, rows: list[Row], key: Key) -> str | None:
        """Of the rows that fit: the scenario's own, then a named segment, coverage, and so on."""
        ranked = []
        for row in rows:
            parts = [row.get(part) or "*" for part in ("segment", "coverage", "territory", "year")]
            fits = all(part in ("*", wanted) for part, wanted in zip(parts, key, strict=True))
            if fits and row["scenario"] in (self.name, "base"):
                rank = (row["scenario"] == self.name, *(part != "*" for part in parts))
                ranked.append((rank, row["value"]))
        return max(ranked)[1] if ranked else None
