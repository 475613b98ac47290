"""Each territory's present relativity against the indicated one."""

from collections.abc import Iterator, Sequence

from onlevel.reports.charts import style
from onlevel.reports.charts.chart import Chart, Spec
from onlevel.reports.charts.scope import Coverage, pages, segments_of
from onlevel.reports.filing import Filing, Record
from onlevel.reports.formats import in_brief

SERIES = {"Current": "premium_relativity", "Indicated": "combined_relativity"}
# More territories than this are points of a scatter plot, without their names.
MOST_NAMED = 20
PAGE_HEIGHT = 700


def charts(filing: Filing) -> Iterator[Chart]:
    for segment in segments_of(filing, "territory_deviation", "written_exposure"):
        title = f"{segment.label}: current against indicated territory relativities"
        codes = {row["territory"] for coverage in segment.coverages for row in coverage.details}
        ordered = sorted(codes, key=lambda code: filing.order("territory", code))
        names = {code: style.wrapped(filing.label("territory", code), 20) for code in ordered}
        is_named = len(codes) <= MOST_NAMED
        height = style.named_rows(list(names.values()))[1] * len(codes) if is_named else 260
        size = 2 * max(1, PAGE_HEIGHT // (height + 70))
        for heading, coverages in pages(title, segment.coverages, size):
            spec = (
                _by_name(coverages, names, segment.notes)
                if is_named
                else _scatter(filing, coverages, segment.notes)
            )
            words = (f"{c.label}: {'; '.join(_extremes(filing, c))}." for c in coverages)
            yield Chart(heading, segment.code, spec, " ".join(words))


def _extremes(filing: Filing, coverage: Coverage) -> list[str]:
    rows = [row for row in coverage.details if row["indicated_deviation"] is not None]
    rows.sort(key=lambda row: row["indicated_deviation"])
    if not rows:
        return ["No deviation is indicated"]
    return [
        f"{word} deviation {_deviation(row)}, in {filing.label('territory', row['territory'])}"
        for word, row in (("Highest", rows[-1]), ("Lowest", rows[0]))
    ]


def _deviation(row: Record) -> str:
    return in_brief(row["indicated_deviation"], "change2") or "n/a"


def _by_name(coverages: Sequence[Coverage], names: dict[str, list[str]], notes: list[str]) -> Spec:
    values = [
        {
            "panel": panel,
            "row": list(names).index(row["territory"]),
            "series": series,
            "relativity": style.plotted(row[column]),
            "deviation": _deviation(row) if series == "Indicated" else None,
        }
        for panel, coverage in enumerate(coverages)
        for row in coverage.details
        for series, column in SERIES.items()
    ]
    columns = min(2, len(coverages))
    longest = max(len(line) for lines in names.values() for line in lines)
    width = style.WIDTH // columns - 80 - 6 * longest
    axis = {"title": None, "tickCount": 4}
    scale = {"zero": False, "padding": 12}
    x = {"field": "relativity", "type": "quantitative", "axis": axis, "scale": scale}
    y, step = style.named_rows(list(names.values()))
    shapes = style.markers({"Current": ("circle", "white"), "Indicated": ("diamond", style.NAVY)})
    layers = [
        {"mark": {"type": "rule", "color": style.GREY}, "encoding": {"x": {"datum": 1}}},
        {
            "mark": {"type": "line", "color": style.GREY, "strokeWidth": 1.5},
            "encoding": {"x": x, "y": y, "detail": {"field": "row"}},
        },
        {"mark": style.POINT | {"size": 100}, "encoding": {"x": x, "y": y, **shapes}},
        style.beside(y, "deviation"),
    ]
    spec = style.panels(
        values, columns, {"width": width, "height": {"step": step}, "layer": layers}
    )
    spec["resolve"]["scale"]["x"] = "shared"
    spec["resolve"]["axis"] = {"x": "independent"}
    return style.finished(
        spec,
        ["The average relativity is 1. The figure beside each is its indicated deviation.", *notes],
        headings=[style.wrapped(coverage.label, width // 5) for coverage in coverages],
        names=list(names.values()),
    )


def _scatter(filing: Filing, coverages: Sequence[Coverage], notes: list[str]) -> Spec:
    columns = min(2, len(coverages))
    width = style.WIDTH // columns - 70
    values: list[Spec] = []
    for panel, coverage in enumerate(coverages):
        points = [{s: style.plotted(row[c]) for s, c in SERIES.items()} for row in coverage.details]
        drawn = [value for point in points for value in point.values() if value is not None]
        ends = (min(drawn, default=0), max(drawn, default=1))
        words = [style.wrapped(text, width // 5, 1)[0] for text in _extremes(filing, coverage)]
        values += [point | {"panel": panel} for point in points]
        values += [{"panel": panel, "is_end": True, **dict.fromkeys(SERIES, end)} for end in ends]
        values.append({"panel": panel, "extremes": words})
    position = {
        channel: {
            "field": series,
            "type": "quantitative",
            "title": f"{series} relativity",
            "scale": {"zero": False, "padding": 8},
            "axis": {"tickCount": 6},
        }
        for channel, series in zip("xy", SERIES, strict=True)
    }
    layers = [
        {
            "transform": [{"filter": "datum.is_end"}],
            "mark": {"type": "line", "color": style.ORANGE, "strokeDash": [5, 3]},
            "encoding": position,
        },
        {
            "transform": [{"filter": "!datum.is_end"}],
            "mark": {"type": "circle", "color": style.NAVY, "opacity": 0.55, "size": 24},
            "encoding": position,
        },
        {
            "transform": [{"filter": "isValid(datum.extremes)"}],
            "mark": {"type": "text", "x": 0, "y": -22, "align": "left", "color": style.GREY},
            "encoding": {"text": {"field": "extremes"}},
        },
    ]
    spec = style.panels(values, columns, {"width": width, "height": 230, "layer": layers})
    return style.finished(
        spec,
        ["Each point is a territory. Above the dashed line, a rise is indicated.", *notes],
        headings=[style.wrapped(coverage.label, width // 6) for coverage in coverages],
    )
