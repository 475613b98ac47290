"""Seeded filings whose results lie exactly half way, or as near to it as the inputs allow.

Chance almost never gives these, and they are where floating point and lost places show.
"""

from decimal import Decimal
from itertools import product
from random import Random

from filing_builder import FilingBuilder
from warehouse import Inputs

YEAR = 2019
SIGNS = (1, -1)
# Just under a tie, on it, and just over.
NUDGES = (-1, 0, 1)
STANDARD = 1024 * 100

# With these, indicated change = (loss ratio + 0.1) / 0.8 - 1.
ASSUMPTIONS = {
    "loss_discount_factor": "1",
    "premium_discount_factor": "1",
    "fixed_expense": "0.1",
    "variable_expense": "0.15",
    "profit_provision": "0.05",
    "complement_trend": "0",
    "full_credibility_standard": STANDARD,
    "territory_credibility_standard": STANDARD,
}
NEUTRAL_FACTORS = (
    "on_level_factor",
    "written_on_level_factor",
    "loss_development_factor",
    "count_development_factor",
    "projection_factor",
)


def tie_filing(name: str) -> Inputs:
    filing, random = FilingBuilder(name), Random(name)
    for assumption, value in ASSUMPTIONS.items():
        filing.assume(assumption, value)
    for factor in NEUTRAL_FACTORS:
        filing.select(factor, 1)
    for sign, nudge in product(SIGNS, NUDGES):
        _products(filing, random, sign, nudge)
        _loss_ratio(filing, random, sign, nudge)
    for nudge in NUDGES:
        _root(filing, random, nudge)
        _levy(filing, random, nudge)
    for sign in SIGNS:
        _changes(filing, random, sign)
        _deviation(filing, random, sign)
    return filing.inputs


def _key(segment: str, *case: object) -> dict[str, object]:
    return {"segment": segment, "coverage": " ".join(map(str, ("case", *case))), "year": YEAR}


def _odd(random: Random, below: int) -> int:
    return random.randrange(1, below, 2)


def _products(filing: FilingBuilder, random: Random, sign: int, nudge: int) -> None:
    """Cents times two six-place factors has 14 places: solve for 0.5 plus `nudge` in the last."""
    key = _key("products", sign, nudge)
    # Prime to ten, so that their product has an inverse.
    first, second = (
        random.randrange(50_000, 300_000) * 10 + random.choice((1, 3, 7, 9)) for _ in "ab"
    )
    cents = (5 * 10**13 + nudge) * pow(first * second, -1, 10**14) % 10**14
    amount = Decimal(cents).scaleb(-2)
    filing.experience(key, earned=amount, loss=sign * amount, count=10)
    for name, millionths in {
        "on_level_factor": first,
        "premium_adjustment_factor": second,
        "loss_development_factor": first,
        "product_adjustment_factor": second,
    }.items():
        filing.select(name, Decimal(millionths).scaleb(-6), **key)


def _loss_ratio(filing: FilingBuilder, random: Random, sign: int, nudge: int) -> None:
    scale = random.randrange(10**6, 10**7)
    loss = sign * (_odd(random, 20_000) * scale + nudge)
    filing.experience(_key("quotients", sign, nudge), earned=20_000 * scale, loss=loss, count=10)


def _root(filing: FilingBuilder, random: Random, nudge: int) -> None:
    """An odd number of thirty-seconds has five places, and the last is a 5."""
    count = _odd(random, 32) ** 2 * STANDARD // 1024 + nudge
    filing.experience(_key("roots", nudge), earned=1000, loss=900, count=count)


def _levy(filing: FilingBuilder, random: Random, nudge: int) -> None:
    """The levy is an odd number of 20,000ths of the loss, but for a millionth of a vehicle."""
    scale = random.randrange(10**4, 10**5)
    filing.add(
        "levies",
        **_key("levies", nudge),
        levy_per_vehicle="0.50",
        levy_adjustment_factor="1.25",
        earned_vehicles=2 * _odd(random, 2000) * scale + Decimal(nudge).scaleb(-6),
        unfactored_loss=20_000 * scale,
        loss_development_factor="1.25",
        ulae_factor="1",
    )


def _changes(filing: FilingBuilder, random: Random, sign: int) -> None:
    """Ties in the indicated change, in half of it, and in the mean of two such halves.

    A fall is the case to get right: rounding before subtracting 1 sends its tie the wrong way.
    """
    thousandths = 4 * random.randrange(100) + 1
    for coverage, rounded_change in enumerate((thousandths, thousandths + 2)):
        loss = 7000 + sign * (8 * rounded_change - 4)
        key = _key(f"changes {sign}", coverage)
        filing.experience(key, earned=10_000, written=500, loss=loss, count=STANDARD // 4)


def _deviation(filing: FilingBuilder, random: Random, sign: int) -> None:
    """A fully credible relativity an odd number of 5,000ths from 0.8, over a premium's 0.8."""
    key = _key("deviations", sign)
    loss_cost = 8000 + sign * 2 * _odd(random, 500)
    for territory, premium, loss in (("01", 80, loss_cost), ("1", 120, 20_000 - loss_cost)):
        cell = {**key, "territory": territory, "earned_exposure": 1}
        filing.add("territory_experience", **cell, reported_loss=loss, reported_count=STANDARD)
        filing.add("industry_experience", **cell, ultimate_loss="1000.01", ultimate_count=5)
        filing.add(
            "territory_rates",
            segment=key["segment"],
            coverage=key["coverage"],
            territory=territory,
            written_exposure=3,
            base_premium=premium,
            average_differential=1,
            industry_distribution_factor="1.5",
        )
