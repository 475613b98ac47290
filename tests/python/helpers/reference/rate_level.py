"""The indication of each coverage, and of each segment as a whole."""

from functools import partial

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

AMOUNTS = (
    "earned_premium",
    "on_level_earned_premium",
    "reported_loss",
    "ultimate_loss",
    "projected_loss",
    "reported_count",
    "ultimate_count",
)
FACTORS = (
    "on_level_factor",
    "premium_adjustment_factor",
    "loss_development_factor",
    "product_adjustment_factor",
    "projection_factor",
    "count_development_factor",
)
WRITTEN_FACTORS = (
    "written_on_level_factor",
    "commission_removal_factor",
    "written_adjustment_factor",
)
CHANGE = "credibility_weighted_change"


def rate_level(scenario: Scenario) -> KeyedLines:
    losses, counts = scenario.input("losses"), scenario.input("counts")
    years = {
        key: _year(
            scenario, key, {"earned_premium": line["earned_premium"]} | losses[key] | counts[key]
        )
        for key, line in scenario.input("premiums").items()
    }
    for key, line in years.items():
        yield key, line | _indication(scenario, key, line)
    for key, lines in grouped(years, "period").items():
        total = summed(lines.values(), AMOUNTS)
        total |= _indication(scenario, key, total)
        z = credibility(
            total["ultimate_count"], scenario.assumption("full_credibility_standard", key)
        )
        change = z * total["indicated_change"] + (1 - z) * scenario.assumption(
            "complement_trend", key
        )
        yield key, total | {"credibility": z, CHANGE: rounded(change, 3)}


def _year(scenario: Scenario, key: Key, experience: Line) -> Line:
    line = experience | {name: scenario.factor(name, key) for name in FACTORS}
    premium = line["earned_premium"] * line["on_level_factor"] * line["premium_adjustment_factor"]
    loss = (
        line["reported_loss"] * line["loss_development_factor"] * line["product_adjustment_factor"]
    )
    line["on_level_earned_premium"] = rounded(premium, 0)
    line["ultimate_loss"] = rounded(loss, 0)
    line["projected_loss"] = rounded(line["ultimate_loss"] * line["projection_factor"], 0)
    line["ultimate_count"] = rounded(line["reported_count"] * line["count_development_factor"], 0)
    return line


def _indication(scenario: Scenario, key: Key, line: Line) -> Line:
    assumed = partial(scenario.assumption, key=key)
    loss_ratio = rounded(line["projected_loss"] / line["on_level_earned_premium"], 4)
    needed = loss_ratio * assumed("loss_discount_factor") + assumed("fixed_expense")
    available = (
        assumed("premium_discount_factor")
        - assumed("variable_expense")
        - assumed("profit_provision")
    )
    return {
        "projected_loss_ratio": loss_ratio,
        "indicated_change": rounded(needed / available - 1, 3),
    }


def overall_rate_level(scenario: Scenario) -> KeyedLines:
    premiums, rate_levels = scenario.input("premiums"), scenario.exhibits["rate_level"]
    totals = {key: line for key, line in rate_levels.items() if key.period == TOTAL}
    for segment, coverages in grouped(totals, "coverage").items():
        years = {key: latest(premiums, key) for key in coverages}
        all_written = all("written_premium" in premiums[year] for year in years.values())
        lines: Lines = {}
        for key, year in years.items():
            if all_written:
                weights = _written_weights(scenario, year, premiums[year])
            else:
                weights = {"weight": rate_levels[year]["on_level_earned_premium"]}
            lines[key._replace(period=None)] = weights | {CHANGE: coverages[key][CHANGE]}
        yield from lines.items()
        total = summed(lines.values(), weights)
        total[CHANGE] = rounded(weighted_mean(lines.values(), CHANGE, "weight"), 3)
        yield segment._replace(period=None), total


def _written_weights(scenario: Scenario, year: Key, premiums: Line) -> Line:
    written = premiums["written_premium"]
    on_level = rounded(scenario.factored(written, year, *WRITTEN_FACTORS), 0)
    return {"written_premium": written, "on_level_written_premium": on_level, "weight": on_level}
