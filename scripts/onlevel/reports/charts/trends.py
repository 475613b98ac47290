"""Each series of trend data, with its chosen fit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from onlevel.reports.charts import style
from onlevel.reports.charts.chart import Chart, Spec
from onlevel.reports.charts.scope import Coverage, details_of, pages
from onlevel.reports.filing import Filing, Record
from onlevel.reports.formats import in_brief

# Any other series follows these.
ORDER = ("frequency", "severity", "loss_cost", "pure_premium", "average_premium")
PARTS_IN_YEAR = {"H": 2, "Q": 4}
# The pixels that a year needs for its label.
ROOM_FOR_YEAR = 36
MARKERS = {
    "In the chosen fit": ("circle", style.NAVY),
    "Not in it": ("circle", "white"),
    "Left out": ("cross", style.ORANGE),
}
NOTE = "The line is the chosen exponential fit, with its yearly trend. Scales need not reach 0."


@dataclass(frozen=True)
class Panel:
    coverage: str
    series: str
    points: list[Record]
    summary: str


def charts(filing: Filing) -> Iterator[Chart]:
    for segment in details_of(filing, "trend_data", lambda row: row["value"] is not None):
        panels = [panel for coverage in segment.coverages for panel in _panels(filing, coverage)]
        # So that a coverage fills whole rows where it can.
        columns = next((n for n in (4, 3) if len(panels) % n == 0), min(2, len(panels)))
        title = f"{segment.label}: trend data and fits"
        for heading, shown in pages(title, panels, columns * 3):
            description = " ".join(f"{p.coverage}, {p.series}: {p.summary}." for p in shown)
            yield Chart(heading, segment.code, _spec(shown, columns, segment.notes), description)


def _panels(filing: Filing, coverage: Coverage) -> Iterator[Panel]:
    names = {row["series"] for row in coverage.details}
    for name in [*(name for name in ORDER if name in names), *sorted(names - set(ORDER))]:
        points = [row for row in coverage.details if row["series"] == name]
        keys = {key: points[0][key] for key in ("segment", "coverage", "series")}
        fits = (row.values for row in filing.matching(filing.rows.get("trend_fits", []), keys))
        chosen = next((fit for fit in fits if fit["is_chosen"]), None)
        yield Panel(coverage.label, filing.label("series", name), points, _summary(chosen))


def _summary(fit: Record | None) -> str:
    if fit is None or fit["annual_trend"] is None:
        return "No fit"
    words = f"{in_brief(fit['annual_trend'], 'change2')}"
    if fit["r_squared"] is not None:
        words += f", R² {in_brief(fit['r_squared'], 'factor')}"
    return words


def _time(point: Record) -> float:
    """A year is at its own tick, and its halves or quarters start from there."""
    part = str(point["part"]).upper()
    parts = PARTS_IN_YEAR.get(part[:1])
    return int(point["period"]) + ((int(part[1]) - 1) / parts if parts else 0)


def _marker(point: Record) -> str:
    inside, outside, left_out = MARKERS
    if point["trend_point_excluded"]:
        return left_out
    return outside if point["fitted_value"] is None else inside


def _values(panels: Sequence[Panel]) -> Iterator[Spec]:
    for number, panel in enumerate(panels):
        for point in panel.points:
            yield {
                "panel": number,
                "time": _time(point),
                "value": style.plotted(point["value"]),
                "fitted": style.plotted(point["fitted_value"]),
                "series": _marker(point),
            }
        yield {"panel": number, "summary": panel.summary}


def _spec(panels: Sequence[Panel], columns: int, notes: list[str]) -> Spec:
    width = style.WIDTH // columns - 60
    years = sorted({int(point["period"]) for panel in panels for point in panel.points})
    ticks = years[:: -(-len(years) // (width // ROOM_FOR_YEAR))]
    year_axis = {"title": None, "format": "d", "values": ticks, "grid": False, "labelFlush": False}
    value_axis = {"title": None, "format": ",~f", "tickCount": 4, "domain": False}
    scale = {"zero": False, "nice": False, "padding": 8}
    x = {"field": "time", "type": "quantitative", "axis": year_axis, "scale": scale}
    y = {"type": "quantitative", "axis": value_axis, "scale": scale}
    values = list(_values(panels))
    used = {value.get("series") for value in values}
    shapes = style.markers({name: marker for name, marker in MARKERS.items() if name in used})
    if all(point["fitted_value"] is not None for panel in panels for point in panel.points):
        shapes = {channel: encoding | {"legend": None} for channel, encoding in shapes.items()}
    layers = [
        {
            "transform": [{"filter": "isValid(datum.fitted)"}],
            "mark": {"type": "line", "color": style.ORANGE, "strokeWidth": 1.8},
            "encoding": {"x": x, "y": y | {"field": "fitted"}},
        },
        {
            "transform": [{"filter": "isValid(datum.value)"}],
            "mark": style.POINT | {"size": 22},
            "encoding": {"x": x, "y": y | {"field": "value"}, **shapes},
        },
        {
            "transform": [{"filter": "isValid(datum.summary)"}],
            "mark": {"type": "text", "x": 0, "y": -10, "align": "left", "color": style.GREY},
            "encoding": {"text": {"field": "summary"}},
        },
    ]
    spec = style.panels(values, columns, {"width": width, "height": 100, "layer": layers})
    headings = [
        [*style.wrapped(panel.coverage, width // 5, 1), *style.wrapped(panel.series, width // 5, 1)]
        for panel in panels
    ]
    return style.finished(spec, [NOTE, *notes], headings=headings)
