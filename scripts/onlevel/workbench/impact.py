"""The page of the impact: the change to whole policies, its limits, and one policy's steps."""

from collections.abc import Mapping
from typing import Any

from onlevel.commands.rate.printing import steps_of
from onlevel.commands.rate.steps import MODELS, Choice, rated_policies
from onlevel.errors import ModelError, OnlevelError
from onlevel.reports.charts.classes import histograms, whole_policy_histograms
from onlevel.reports.filing import Figure, Record, records_of
from onlevel.reports.tables import cell_of
from onlevel.workbench.classes import coverages_in, narrowed, table_of
from onlevel.workbench.view import View

LIMITS = {"policy_change_cap": "Cap", "policy_change_floor": "Floor"}
BASE_RATES = {
    "current_base_rate": "Present base rate",
    "proposed_base_rate": "Proposed base rate",
    "target_change": "Target",
    "rate_change": "Change",
}
EXTREMES_SQL = """
    select
        first(policy_id order by rate_change desc, policy_id) as largest,
        first(policy_id order by rate_change, policy_id) as smallest
    from main.policy_totals
    where filing = ? and scenario = ? and segment = ?
        and policy_id is not null and rate_change is not null
"""


def headline(view: View) -> tuple[str, Figure | None, str]:
    for row in view.filing.rows.get("rate_impact", []):
        if cell := cell_of(view.filing, Figure(row, "rate_change")):
            segment = view.filing.name_of(row.values, "segment")
            return (
                cell.text,
                cell.figure,
                f"The change to whole policies{segment and f' of {segment}'}",
            )
    return "No impact", None, "No policy has a present premium to change"


def context(view: View, asked: Mapping[str, str]) -> dict[str, Any]:
    filing = view.filing
    if "rate_impact" not in filing.rows:
        return {"impact": {}, "others": coverages_in(view, "base_rates")}
    [row] = filing.rows["rate_impact"]
    assert row.exhibit
    cells = {c.name: cell_of(filing, Figure(row, c.name)) for c in row.exhibit.figures}
    is_whole = any(
        band.values["has_whole_policies"] for band in filing.rows.get("impact_bands", [])
    )
    [extremes] = records_of(view.session.connection, EXTREMES_SQL, *view.scope[:3])
    return {
        "impact": {name: cell for name, cell in cells.items() if cell},
        "base_rates": [table_of(view, sheet, BASE_RATES) for sheet in view.sheets("base_rates")],
        "others": [
            other
            for other in coverages_in(view, "base_rates")
            if other["segment"] == view.scope.segment
        ],
        "limits": _limits(view),
        "pictures": narrowed(whole_policy_histograms(filing), 0.8),
        "own_pictures": narrowed(histograms(filing) if is_whole else [], 1),
        "extremes": extremes,
    } | _policy(view, asked.get("policy", ""))


def _limits(view: View) -> list[Record]:
    """Those of the whole policy, and then those of the coverage. Both apply."""
    subjects = {"*": "the whole policy", view.scope.coverage: "this coverage alone"}
    rows = []
    for coverage, subject in subjects.items():
        for name, word in LIMITS.items():
            [row] = view.assumptions([name], coverage=coverage)
            row["label"] = row["edit"]["title"] = f"{word} on {subject}"
            rows.append(row)
    return rows


def _policy(view: View, policy_id: str) -> dict[str, Any]:
    found: dict[str, Any] = {"policy": policy_id, "rated": [], "refusal": ""}
    if not policy_id:
        return found
    choice = Choice(policy_id, view.scope.filing, view.scope.scenario)
    try:
        view.session.warehouse.ask_about([policy_id])
        if failures := view.session.warehouse.run(MODELS):
            raise ModelError(": ".join(next(iter(failures.items()))))
        policies = rated_policies(view.session.connection, choice)
    except OnlevelError as error:
        return found | {"refusal": str(error)}
    return found | {"rated": [(p.totals, steps_of(p, view.filing.places)) for p in policies]}
