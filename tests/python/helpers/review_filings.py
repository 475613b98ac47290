"""Filings for proposed rates, comparisons, sensitivities and a reviewer's findings."""

from decimal import Decimal
from random import Random

from filing_builder import combined
from random_filings import ASSUMPTIONS, STYLES, random_filing
from reference.rate_level import FACTORS
from small_filing import SmallFiling
from warehouse import Inputs, example_inputs

# CAS Exam 5, Fall 2013, question 9: premium, then the current and indicated relativities.
EXAM_TERRITORIES = [(195000, "0.85", "0.75"), (475000, "1", "1"), (330000, "1.3", "1.2")]
EXPERIENCE = ("premiums", "losses", "counts")


def number(random: Random, low: float, high: float, places: int = 4) -> Decimal:
    units = random.randint(round(low * 10**places), round(high * 10**places))
    return Decimal(units).scaleb(-places)


class Book(SmallFiling):
    """Territories 1, 2..., each given as its exposure, average premium and deviation."""

    def __init__(self, code, territories, target=None, floor=None, cap=None):
        super().__init__(code)
        self.territories = {str(place): row for place, row in enumerate(territories, 1)}
        self.target, self.floor, self.cap = target, floor, cap
        for territory, (exposure, premium, deviation) in self.territories.items():
            self.territory(territory)
            self.change(
                "territory_rates", -1, written_exposure=str(exposure), base_premium=str(premium)
            )
            self.factor("selected_deviation", deviation, territory=territory)
        for name, value in (
            ("selected_rate_change", target),
            ("territory_change_floor", floor),
            ("territory_change_cap", cap),
        ):
            if value is not None:
                self.assume(name, value)


def even(*deviations: str) -> list[tuple]:
    return [(100, 100, deviation) for deviation in deviations]


def random_book(code: str) -> Book:
    random = Random(code)
    territories = [
        (
            0 if place and random.random() < 0.15 else number(random, 1, 5000, 2),
            number(random, 50, 3000, 2),
            number(random, -0.4, 0.5),
        )
        for place in range(random.randint(1, 9))
    ]
    target = number(random, -0.2, 0.3, 3)
    floor = target - number(random, -0.03, 0.2, 3)
    cap = max(floor, target + number(random, -0.03, 0.2, 3))
    limits = (limit if random.random() < 0.75 else None for limit in (floor, cap))
    return Book(code, territories, target, *limits)


EXAM = [
    (premium // 100, 100, round(Decimal(indicated) / Decimal(current) - 1, 6))
    for premium, current, indicated in EXAM_TERRITORIES
]
BOOKS = {
    book.code: book
    for book in (
        Book("exam", EXAM, "0.2", cap="0.25"),
        Book("as_indicated", even("0.1", "-0.1")),
        Book("cap_cascade", even("0.5", "0.1", "-0.2", "-0.4"), "0.1", cap="0.2"),
        Book("floor_cascade", even("-0.5", "-0.05", "0.2", "0.35"), "0", floor="-0.1"),
        # The third starts below the floor, and what the cap holds back lifts it clear.
        Book("floor_released", even("0.6", "-0.1", "-0.15", "-0.35"), "0", "-0.1", "0.1"),
        Book("both_limits", even("0.3", "0", "-0.3"), "0.02", "-0.1", "0.1"),
        Book("above_cap", even("0.2", "-0.2"), "0.3", "-0.1", "0.1"),
        Book("below_floor", even("0.2", "-0.2"), "-0.3", "-0.1", "0.1"),
        Book("at_cap", even("0.2", "-0.2"), "0.1", cap="0.1"),
        Book("no_leeway", even("0.2", "-0.2"), "0.05", "0.05", "0.05"),
        Book("all_held", even("0.4", "-0.4"), "0", "-0.1", "0.1"),
        Book("empty", [*even("0.1", "-0.1"), (0, 100, "0.5"), (0, 100, "0")], "0", cap="0.2"),
        *(random_book(f"book_{place}") for place in range(40)),
    )
}


def with_years(code: str, losses: dict[int, object], count: int = 100) -> SmallFiling:
    filing = SmallFiling(code)
    for name in EXPERIENCE:
        filing.drop(name)
    for year, loss in losses.items():
        filing.add("premiums", year=year, earned_premium=1000, written_premium="")
        filing.add("losses", year=year, reported_loss=loss)
        filing.add("counts", year=year, reported_count=count)
    return filing


def random_review(code: str, years: range, coverages: tuple[str, ...]) -> SmallFiling:
    """Every operand is drawn, so that two such filings differ in every driver."""
    random, filing = Random(code), SmallFiling(code)
    filing.inputs = {"filings": [{"filing": code, "future_accident_date": "2026-01-01"}]}
    for coverage in coverages:
        for year in years:
            key = {"coverage": coverage, "year": year}
            filing.add("premiums", earned_premium=random.randint(80_000, 120_000), **key)
            filing.add("losses", reported_loss=random.randint(30_000, 90_000), **key)
            filing.add("counts", reported_count=random.randint(20, 200), **key)
            for name in FACTORS:
                filing.factor(name, number(random, 0.8, 1.4), **key)
        for name, limits in ASSUMPTIONS.items():
            filing.assume(name, number(random, *limits), coverage=coverage)
        filing.assume("full_credibility_standard", random.randint(1100, 4000), coverage=coverage)
    return filing


def compared_filings() -> dict[str, Inputs]:
    filings = {
        f"{style}_{place}": random_filing(f"{style}_{place}", STYLES[style])
        for style in ("small", "large")
        for place in range(4)
    }
    spans = (range(2019, 2023), range(2018, 2022), range(2019, 2021), range(2022, 2024))
    for place, years in enumerate(spans):
        earlier = random_review(f"earlier_{place}", range(2018, 2022), ("BI", "PD", "old"))
        later = random_review(f"later_{place}", years, ("BI", "PD", "new"))
        earlier.assume("profit_provision", "0.12", scenario="approved", coverage="*")
        later.assume("fixed_expense", "0.2", scenario="costly", coverage="*")
        pair = {"filing": later.code, "from_filing": earlier.code}
        later.inputs["comparisons"] = [
            pair,
            pair | {"scenario": "costly", "from_scenario": "approved"},
        ]
        filings |= {earlier.code: earlier.inputs, later.code: later.inputs}
    return filings


COMPARED = compared_filings()


def stepped(code: str, steps: dict[str, str], derive_trend: bool = False) -> SmallFiling:
    """A filing with a real scenario, such as `fixed_expense up`, for each of its sensitivities."""
    filing = random_review(code, range(2019, 2023), ("BI",))
    assumed = {row["assumption"]: Decimal(row["value"]) for row in filing.inputs["assumptions"]}
    trend = assumed["complement_trend"]
    if derive_trend:
        filing.drop("factors", factor="projection_factor")
        filing.drop("assumptions", assumption="complement_trend").assume("loss_trend", trend)
    factors = list(filing.inputs["factors"])
    for name, step in steps.items():
        filing.assume(f"sensitivity_{name}_step", step)
    steps = {"trend": "0.01", "development": "0.05", "credibility": "0.25", "rate": "0.01"} | steps

    def scale(name, by_year, scenario):
        for row in factors:
            if row["factor"] == name:
                value = Decimal(row["value"]) * by_year(int(row["year"]))
                value = value.quantize(Decimal("0.0001"), "ROUND_HALF_UP")
                filing.factor(name, value, year=row["year"], scenario=scenario)

    def take(direction, move):
        for name in (
            "fixed_expense",
            "variable_expense",
            "profit_provision",
            "loss_discount_factor",
        ):
            filing.assume(name, assumed[name] + move["rate"], scenario=f"{name} {direction}")
        filing.assume("complement_trend", trend + move["rate"], scenario=f"complement {direction}")
        standard = assumed["full_credibility_standard"] * (1 + move["credibility"])
        scenario = f"credibility_standard {direction}"
        filing.assume("full_credibility_standard", standard, scenario=scenario)
        scenario = f"loss_development {direction}"
        scale("loss_development_factor", lambda _: 1 + move["development"], scenario)
        scenario = f"loss_trend {direction}"
        name = "loss_trend" if derive_trend else "complement_trend"
        filing.assume(name, trend + move["trend"], scenario=scenario)
        ratio = (1 + trend + move["trend"]) / (1 + trend)
        # From the middle of each year to the start of 2026.
        scale("projection_factor", lambda year: ratio ** (Decimal("2025.5") - year), scenario)

    for direction, sign in (("down", -1), ("up", 1)):
        take(direction, {name: sign * Decimal(step) for name, step in steps.items()})
    return filing


OWN_STEPS = {"trend": "0.025", "development": "0.1", "credibility": "0.5", "rate": "0.02"}
STEPPED = [
    stepped("default_steps", {}),
    stepped("own_steps", OWN_STEPS),
    stepped("derived_trend", {}, derive_trend=True),
]


def developed(code: str, *factors: str) -> SmallFiling:
    years = range(2023 - len(factors), 2023)
    filing = with_years(code, dict.fromkeys(years, 600))
    for year, factor in zip(years, factors, strict=True):
        filing.factor("loss_development_factor", factor, year=year)
    return filing


def printed(code: str, factor: str) -> SmallFiling:
    """Printed with a factor of 1.1 for 2022, which the inputs lack. Later columns come first."""
    filing = SmallFiling(code)
    is_developed = factor == "loss_development_factor"
    for period, column, figure in (
        ("total", "indicated_change", "-0.027"),
        ("total", "projected_loss_ratio", "0.6300"),
        ("total", "projected_loss", "1260"),
        ("2022", "projected_loss", "660"),
        ("total", "ultimate_loss", "1260" if is_developed else "1200"),
        ("2022", "ultimate_loss", "660" if is_developed else "600"),
        ("2021", "ultimate_loss", "600"),
        ("total", "earned_premium", "2000"),
    ):
        filing.add(
            "published", exhibit="rate_level", period=period, column_name=column, printed=figure
        )
    return filing


def discounted(code: str) -> SmallFiling:
    """Expenses and profit leave a permissible ratio of (1 - 0.2 - 0.05 - 0.1) / 0.8 = 0.8125."""
    return SmallFiling(code).assume("loss_discount_factor", "0.8")


def questioned() -> list[SmallFiling]:
    stray = SmallFiling("stray")
    stray.inputs["comparisons"] = [{"filing": "stray", "from_filing": "absent"}]
    # Each side has room for losses, but the later expenses with the earlier profit have none.
    no_room = SmallFiling("no_room").assume("profit_provision", "0.5")
    no_room.assume("variable_expense", "0.6", scenario="swap")
    no_room.assume("profit_provision", "0.05", scenario="swap")
    no_indication = SmallFiling("no_indication").territory("1")
    for name in ("territory_rates", "territory_experience", "industry_experience"):
        no_indication.change(name, coverage="PD")
    no_indication.for_all_coverages()
    return [
        SmallFiling("ordinary"),
        developed("falling_with_age", "1.01", "1.1", "1.4", "2.2"),
        developed("rising_to_one", "0.99", "0.95", "0.8", "0.6"),
        developed("slight_reversal", "1.05", "1.2", "1.15", "1.3"),
        developed("reversal", "1.05", "2.2221", "1.4217"),
        developed("reversal_below_one", "1", "0.6", "0.95"),
        with_years("one_bad_year", {2020: 500, 2021: 2500, 2022: 500}),
        with_years("uneven_years", {2020: 500, 2021: 750, 2022: 600}),
        with_years("few_claims", {2021: 600, 2022: 600}, count=24),
        printed("misdeveloped", "loss_development_factor"),
        printed("mistrended", "projection_factor"),
        SmallFiling("little_room").assume("variable_expense", "0.945"),
        discounted("derived_ratio"),
        discounted("selected_ratio").assume("permissible_loss_ratio", "0.8125"),
        stray,
        no_room,
        no_indication,
    ]


def review_inputs() -> Inputs:
    example = example_inputs()
    # From the filing's 5.76% down to 2%.
    step = {"coverage": "TPL", "assumption": "sensitivity_trend_step", "value": "0.0376"}
    example["assumptions"].append(example["assumptions"][0] | step)
    small = (*BOOKS.values(), *STEPPED, *questioned())
    return combined([example, *COMPARED.values(), *(filing.inputs for filing in small)])
