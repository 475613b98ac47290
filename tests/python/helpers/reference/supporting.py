"""The exhibits that indicate factors for the others."""

from collections import defaultdict
from fractions import Fraction

from reference.lines import KeyedLines, grouped, summed
from reference.rounding import rounded
from reference.scenario import Scenario, figures_of, key_of

PREMIUMS = (
    "written_premium",
    "on_level_written_premium",
    "earned_premium",
    "on_level_earned_premium",
)


def on_level_premium(scenario: Scenario) -> KeyedLines:
    years = scenario.input("premium_levels")
    totals = {
        key: summed(lines.values(), PREMIUMS) for key, lines in grouped(years, "period").items()
    }
    for key, line in (years | totals).items():
        written = line["on_level_written_premium"] / line["written_premium"]
        earned = line["on_level_earned_premium"] / line["earned_premium"]
        line["written_on_level_factor"] = rounded(written, 4)
        line["on_level_factor"] = rounded(earned, 4)
        yield key, line


def levy(scenario: Scenario) -> KeyedLines:
    for key, line in scenario.input("levies").items():
        amount = line["levy_per_vehicle"] * line["levy_adjustment_factor"] * line["earned_vehicles"]
        loss = line["unfactored_loss"] * line["loss_development_factor"] * line["ulae_factor"]
        factor = 1 + amount / loss
        figures = {
            "levy_amount": rounded(amount, 0),
            "factored_loss": rounded(loss, 0),
            "levy_factor": rounded(factor, 4),
            "levy_removal_factor": rounded(1 / factor, 4),
        }
        yield key, figures


def development_adjustment(scenario: Scenario) -> KeyedLines:
    years = defaultdict(list)
    for row in scenario.inputs.get("half_year_development", []):
        years[key_of(row)].append(figures_of(row))
    for key, halves in years.items():
        if len(halves) < 2:
            continue
        line = summed(halves, halves[0])
        for measure in ("loss", "count"):
            reported, ultimate = line[f"reported_{measure}"], line[f"ultimate_{measure}"]
            implied = ultimate / reported if reported else Fraction(1)
            selected = scenario.factor(f"{measure}_development_factor", key)
            line[f"implied_{measure}_development_factor"] = rounded(implied, 4)
            line[f"{measure}_development_adjustment_factor"] = rounded(implied / selected, 4)
        yield key, line
