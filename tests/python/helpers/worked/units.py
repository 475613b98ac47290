"""Random books with their exposure in several units, against a calculation that rounds nothing."""

from decimal import Decimal
from math import exp, log
from random import Random
from statistics import linear_regression

from worked.case import TOTAL, Near, case

YEARS = range(2020, 2025)
# The last printed place of a change, and half of that for the rounding on the way to it.
CHANGE, FINE = "0.00075", "0.00015"


def trend_of(values):
    return exp(linear_regression(list(YEARS), [log(value) for value in values]).slope) - 1


@case(**{f"{seed}_{power}": (seed, power) for seed in (0, 1) for power in (0, 2, 4, 6, 8)})
def the_unit_of_exposure_is_immaterial(filing, seed, power):
    random = Random(seed)

    def per_unit(amount):
        return f"{Decimal(str(amount)).scaleb(-power):f}"

    exposures = [random.randrange(800, 1200) for _ in YEARS]
    premiums = [exposure * random.randrange(4000, 5000) + 7 for exposure in exposures]
    losses = [exposure * random.randrange(2500, 4000) + 11 for exposure in exposures]
    counts = [random.randrange(60, 140) for _ in YEARS]
    derive = ["on_level_factor", "complement_trend"]
    filing.experience(YEARS, premium=premiums, loss=losses, count=counts, derive=derive)
    for index, exposure in enumerate(exposures):
        filing.change("premiums", index, earned_exposure=str(exposure * 10**power))
    filing.assuming(credibility=0.7, complement=0, fixed_expense_per_exposure=per_unit(123.45))
    filing.assuming(prospective_price_per_unit=per_unit(5123.45))
    filing.assume("indication_method", "pure_premium", scenario="pure")
    filing.assume("complement_pure_premium", per_unit(3210.98), scenario="pure")

    factors = [5123.45 * e / premium for e, premium in zip(exposures, premiums, strict=True)]
    filing.expect_years("price_levels", "on_level_factor", [Near(f, "0.00006") for f in factors])
    pure = sum(losses) / sum(exposures)
    change = ((pure + 123.45) / 5123.45 + 0.1) / 0.75 - 1
    filing.expect("rate_level", TOTAL, indicated_change=Near(change, CHANGE))
    weighted = ((0.7 * pure + 0.3 * 3210.98 + 123.45) / 5123.45 + 0.1) / 0.75 - 1
    changes = {"indicated_change": change, "credibility_weighted_change": weighted}
    near = {name: Near(value, CHANGE) for name, value in changes.items()}
    filing.expect("indications", {"scenario": "pure"}, **near)
    for series, amounts in [("loss_cost", losses), ("frequency", counts)]:
        trend = trend_of([amount / e for amount, e in zip(amounts, exposures, strict=True)])
        filing.expect("trend_fits", {"series": series, "fit": 5}, annual_trend=Near(trend, FINE))

    # Both territories are fully credible, and have the same exposure.
    rates, costs = [4321.09, 5678.91], [random.randrange(2_500_000, 4_000_000) for _ in "AB"]
    filing.assuming(territory_credibility_standard=100, selected_rate_change=0.1)
    for code, rate, loss in zip("AB", rates, costs, strict=True):
        rated = {"territory": code, "base_premium": per_unit(rate), "average_differential": 1}
        filing.add("territory_rates", written_exposure=997 * 10**power, **rated)
        earned = {"territory": code, "year": 2024, "reported_loss": loss, "reported_count": 100}
        filing.add("territory_experience", earned_exposure=997 * 10**power, **earned)
        # Two relativities and their quotient are each rounded to four places.
        deviation = loss / sum(costs) / (rate / sum(rates)) - 1
        keys = {"territory": code}
        filing.expect("territory_deviation", keys, indicated_deviation=Near(deviation, "0.0004"))
        proposed = rate * 1.1 * (1 + deviation) / 10**power
        filing.expect("proposed_rates", keys, proposed_base_premium=Near(proposed, proposed * 5e-4))


@case(dollars=(50_000_000, "0.0144"), hundreds=(500_000, "1.44"), millions=(50, "14400"))
def a_pure_premium_on_payroll(filing, payroll, pure_premium):
    filing.experience([2024], premium=1_000_000, loss=720_000)
    filing.change("premiums", earned_exposure=str(payroll))
    filing.assuming(indication_method="pure_premium", fixed_expense=0.05, credibility=1)
    # (0.72 + 0.05) / 0.75 - 1
    changes = {"indicated_change": "0.027", "credibility_weighted_change": "0.027"}
    filing.expect("rate_level", TOTAL, pure_premium=pure_premium, **changes)
