"""A filing's charts. Each kind is a module that turns the marts' rows into Vega-Lite."""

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
from onlevel.reports.filing import Filing

__all__ = ["Chart", "charts_of", "svg_of"]

KINDS = (
    loss_ratios.charts,
    credibility.charts,
    relativities.charts,
    development.charts,
    trends.charts,
    classes.charts,
    lift.charts,
)
# These ask what would change the answer, so they follow the charts that explain it.
CLOSING_KINDS = (waterfall.charts, tornado.charts)


def charts_of(filing: Filing) -> list[Chart]:
    """Those of the whole filing first, then each segment's together, then the closing ones."""
    if "charts" not in filing.cache:
        filing.cache["charts"] = sorted(
            (chart for kind in KINDS for chart in kind(filing)),
            key=lambda chart: filing.order("segment", chart.segment) if chart.segment else (),
        ) + [chart for kind in CLOSING_KINDS for chart in kind(filing)]
    charts: list[Chart] = filing.cache["charts"]
    return charts
