"""A sound filing, small enough to work by hand, for tests that change one thing in it.

Each year earns 1,000 and loses 600, so the loss ratio is 60% and the indicated change
(0.6 + 0.1) / (1 - 0.2 - 0.05) - 1 = -6.7%. Its 50 claims have a credibility of 0.5, which
gives 0.5 x -6.7% + 0.5 x 3% = -1.9%.
"""

from warehouse import Inputs, Row

YEARS = ("2021", "2022")
FACTORS = (
    "on_level_factor",
    "loss_development_factor",
    "projection_factor",
    "count_development_factor",
)
ASSUMPTIONS = {
    "loss_discount_factor": "1",
    "premium_discount_factor": "1",
    "fixed_expense": "0.1",
    "variable_expense": "0.2",
    "profit_provision": "0.05",
    "full_credibility_standard": "200",
    "complement_trend": "0.03",
}


class SmallFiling:
    def __init__(self, code: str):
        self.code = code
        self.inputs: Inputs = {"filings": [{"filing": code}]}
        for year in YEARS:
            self.add("premiums", year=year, earned_premium="1000", written_premium="")
            self.add("losses", year=year, reported_loss="600")
            self.add("counts", year=year, reported_count="25")
        for name in FACTORS:
            self.factor(name, "1")
        for name, value in ASSUMPTIONS.items():
            self.assume(name, value)

    def add(self, input_name: str, /, **cells: object) -> "SmallFiling":
        row = {"filing": self.code, "segment": "cars", "coverage": "BI"}
        row |= {name: str(value) for name, value in cells.items()}
        self.inputs.setdefault(input_name, []).append(row)
        return self

    def factor(self, name: str, value: object, **keys: object) -> "SmallFiling":
        keys = {"scenario": "base", "year": "*"} | keys
        return self.add("factors", factor=name, value=value, **keys)

    def assume(self, name: str, value: object, **keys: object) -> "SmallFiling":
        keys = {"scenario": "base"} | keys
        self.drop(
            "assumptions", assumption=name, **{k: v for k, v in keys.items() if k != "reason"}
        )
        return self.add("assumptions", assumption=name, value=value, **keys)

    def change(self, input_name: str, index: int = 0, /, **cells: str) -> "SmallFiling":
        self.inputs[input_name][index].update(cells)
        return self

    def drop(self, input_name: str, /, **cells: object) -> "SmallFiling":
        def fits(row: Row) -> bool:
            return all(row.get(name) == value for name, value in cells.items())

        self.inputs[input_name] = [row for row in self.inputs.get(input_name, []) if not fits(row)]
        return self

    def for_all_coverages(self) -> "SmallFiling":
        for row in self.inputs["factors"] + self.inputs["assumptions"]:
            row["coverage"] = "*"
        return self

    def territory(self, code: str, *, exposure=100, loss=5000, industry=True) -> "SmallFiling":
        self.assume("territory_credibility_standard", "100")
        self.add(
            "territory_rates",
            territory=code,
            written_exposure=100,
            base_premium=100,
            average_differential=1,
            industry_distribution_factor=1,
        )
        where = {"territory": code, "year": YEARS[-1]}
        self.add(
            "territory_experience",
            earned_exposure=exposure,
            reported_loss=loss,
            reported_count=25,
            **where,
        )
        if industry:
            self.add(
                "industry_experience",
                earned_exposure=1000,
                ultimate_loss=50000,
                ultimate_count=400,
                **where,
            )
        return self


def together(filings) -> Inputs:
    """The inputs of many filings, for one build."""
    inputs: Inputs = {}
    for filing in filings:
        for name, rows in filing.inputs.items():
            inputs.setdefault(name, []).extend(rows)
    return inputs
