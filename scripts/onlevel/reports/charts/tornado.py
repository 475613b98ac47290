"""How far a step in each assumption moves the indication, with the widest swing on top."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from onlevel.reports.charts import style
from onlevel.reports.charts.chart import Chart, Spec
from onlevel.reports.charts.scope import Coverage, details_of, pages
from onlevel.reports.filing import Filing, Record
from onlevel.reports.formats import formatted, in_brief

SERIES = {"Step down": ("effect_down", style.PALE), "Step up": ("effect_up", style.NAVY)}
NOTE = (
    "A bar is the move of the indication, in points, for a step in one assumption alone. A step "
    "is in points too, but is a share of the development factors and of the credibility standard."
)


def charts(filing: Filing) -> Iterator[Chart]:
    for segment in details_of(filing, "sensitivity", lambda _: True):
        title = f"{segment.label}: sensitivity of the indications"
        for heading, coverages in pages(title, segment.coverages, 6):
            words = " ".join(_words(filing, coverage) for coverage in coverages)
            yield Chart(heading, segment.code, _spec(filing, coverages, segment.notes), words)


def _widest_first(coverage: Coverage) -> list[Record]:
    def swing(row: Record) -> Decimal:
        return sum((abs(row[column] or 0) for column, _ in SERIES.values()), Decimal(0))

    return sorted(coverage.details, key=swing, reverse=True)


def _name(filing: Filing, row: Record) -> str:
    step = formatted(row["step"], "percent1").replace(".0%", "%")
    return f"{filing.label('assumption', row['assumption'])} \N{PLUS-MINUS SIGN}{step}"


def _words(filing: Filing, coverage: Coverage) -> str:
    row = _widest_first(coverage)[0]
    down, up = (in_brief(row[column], "change1") or "n/a" for column, _ in SERIES.values())
    return f"{coverage.label}: the widest is {_name(filing, row)}, at {down} down and {up} up."


def _spec(filing: Filing, coverages: Sequence[Coverage], notes: list[str]) -> Spec:
    rows = [(panel, row) for panel, c in enumerate(coverages) for row in _widest_first(c)]
    names = [style.wrapped(_name(filing, row), 30, 1) for _, row in rows]
    values: list[Spec] = [
        {"panel": panel, "row": place, "series": series, "effect": style.plotted(row[column])}
        for place, (panel, row) in enumerate(rows)
        for series, (column, _) in SERIES.items()
    ]
    # Where both steps move it the same way, the shorter bar must be drawn last.
    values.sort(key=lambda value: -abs(value["effect"] or 0))
    columns = min(2, len(coverages))
    axis = style.change_axis(None)
    x = {"field": "effect", "type": "quantitative", "axis": axis, "stack": None}
    y, _ = style.named_rows(names)
    fills = [fill for _, fill in SERIES.values()]
    fill = {"field": "series", "scale": {"domain": list(SERIES), "range": fills}}
    layers = [
        {
            "transform": [{"filter": "isValid(datum.effect)"}],
            "mark": style.BAR,
            "encoding": {"x": x, "y": y, "fill": fill},
        },
        {
            # A step without a result must not look like one without an effect.
            "transform": [{"filter": "!isValid(datum.effect)"}],
            "mark": {"type": "text", "text": "n/a", "x": "width", "dx": 4, "align": "left"},
            "encoding": {"y": y},
        },
        {"mark": {"type": "rule", "color": style.GREY}, "encoding": {"x": {"datum": 0}}},
    ]
    height = 13 * max(len(coverage.details) for coverage in coverages)
    panel = {"width": style.WIDTH // columns - 180, "height": height, "layer": layers}
    headings = [
        [
            *style.wrapped(coverage.label, style.WIDTH // columns // 10, 1),
            f"Indication {in_brief(coverage.details[0]['change'], 'change1')}",
        ]
        for coverage in coverages
    ]
    scales = ["Each coverage has its own scale."] if len(coverages) > 1 else []
    spec = style.panels(values, columns, panel)
    return style.finished(spec, [NOTE, *scales, *notes], names=names, headings=headings)
