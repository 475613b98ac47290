"""Each territory's own experience, the industry's, and the deviation that they indicate."""

from fractions import Fraction

from reference.lines import (
    TOTAL,
    Key,
    KeyedLines,
    Line,
    Lines,
    credibility,
    grouped,
    latest,
    summed,
    weighted_mean,
)
from reference.rounding import rounded
from reference.scenario import Scenario

LOSS_FACTORS = (
    "loss_development_factor",
    "product_adjustment_factor",
    "loss_development_adjustment_factor",
)
COUNT_ADJUSTMENTS = ("count_product_adjustment_factor", "count_development_adjustment_factor")
INDUSTRY_LOSS_FACTORS = (
    "levy_removal_factor",
    "product_adjustment_factor",
    "industry_loss_development_factor",
)
INDUSTRY_COUNT_FACTORS = (
    "count_levy_removal_factor",
    "count_product_adjustment_factor",
    "industry_count_development_factor",
)
RELATIVITIES = {
    "average_premium": "premium_relativity",
    "loss_cost": "loss_cost_relativity",
    "industry_loss_cost": "industry_relativity",
}
WEIGHT = "written_exposure"


def territory_experience(scenario: Scenario) -> KeyedLines:
    years = scenario.input("territory_experience")
    for key, line in years.items():
        loss = scenario.factored(line["reported_loss"], key, *LOSS_FACTORS)
        count = scenario.factored(line["reported_count"], key, "count_development_factor")
        line["ultimate_loss"] = rounded(loss, 0)
        line["ultimate_count"] = rounded(count, 0)
        adjusted = scenario.factored(line["ultimate_count"], key, *COUNT_ADJUSTMENTS)
        line["adjusted_ultimate_count"] = rounded(adjusted, 0)
    for key, line in _with_totals(years).items():
        line["loss_cost"] = rounded(line["ultimate_loss"] / line["earned_exposure"], 2)
        if key in years:
            line |= {name: scenario.factor(name, key) for name in LOSS_FACTORS + COUNT_ADJUSTMENTS}
        yield key, line


def industry_experience(scenario: Scenario) -> KeyedLines:
    years, rates = scenario.input("industry_experience"), scenario.input("territory_rates")
    for key, line in years.items():
        distribution = rates[key._replace(period=None)]["industry_distribution_factor"]
        line["net_loss"] = scenario.factored(line["ultimate_loss"], key, *INDUSTRY_LOSS_FACTORS)
        line["adjusted_loss"] = line["net_loss"] * distribution
        count = scenario.factored(line["ultimate_count"], key, *INDUSTRY_COUNT_FACTORS)
        line["adjusted_ultimate_count"] = rounded(count, 0)
    for key, line in _with_totals(years).items():
        exposure = line["earned_exposure"]
        line["loss_cost"] = rounded(line.pop("net_loss") / exposure, 2)
        line["adjusted_loss_cost"] = rounded(line.pop("adjusted_loss") / exposure, 2)
        if key in years:
            line["levy_removal_factor"] = scenario.factor("levy_removal_factor", key)
        yield key, line


def _with_totals(years: Lines) -> Lines:
    lines = dict(years)
    for over in (["period"], ["territory"], ["period", "territory"]):
        for key, group in grouped(years, *over).items():
            lines[key] = summed(group.values(), columns=next(iter(group.values())))
    return lines


def territory_deviation(scenario: Scenario) -> KeyedLines:
    for total_key, rates in grouped(scenario.input("territory_rates"), "territory").items():
        territories = {key: _territory(scenario, key, line) for key, line in rates.items()}
        lines = territories.values()
        total = summed(lines, [WEIGHT])
        for column in (*RELATIVITIES, "latest_industry_loss_cost"):
            total[column] = rounded(weighted_mean(lines, column, WEIGHT), 2)
        for line in lines:
            for column, relativity in RELATIVITIES.items():
                line[relativity] = rounded(line[column] / total[column], 4)
            line["blend"] = _blend(line)
        mean_blend = weighted_mean(lines, "blend", WEIGHT)
        for line in lines:
            combined = line["combined_relativity"] = rounded(line.pop("blend") / mean_blend, 4)
            line["indicated_deviation"] = rounded(combined / line["premium_relativity"] - 1, 4)
        yield from territories.items()
        total |= dict.fromkeys((*RELATIVITIES.values(), "combined_relativity"), Fraction(1))
        yield total_key, total | {"indicated_deviation": Fraction(0)}


def _territory(scenario: Scenario, key: Key, rates: Line) -> Line:
    industry_years = scenario.exhibits["industry_experience"]
    own = scenario.exhibits["territory_experience"][key._replace(period=TOTAL)]
    industry = industry_years[key._replace(period=TOTAL)]
    latest_industry = industry_years[key._replace(period=latest(industry_years, key).period)]
    standard = scenario.assumption("territory_credibility_standard", key)
    return {
        WEIGHT: rates[WEIGHT],
        "average_premium": rounded(rates["base_premium"] * rates["average_differential"], 2),
        "loss_cost": own["loss_cost"],
        "credibility": credibility(own["adjusted_ultimate_count"], standard),
        "industry_loss_cost": industry["adjusted_loss_cost"],
        "industry_credibility": credibility(industry["adjusted_ultimate_count"], standard),
        "latest_industry_loss_cost": latest_industry["adjusted_loss_cost"],
    }


def _blend(line: Line) -> Fraction:
    own = line["credibility"]
    industry = min(line["industry_credibility"], 1 - own)
    return (
        own * line["loss_cost_relativity"]
        + industry * line["industry_relativity"]
        + (1 - own - industry) * line["premium_relativity"]
    )
