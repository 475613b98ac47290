"""Worked cases of the derived factors. Each is a filing, with the results that it must give.

The expected values are printed by a source, worked by hand, or calculated here from the written
method. None comes from the models.
"""

from worked import (
    ages,
    argued_trend,
    class_data,
    class_review,
    class_rows,
    classes,
    credibility,
    development,
    fiscal_years,
    indication,
    known_truth,
    methods,
    on_level,
    package,
    policy_rows,
    prior_review,
    quiet,
    run_changes,
    sizes,
    thin_runs,
    trend,
    typed,
    ultimates,
    units,
    variable_choices,
)
from worked.case import CASES

__all__ = [
    "CASES",
    "ages",
    "argued_trend",
    "class_data",
    "class_review",
    "class_rows",
    "classes",
    "credibility",
    "development",
    "fiscal_years",
    "indication",
    "known_truth",
    "methods",
    "on_level",
    "package",
    "policy_rows",
    "prior_review",
    "quiet",
    "run_changes",
    "sizes",
    "thin_runs",
    "trend",
    "typed",
    "ultimates",
    "units",
    "variable_choices",
]
