"""The change that experience indicates, its complement, and where credibility puts the result."""

from collections.abc import Iterator

from onlevel.reports.charts import style
from onlevel.reports.charts.chart import Chart, Spec
from onlevel.reports.charts.scope import Coverage, Segment, segments_of
from onlevel.reports.filing import Filing
from onlevel.reports.formats import in_brief

# In drawing order: the result is the smallest marker, and shows inside another that it meets.
SERIES = {
    "Experience": ("indicated_change", "square", style.PALE, 130),
    "Complement": ("complement", "circle", "white", 170),
    "Credibility-weighted change": ("credibility_weighted_change", "diamond", style.NAVY, 90),
}


def charts(filing: Filing) -> Iterator[Chart]:
    for segment in segments_of(filing, "rate_level", "on_level_earned_premium"):
        title = f"{segment.label}: experience against its complement"
        yield Chart(title, segment.code, _spec(segment), " ".join(map(_words, segment.coverages)))


def _words(coverage: Coverage) -> str:
    total = coverage.total
    return (
        f"{coverage.label}: experience {in_brief(total['indicated_change'], 'change1') or 'none'}"
        f" and complement {in_brief(total['complement'], 'change2') or 'none'}"
        f" give {_result(coverage)}."
    )


def _result(coverage: Coverage) -> str:
    change = in_brief(coverage.total["credibility_weighted_change"], "change1")
    return f"{change} at credibility {in_brief(coverage.total['credibility'], 'factor')}"


def _spec(segment: Segment) -> Spec:
    values = [
        {
            "row": row,
            "series": series,
            "change": style.plotted(coverage.total[column]),
            "size": size,
            "result": _result(coverage) if column == "credibility_weighted_change" else None,
        }
        for row, coverage in enumerate(segment.coverages)
        for series, (column, _, _, size) in SERIES.items()
    ]
    names = [style.wrapped(coverage.label, 34) for coverage in segment.coverages]
    axis = {"title": "Rate level change", "format": "+,.1~%", "tickCount": 6}
    axis |= {"labelExpr": "datum.value == 0 ? '0%' : datum.label", "labelFlush": False}
    x = {"field": "change", "type": "quantitative", "axis": axis, "scale": {"padding": 12}}
    y, step = style.named_rows(names)
    shapes = style.markers({name: (shape, fill) for name, (_, shape, fill, _) in SERIES.items()})
    layers = [
        {"mark": {"type": "rule", "color": style.GREY}, "encoding": {"x": {"datum": 0}}},
        {
            "mark": {"type": "line", "color": style.GREY, "strokeWidth": 1.5},
            "encoding": {"x": x, "y": y, "detail": {"field": "row"}},
        },
        {
            "mark": style.POINT,
            "encoding": {"x": x, "y": y, "size": {"field": "size", "scale": None}, **shapes},
        },
        style.beside(y, "result"),
    ]
    width = style.WIDTH - 180 - 5 * max(len(line) for lines in names for line in lines)
    spec = {"data": {"values": values}, "width": width, "height": {"step": step}, "layer": layers}
    return style.finished(spec, segment.notes, names=names)
