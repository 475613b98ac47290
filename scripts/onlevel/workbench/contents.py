"""What each page holds, so that a finding leads to one that has its figure."""

import re

from onlevel.common.known_selections import known_selections
from onlevel.common.rules import rules
from onlevel.reports.filing import Record
from onlevel.workbench.decisions import WHOLE_POLICY

# The assumptions that a page lists. The page of assumptions has them all.
LISTED_ON = {
    "development": (
        "link_average",
        "link_years",
        "tail_method",
        "tail_from_age",
        "tail_to_age",
        "prior_method",
        "claim_cap",
    ),
    "trend": (
        "loss_trend",
        "past_loss_trend",
        "future_loss_trend",
        "premium_trend",
        "exposure_trend",
        "premium_trend_steps",
        "trend_window",
        "trend_seasonality",
        "reform_date",
    ),
    "territories": (
        "selected_rate_change",
        "territory_change_cap",
        "territory_change_floor",
        "territory_credibility_standard",
    ),
    "classes": (
        "relativity_method",
        "class_credibility_basis",
        "class_credibility_standard",
        "glm_penalty",
        "claim_amounts",
    ),
    "impact": (
        "selected_rate_change",
        "cap_shortfall",
        "proposed_policy_fee",
        "proposed_minimum_premium",
    ),
}
# Those that it sets beside its chart.
BESIDE = {"classes": ("relativity_shape",), "impact": WHOLE_POLICY}
# A coverage has something on these pages only if it has rows in one of their marts.
MARTS = {
    "territories": ("territory_deviation", "proposed_rates"),
    "classes": ("class_relativities",),
    "impact": ("base_rates",),
}
# The first that fits a factor's name, or else a finding's rule or input, has its figure.
SIGNS = {
    "impact": "^policy_change|cap_shortfall|policy_fee|minimum_premium|^in_force|new_business"
    "|_off_target|^target_(not|from)|^no_target|_reproduced|^policy_incomplete|^fee_",
    "territories": "territor|deviation|industry|levy|half_year|development_(adjustment|cancelled)",
    "classes": "relativity|^class_|^glm_|^variable_held|^base_rate|^claim_(amounts|sizes)|^rating_",
    "development": "link|tail|development|triangle|^claim_|^excess|_year_excluded|^prior_method"
    "|^expected_|(ladder|bf|cod|benktander)_weight|^losses|^counts",
    "trend": "^(?!complement|sensitivity).*(trend|projection|reform)",
}
PAGES_OF_TOPICS = {
    "triangles": "development",
    "runs": "development",
    "territories": "territories",
    "manual": "classes",
    "classes": "classes",
}


def page_of(finding: Record, name: str | None) -> str:
    """`name` is the selection that it is about, if there is one."""
    if name and is_assumption(name):
        holding = (p for p, names in LISTED_ON.items() if name in (*names, *BESIDE.get(p, ())))
        return next(holding, "assumptions")
    if name:
        return _fitting(name) or "assumptions"
    by_words = [_fitting(finding["rule"]), _fitting(finding["input"])]
    if "impact" in by_words:
        return "impact"
    of_topic = PAGES_OF_TOPICS.get(rules()[finding["rule"]].topic)
    return next(filter(None, [of_topic, *by_words]), "assumptions")


def is_assumption(name: str | None) -> bool:
    return any(s.name == name and s.input == "assumptions" for s in known_selections())


def _fitting(word: str | None) -> str | None:
    return next((page for page, signs in SIGNS.items() if re.search(signs, word or "")), None)
