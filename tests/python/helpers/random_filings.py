"""Seeded random filings that are valid, and unlike the example in years, codes and sizes."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import product
from random import Random

from filing_builder import FilingBuilder
from warehouse import Inputs

# Codes that a careless cast, quote or comparison would merge or break.
CODES = ("01", "001", "1", "1.0", "O'Brien", 'the "B" list', "Montréal", "a, b", "TPL")
SCENARIOS = ("high", "réviseur's", "02")

LARGEST_FACTOR = Decimal("999.999999")
REQUIRED_FACTORS = ("loss_development_factor", "count_development_factor", "projection_factor")
ON_LEVEL_FACTORS = ("on_level_factor", "written_on_level_factor")
RATE_LEVEL_FACTORS = (
    "premium_adjustment_factor",
    "commission_removal_factor",
    "written_adjustment_factor",
)
TERRITORY_FACTORS = (
    "loss_development_factor",
    "count_development_factor",
    "product_adjustment_factor",
    "count_product_adjustment_factor",
    "loss_development_adjustment_factor",
    "count_development_adjustment_factor",
    "levy_removal_factor",
    "count_levy_removal_factor",
    "industry_loss_development_factor",
    "industry_count_development_factor",
)
# At most two in any product, which keeps computed amounts below their limit of 1e19.
WIDE_FACTORS = {
    *ON_LEVEL_FACTORS,
    "premium_adjustment_factor",
    "written_adjustment_factor",
    "loss_development_factor",
    "product_adjustment_factor",
    "count_development_factor",
    "industry_loss_development_factor",
}
ASSUMPTIONS = {
    "loss_discount_factor": (0.8, 1),
    "premium_discount_factor": (0.95, 1),
    "fixed_expense": (0, 0.15),
    "variable_expense": (0.1, 0.35),
    "profit_provision": (-0.03, 0.1),
    "complement_trend": (-0.08, 0.1),
}
STANDARDS = ("full_credibility_standard", "territory_credibility_standard")


@dataclass(frozen=True)
class Style:
    largest_amount: int
    largest_count: int
    factor_places: int
    wide_factors: bool = False


STYLES = {
    "tiny": Style(largest_amount=20, largest_count=4, factor_places=2),
    "small": Style(largest_amount=50_000, largest_count=60, factor_places=4),
    "large": Style(largest_amount=10**8, largest_count=3_000, factor_places=6),
    "huge": Style(largest_amount=2 * 10**11, largest_count=10**6, factor_places=6),
    "wide": Style(largest_amount=10**11, largest_count=500, factor_places=6, wide_factors=True),
}


def random_filing(name: str, style: Style) -> Inputs:
    """The name is also the seed, so a filing that fails can be drawn again alone."""
    return _RandomFiling(name, style).draw()


class _RandomFiling:
    def __init__(self, name: str, style: Style) -> None:
        self.filing = FilingBuilder(name)
        self.random = Random(name)
        self.style = style
        first_year = self.random.randint(1985, 2035)
        self.years = range(first_year, first_year + self.random.randint(1, 5))
        self.segments = self.codes(1, 2)
        self.coverages = self.codes(1, 3)
        self.territories = self.codes(1, 4)

    def draw(self) -> Inputs:
        has_premium_levels = self.chance(0.6)
        for segment in self.segments:
            # None, some or all of the coverages, which decides the segment's weights.
            share_written = self.random.choice((0, 0.5, 1, 1))
            for coverage in self.coverages:
                key = {"segment": segment, "coverage": coverage}
                self.add_experience(key, has_written=self.chance(share_written))
                if has_premium_levels:
                    self.add_premium_levels(key)
                if self.chance(0.7):
                    self.add_territories(key)
        self.add_defaults(REQUIRED_FACTORS + (() if has_premium_levels else ON_LEVEL_FACTORS))
        for scenario in ("base", *self.random.sample(SCENARIOS, self.random.randint(0, 2))):
            for _ in range(40 if scenario == "base" else 8):
                self.add_selection(scenario, has_premium_levels)
            for name in self.random.sample([*ASSUMPTIONS, *STANDARDS], 4):
                self.filing.assume(name, self.assumption(name), scenario=scenario, **self.scope())
        return self.filing.inputs

    def add_experience(self, key: dict[str, str], has_written: bool) -> None:
        # A coverage may start later than the rest of its segment.
        for year in self.years[self.random.choice((0, 0, len(self.years) // 2)) :]:
            self.filing.experience(
                {**key, "year": year},
                earned=self.amount(),
                written=self.amount() if has_written else "",
                loss=self.amount(share=self.random.choice((0, 0.3, 0.6, 1))),
                count=self.count(),
            )

    def add_premium_levels(self, key: dict[str, str]) -> None:
        for year in self.years:
            self.filing.add(
                "premium_levels",
                **key,
                year=year,
                written_premium=self.amount(),
                on_level_written_premium=self.amount(),
                earned_premium=self.amount(),
                on_level_earned_premium=self.amount(),
            )

    def add_territories(self, key: dict[str, str]) -> None:
        for territory in self.territories:
            self.filing.add(
                "territory_rates",
                **key,
                territory=territory,
                written_exposure=self.exposure(),
                base_premium=self.number(20, 3000, 2),
                average_differential=self.factor(),
                industry_distribution_factor=self.factor(),
            )
        for territory, year in product(self.territories, self.years):
            cell = {**key, "territory": territory, "year": year}
            own = {"reported_loss": self.amount(), "reported_count": self.count()}
            industry = {"ultimate_loss": self.amount(), "ultimate_count": self.count()}
            self.filing.add("territory_experience", **cell, earned_exposure=self.exposure(), **own)
            self.filing.add(
                "industry_experience", **cell, earned_exposure=self.exposure(), **industry
            )
        if self.chance(0.6):
            self.add_levies(key)
        if self.chance(0.6):
            self.add_half_years(key)

    def add_levies(self, key: dict[str, str]) -> None:
        for year in self.years:
            self.filing.add(
                "levies",
                **key,
                year=year,
                levy_per_vehicle=self.number(0.5, 30, 2),
                levy_adjustment_factor=self.factor(),
                earned_vehicles=self.exposure(),
                unfactored_loss=self.amount(),
                loss_development_factor=self.factor(wide=self.style.wide_factors),
                ulae_factor=self.factor(),
            )

    def add_half_years(self, key: dict[str, str]) -> None:
        # The year after the last has one half, and must be left out.
        for year, half in [*product(self.years, (1, 2)), (self.years.stop, 1)]:
            count = self.count()
            self.filing.add(
                "half_year_development",
                **key,
                year=year,
                half=half,
                reported_loss=self.amount(),
                ultimate_loss=self.amount(),
                reported_count=count,
                ultimate_count=count + self.random.randint(0, 2),
            )

    def add_defaults(self, factors: tuple[str, ...]) -> None:
        for name in factors:
            self.filing.select(name, self.selected_value(name))
        for name in (*ASSUMPTIONS, *STANDARDS):
            self.filing.assume(name, self.assumption(name))

    def add_selection(self, scenario: str, has_premium_levels: bool) -> None:
        name = self.random.choice(
            (*REQUIRED_FACTORS, *ON_LEVEL_FACTORS, *RATE_LEVEL_FACTORS, *TERRITORY_FACTORS)
        )
        scope = {**self.scope(), "year": self.one_or_all(self.years)}
        if name in TERRITORY_FACTORS:
            scope["territory"] = self.random.choice(("", self.one_or_all(self.territories)))
        # Clearing a factor that nothing indicates would leave it missing.
        may_clear = has_premium_levels if name in ON_LEVEL_FACTORS else name not in REQUIRED_FACTORS
        value = "indicated" if may_clear and self.chance(0.25) else self.selected_value(name)
        self.filing.select(name, value, scenario=scenario, **scope)

    def scope(self) -> dict[str, object]:
        return {
            "segment": self.one_or_all(self.segments),
            "coverage": self.one_or_all(self.coverages),
        }

    def selected_value(self, name: str) -> Decimal:
        return self.factor(wide=self.style.wide_factors and name in WIDE_FACTORS)

    def assumption(self, name: str) -> Decimal:
        if name in STANDARDS:
            return self.number(100, 6000, 0)
        return self.number(*ASSUMPTIONS[name], self.style.factor_places)

    def factor(self, wide: bool = False) -> Decimal:
        if wide:
            return self.random.choice(
                (LARGEST_FACTOR, self.number(2, 999, 6), self.number(0.02, 1, 6))
            )
        return self.number(0.7, 1.6, self.style.factor_places)

    def amount(self, share: float = 1) -> Decimal:
        largest = self.style.largest_amount * share
        return self.number(largest / 4, largest, 2)

    def exposure(self) -> Decimal:
        largest = max(2, self.style.largest_amount / 500)
        return self.number(largest / 10, largest, 6)

    def count(self) -> int:
        return self.random.randint(0, self.style.largest_count)

    def number(self, low: float, high: float, places: int) -> Decimal:
        units = self.random.randint(round(low * 10**places), round(high * 10**places))
        return Decimal(units).scaleb(-places)

    def codes(self, fewest: int, most: int) -> list[str]:
        return self.random.sample(CODES, self.random.randint(fewest, most))

    def one_or_all(self, values: range | list[str]) -> object:
        return self.random.choice(values) if self.chance(0.5) else "*"

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability
