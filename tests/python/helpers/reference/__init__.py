"""The eight exhibits in exact fractions, to check the SQL against.

It follows the written method and shares nothing with the models. It expects clean inputs.
"""

from fractions import Fraction

from reference import rate_level, supporting, territories
from reference.scenario import Scenario, scenario_names
from warehouse import Cell, Inputs

EXHIBITS = {
    "on_level_premium": supporting.on_level_premium,
    "levy": supporting.levy,
    "development_adjustment": supporting.development_adjustment,
    "rate_level": rate_level.rate_level,
    "overall_rate_level": rate_level.overall_rate_level,
    "territory_experience": territories.territory_experience,
    "industry_experience": territories.industry_experience,
    "territory_deviation": territories.territory_deviation,
}


def calculate(inputs: Inputs) -> dict[Cell, Fraction]:
    """Every figure of one filing, in each of its scenarios."""
    cells = {}
    for name in scenario_names(inputs):
        scenario = Scenario(inputs, name)
        # In order, since an exhibit reads those before it.
        for exhibit, lines_of in EXHIBITS.items():
            scenario.exhibits[exhibit] = dict(lines_of(scenario))
            for key, line in scenario.exhibits[exhibit].items():
                for column, value in line.items():
                    cells[Cell(name, exhibit, *key, None, column)] = value
    return cells
