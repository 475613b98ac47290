"""A filing's charts. Each kind is a module that turns the marts' rows into Vega-Lite."""

from dataclasses import replace

from onlevel.reports.charts import (
    classes,
    credibility,
    development,
    lift,
    loss_ratios,
    relativities,
    tornado,
    trends,
    waterfall,
)
from onlevel.reports.charts.chart import Chart, svg_of
from onlevel.reports.filing import Filing, sheet_key

__all__ = ["Chart", "charts_of", "svg_of"]

# Each with the exhibit that it illustrates, unless a chart names another.
KINDS = {
    loss_ratios.charts: "rate_level",
    credibility.charts: "rate_level",
    relativities.charts: "territory_deviation",
    development.charts: "development_triangle",
    trends.charts: "trend_fits",
    classes.charts: "class_relativities",
    lift.charts: "glm_lift",
}
# These ask what would change the answer, so they follow the charts that explain it.
CLOSING_KINDS = {waterfall.charts: "change_attribution", tornado.charts: "sensitivity"}


def charts_of(filing: Filing) -> list[Chart]:
    """Those of the whole filing first, then each segment's together, then the closing ones."""
    if "charts" not in filing.cache:
        shown = filing if filing.filed is None else _as_filed(filing)
        first, closing = (
            [
                replace(chart, exhibit=chart.exhibit or exhibit)
                for kind, exhibit in kinds.items()
                for chart in kind(shown)
            ]
            for kinds in (KINDS, CLOSING_KINDS)
        )
        first.sort(key=lambda c: filing.order("segment", c.segment) if c.segment else ())
        filing.cache["charts"] = first + closing
    charts: list[Chart] = filing.cache["charts"]
    return charts


def _as_filed(filing: Filing) -> Filing:
    """With the filed rows alone, and of the trend's points only those that have a fit."""
    rows = {name: filing.printed_rows(name) for name in filing.rows}
    fits = (row for row in rows.get("trend_fits", []) if row.values["annual_trend"] is not None)
    fitted = {sheet_key(row)[1:] for row in fits if row.values["is_chosen"]}
    rows["trend_data"] = [r for r in rows.get("trend_data", []) if sheet_key(r)[1:] in fitted]
    return replace(filing, rows={name: own for name, own in rows.items() if own}, cache={})
