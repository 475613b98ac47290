"""A filing's charts. Each kind is a module that turns the marts' rows into Vega-Lite."""

from onlevel.reports.charts import credibility, development, loss_ratios, relativities, trends
from onlevel.reports.charts.chart import Chart, svg_of
from onlevel.reports.filing import Filing

__all__ = ["Chart", "charts_of", "svg_of"]

KINDS = (
    loss_ratios.charts,
    credibility.charts,
    relativities.charts,
    development.charts,
    trends.charts,
)


def charts_of(filing: Filing) -> list[Chart]:
    """Those of the whole filing first, and then each segment's together."""
    if "charts" not in filing.cache:
        filing.cache["charts"] = sorted(
            (chart for kind in KINDS for chart in kind(filing)),
            key=lambda chart: filing.order("segment", chart.segment) if chart.segment else (),
        )
    charts: list[Chart] = filing.cache["charts"]
    return charts
