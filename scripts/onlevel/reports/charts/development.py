"""The share of the ultimate that the selected factors expect at each age."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from onlevel.reports.charts import style
from onlevel.reports.charts.chart import Chart, Spec
from onlevel.reports.charts.scope import Coverage, details_of, pages
from onlevel.reports.filing import Filing, Record
from onlevel.reports.formats import in_brief

# Each measure's name, marker and fill.
SERIES = {
    "count": ("Reported claims", "square", style.PALE),
    "loss": ("Reported loss", "diamond", style.NAVY),
    "paid": ("Paid loss", "circle", "white"),
}
MOST_TICKS = 12
NOTE = "Each point is 1 / the cumulative factor at that age, with any selections and tail."


def charts(filing: Filing) -> Iterator[Chart]:
    for segment in details_of(filing, "development_factors", _has_share):
        title = f"{segment.label}: development patterns, as shares of ultimate"
        for heading, coverages in pages(title, segment.coverages, 6):
            description = " ".join(map(_words, coverages))
            yield Chart(heading, segment.code, _spec(coverages, segment.notes), description)


def _has_share(row: Record) -> bool:
    return bool(row["cumulative_factor"])


def _words(coverage: Coverage) -> str:
    youngest = {row["measure"]: row for row in reversed(coverage.details)}
    shares = (
        f"{SERIES[measure][0].lower()} {_percent(row)} at {row['age_months']} months"
        for measure, row in sorted(youngest.items())
    )
    return f"{coverage.label}: {', '.join(shares)}."


def _percent(row: Record) -> str:
    return in_brief(round(1 / Decimal(row["cumulative_factor"]), 3), "percent1")


def _spec(coverages: Sequence[Coverage], notes: list[str]) -> Spec:
    values: list[Spec] = [
        {
            "panel": panel,
            "series": SERIES[row["measure"]][0],
            "age": int(row["age_months"]),
            "share": 1 / float(row["cumulative_factor"]),
        }
        for panel, coverage in enumerate(coverages)
        for row in coverage.details
    ]
    columns = min(2, len(coverages))
    width = style.WIDTH // columns - 62
    ages = sorted({value["age"] for value in values})
    ticks = ages[:: -(-len(ages) // MOST_TICKS)]
    age_axis = {"title": "Age (months)", "values": ticks, "grid": False, "labelFlush": False}
    share_axis = {"title": None, "format": ",.1~%", "tickCount": 4, "domain": False}
    scale = {"zero": False, "nice": False, "padding": 10}
    position = {
        "x": {"field": "age", "type": "quantitative", "axis": age_axis, "scale": scale},
        "y": {"field": "share", "type": "quantitative", "axis": share_axis, "scale": scale},
    }
    drawn = {value["series"] for value in values}
    shapes = style.markers({name: (s, fill) for name, s, fill in SERIES.values() if name in drawn})
    layers = [
        {"mark": {"type": "rule", "color": style.GREY}, "encoding": {"y": {"datum": 1}}},
        {
            "mark": {"type": "line", "color": style.NAVY, "strokeWidth": 1.2},
            "encoding": position | {"detail": {"field": "series"}},
        },
        {"mark": style.POINT | {"size": 45}, "encoding": position | shapes},
    ]
    spec = style.panels(values, columns, {"width": width, "height": 140, "layer": layers})
    headings = [style.wrapped(coverage.label, width // 6) for coverage in coverages]
    return style.finished(spec, [NOTE, *notes], headings=headings)
