"""Each year's projected loss ratio, against that of all years and the permissible one."""

from collections.abc import Iterator, Sequence

from onlevel.reports.charts import style
from onlevel.reports.charts.chart import Chart, Spec
from onlevel.reports.charts.scope import Coverage, pages, segments_of
from onlevel.reports.filing import Filing
from onlevel.reports.formats import in_brief

LEVELS = {"All years": "projected_loss_ratio", "Permissible": "permissible_loss_ratio"}
# The pixels that a year needs for its label to lie flat.
ROOM_FOR_YEAR = 28


def charts(filing: Filing) -> Iterator[Chart]:
    for segment in segments_of(filing, "rate_level", "on_level_earned_premium"):
        years = max(len(coverage.details) for coverage in segment.coverages)
        columns = min(len(segment.coverages), 3 if years <= 6 else 2 if years <= 10 else 1)
        title = f"{segment.label}: projected loss ratios by year"
        for heading, coverages in pages(title, segment.coverages, columns * 3):
            description = " ".join(f"{c.label}: {_summary(c)}." for c in coverages)
            spec = _spec(coverages, columns, years, segment.notes)
            yield Chart(heading, segment.code, spec, description)


def _summary(coverage: Coverage) -> str:
    actual, permissible = (in_brief(coverage.total[c], "percent2") for c in LEVELS.values())
    return f"{actual or 'No ratio'} against {permissible or 'no'} permissible"


def _values(coverages: Sequence[Coverage]) -> Iterator[Spec]:
    for panel, coverage in enumerate(coverages):
        for row in coverage.details:
            ratio = style.plotted(row["projected_loss_ratio"])
            yield {"panel": panel, "year": row["period"], "ratio": ratio}
        for series, column in LEVELS.items():
            yield {"panel": panel, "series": series, "ratio": style.plotted(coverage.total[column])}
        yield {"panel": panel, "summary": _summary(coverage)}


def _spec(coverages: Sequence[Coverage], columns: int, years: int, notes: list[str]) -> Spec:
    width = style.WIDTH // columns - 62
    year_axis = {"title": None, "ticks": False, "labelPadding": 5, "labelFontSize": 10}
    year_axis |= {"labelAngle": 0 if width / years >= ROOM_FOR_YEAR else -90}
    x = {"field": "year", "type": "ordinal", "axis": year_axis, "scale": {"paddingInner": 0.3}}
    ratio_axis = {"title": None, "format": ",.1~%", "tickCount": 4, "domain": False}
    y = {"field": "ratio", "type": "quantitative", "axis": ratio_axis}
    lines = {
        channel: {"field": "series", "scale": {"domain": list(LEVELS), "range": choices}}
        for channel, choices in (
            ("stroke", [style.NAVY, style.ORANGE]),
            ("strokeDash", [[1, 0], [5, 3]]),
        )
    }
    lines["stroke"]["legend"] = {"symbolType": "stroke", "symbolSize": 500}
    layers = [
        {
            "transform": [{"filter": "isValid(datum.year)"}],
            "mark": {"type": "bar", "color": style.PALE, "invalid": "break-paths-show-domains"},
            "encoding": {"x": x, "y": y | {"stack": None}},
        },
        {
            # A year without premium must not look like a year without losses.
            "transform": [{"filter": "isValid(datum.year) && !isValid(datum.ratio)"}],
            "mark": {"type": "text", "text": "n/a", "y": "height", "dy": -8},
            "encoding": {"x": x},
        },
        {
            "transform": [{"filter": "isValid(datum.series)"}],
            "mark": {"type": "rule", "strokeWidth": 1.8},
            "encoding": {"y": y, **lines},
        },
        {
            "transform": [{"filter": "isValid(datum.summary)"}],
            "mark": {"type": "text", "x": 0, "y": -12, "align": "left", "color": style.GREY},
            "encoding": {"text": {"field": "summary"}},
        },
    ]
    headings = [style.wrapped(coverage.label, (width + 20) // 5) for coverage in coverages]
    panel = {"width": width, "height": 120, "layer": layers}
    spec = style.panels(list(_values(coverages)), columns, panel)
    scales = ["Each coverage has its own scale."] if len(coverages) > 1 else []
    return style.finished(spec, scales + notes, headings=headings)
