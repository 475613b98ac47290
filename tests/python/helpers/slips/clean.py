"""A clean filing of a random size, whose right answer does not depend on that size.

Each accident year reaches 50%, 80%, 95% and 100% of its ultimate at 12 to 48 months, and stays
there. Premium is 1.5 times the ultimate, with no trend and full credibility, so that the change is
(1 / 1.5 + 0.05) / 0.75 - 1 = -4.4%. Without a generator, it has four years of 1,000,000.
"""

from dataclasses import dataclass
from decimal import Decimal
from random import Random

from small_filing import SmallFiling

RIGHT = Decimal("-0.044")
LAST_YEAR = 2024
PERCENTS = (50, 80, 95, 100)
ASSUMPTIONS = {
    "fixed_expense": "0.05",
    "variable_expense": "0.2",
    "profit_provision": "0.05",
    "full_credibility_standard": "1082",
    "credibility_claims": "2000",
    "complement_trend": "0",
    "loss_trend": "0",
}


@dataclass(frozen=True)
class Outcome:
    """What must come of a slip: this change, a finding of this rule with these words, or both."""

    change: Decimal | None = None
    rule: str | None = None
    words: str = ""


class CleanFiling(SmallFiling):
    def __init__(self, code: str, random: Random | None = None):
        self.code, self.random = code, random or Random(0)
        self.years = range(LAST_YEAR - (random.randint(4, 9) if random else 3), LAST_YEAR + 1)
        self.ultimate = 100_000 * (random.randint(3, 900) if random else 10)
        dates = {"effective_date": "2025-07-01", "valuation_date": f"{LAST_YEAR}-12-31"}
        self.inputs = {"filings": [{"filing": code} | dates]}
        for year in self.years:
            self.add("premiums", year=year, earned_premium=self.ultimate * 3 // 2)
        self.factor("on_level_factor", 1)
        for name, value in ASSUMPTIONS.items():
            self.assume(name, value)

    def amount(self, lag: int) -> int:
        """To date, at the end of a year's first year (lag 0), its second, and so on."""
        return self.ultimate * PERCENTS[min(lag, len(PERCENTS) - 1)] // 100 if lag >= 0 else 0

    def cells(self) -> list[tuple[int, int]]:
        return [(year, lag) for year in self.years for lag in range(LAST_YEAR - year + 1)]

    def with_triangle(self) -> "CleanFiling":
        for year, lag in self.cells():
            self.add(
                "triangles", year=year, age_months=12 * lag + 12, reported_loss=self.amount(lag)
            )
        return self

    def with_claims(self, claims_a_year: int = 20) -> "CleanFiling":
        """Claims of unequal size, each paid on 15 December of its first four years."""
        shares = [1 + number % 4 for number in range(claims_a_year)]
        for year, lag in self.cells():
            moved = self.amount(lag) - self.amount(lag - 1)
            for number, share in enumerate(shares if moved else []):
                self.add(
                    "claim_transactions",
                    claim_id=f"C{year}-{number}",
                    accident_on=f"{year}-{1 + number % 11:02}-10",
                    transaction_on=f"{year + lag}-12-15",
                    paid=round(Decimal(moved) * share / sum(shares), 2),
                    reserve_change=0,
                )
        return self
