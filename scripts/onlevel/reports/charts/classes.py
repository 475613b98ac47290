"""Each rating variable's exposure and relativities, and the policies by their change."""

from collections.abc import Iterator
from itertools import groupby, islice

from onlevel.reports.charts import style
from onlevel.reports.charts.chart import Chart, Spec
from onlevel.reports.charts.scope import details_of, largest, segments_of
from onlevel.reports.filing import Filing, Record
from onlevel.reports.formats import in_brief

Series = dict[str, tuple[str, str, str, int]]

# In drawing order, so that the selection shows inside any marker that it meets.
SERIES = {
    "Present": ("current_relativity", "circle", "white", 150),
    "One-way": ("one_way_relativity", "triangle-up", style.PALE, 70),
    "Indicated": ("indicated_relativity", "square", style.PALE, 80),
    "Selected": ("selected_relativity", "diamond", style.NAVY, 70),
}
BARS = {"Before limits": ("uncapped_count", style.PALE), "Proposed": ("policy_count", style.NAVY)}
ENDS = ("lower_bound", "upper_bound")
# What is off the scale: its name, the pixels beyond the edge that keep the two apart, and its look.
ARROWS: dict[str, tuple[str, int, Spec]] = {
    "line": ("a line", -3, {"fill": style.ORANGE, "stroke": style.ORANGE, "size": 60}),
    "point": ("a one-way relativity", 6, {"fill": style.PALE, "size": 60}),
}
SIDES = {"left": -1, "right": 1}
MOST_LEVELS = 30
MOST_CHARTS = 40


def charts(filing: Filing) -> Iterator[Chart]:
    yield from islice(variable_charts(filing), MOST_CHARTS)
    yield from histograms(filing)
    yield from whole_policy_histograms(filing)


def variable_charts(filing: Filing) -> Iterator[Chart]:
    keys = ("segment", "coverage", "row_key")
    fits = {
        tuple(r.values[k] for k in keys): r.values for r in filing.rows.get("glm_relativities", [])
    }
    for segment in details_of(filing, "class_relativities", lambda _: True):
        for coverage in segment.coverages:
            for variable, group in groupby(coverage.details, lambda row: row["variable"]):
                every = list(group)
                rows = largest(every, lambda row: row["exposure"], MOST_LEVELS)
                bounds = [fits.get(tuple(row[key] for key in keys), {}) for row in rows]
                # Beside its table, a chart is small and says only what its axes do not.
                is_small = filing.for_filing
                notes = ["Bars are exposure."] * (not is_small) + [*segment.notes]
                series = dict(SERIES)
                if is_small and rows[0]["is_sized"]:
                    del series["One-way"]
                if any(bound.get("lower_bound") is not None for bound in bounds):
                    notes.append("A line is the GLM's 95% interval.")
                notes += [f"These are the {len(rows)} largest levels."] * (len(rows) < len(every))
                words = ", ".join(
                    f"{row['level']} from {in_brief(row['current_relativity'], 'factor')} "
                    f"to {in_brief(row['selected_relativity'], 'factor')}"
                    for row in rows
                )
                title = f"{filing.name_of(rows[0])}: relativities of {variable}"
                own = {key: rows[0][key] for key in ("coverage", "variable")}
                spec = _levels(rows, bounds, notes, series, is_small=is_small)
                yield Chart(title, segment.code, spec, words, keys=own)


def scale_of(rated: list[float], others: list[float]) -> tuple[float, float]:
    """It has every rated relativity, and those `others` that would not crowd them together."""
    low, high = min(rated), max(rated)
    reach = max(high - low, high / 2)
    near = [*rated, *(value for value in others if low - reach <= value <= high + reach)]
    low, high = min(near), max(near)
    margin = (high - low or high or 1) / 20
    return max(low - margin, 0) if low >= 0 else low - margin, high + margin


def _arrows(
    kind: str, figures: list[tuple[int, float | None]], low: float, high: float
) -> list[Spec]:
    """One at the edge for each figure, given with its row, that lies off the scale."""
    return [
        {"row": place, "cut": kind}
        | ({"side": "left", "edge": low} if value < low else {"side": "right", "edge": high})
        for place, value in figures
        if value is not None and not low <= value <= high
    ]


def _levels(
    rows: list[Record], bounds: list[Record], notes: list[str], drawn: Series, *, is_small: bool
) -> Spec:
    values: list[Spec] = [
        {"row": place, "series": series, "relativity": style.plotted(row[column]), "size": size}
        for place, row in enumerate(rows)
        for series, (column, _, _, size) in drawn.items()
    ]
    points = [value for value in values if value["relativity"] is not None]
    ends = [float(b[end]) for b in bounds for end in ENDS if b.get(end) is not None]
    low, high = scale_of(
        [1, *(p["relativity"] for p in points if p["series"] != "One-way")],
        [*ends, *(p["relativity"] for p in points)],
    )
    lines: list[Spec] = [
        {"row": place, "exposure": float(row["exposure"])}
        | {name: style.plotted(bound.get(name)) for name in ENDS}
        for place, (row, bound) in enumerate(zip(rows, bounds, strict=True))
    ]
    arrows = [
        *_arrows("line", [(line["row"], line[end]) for line in lines for end in ENDS], low, high),
        *_arrows("point", [(point["row"], point["relativity"]) for point in points], low, high),
    ]
    if cut := dict.fromkeys(ARROWS[arrow["cut"]][0] for arrow in arrows):
        notes = [*notes, f"An arrowhead marks {' or '.join(cut)} off the scale."]
    values = [v for v in values if v["relativity"] is None or low <= v["relativity"] <= high]
    values += lines + arrows
    names = [style.wrapped(row["level"], 26, 1) for row in rows]
    y, step = style.named_rows(names)
    scale = {"domain": [low, high], "nice": False, "zero": False}
    x = {"type": "quantitative", "title": "Relativity", "scale": scale, "axis": {"tickCount": 6}}
    shapes = style.markers({name: (shape, fill) for name, (_, shape, fill, _) in drawn.items()})
    row = y | {"axis": None}
    exposure = {"field": "exposure", "type": "quantitative", "title": "Exposure"}
    bars = {
        "transform": [{"filter": "isValid(datum.exposure)"}],
        "mark": {"type": "bar", "color": style.PALE, "height": {"band": 0.7}},
        "encoding": {"y": y, "x": exposure | {"axis": {"tickCount": 2, "format": "~s"}}},
    }
    layers = [
        {"mark": {"type": "rule", "color": style.GREY}, "encoding": {"x": {"datum": 1}}},
        {
            "transform": [{"filter": "isValid(datum.upper_bound)"}],
            "mark": {"type": "rule", "color": style.ORANGE, "strokeWidth": 2, "clip": True},
            "encoding": {
                "y": row,
                "x": x | {"field": "lower_bound"},
                "x2": {"field": "upper_bound"},
            },
        },
        {
            "transform": [{"filter": "isValid(datum.series)"}],
            "mark": style.POINT | {"invalid": "break-paths-show-domains"},
            "encoding": {"y": row, "x": x | {"field": "relativity"}, **shapes}
            | {"size": {"field": "size", "scale": None}},
        },
    ]
    layers += [
        {
            "transform": [{"filter": f"datum.cut == '{kind}' && datum.side == '{side}'"}],
            "mark": style.POINT
            | ARROWS[kind][2]
            | {"shape": f"triangle-{side}", "xOffset": ARROWS[kind][1] * SIDES[side]},
            "encoding": {"y": row, "x": x | {"field": "edge"}},
        }
        for kind, side in dict.fromkeys((arrow["cut"], arrow["side"]) for arrow in arrows)
    ]
    # A small chart gives up to long names what they need, so that it stays beside its table.
    longest = max(len(name) for [name] in names)
    step, narrow, wide = (14, 60, min(300, 350 - 6 * longest)) if is_small else (step, 110, 420)
    height = {"height": {"step": step}}
    panels = [bars | height | {"width": narrow}, {"layer": layers, "width": wide} | height]
    spec: Spec = {
        "data": {"values": values},
        "hconcat": panels,
        "resolve": {"scale": {"y": "shared"}},
    }
    if is_small:
        spec["config"] = style.SMALL
    return style.finished(spec, notes, names=names)


def histograms(filing: Filing) -> Iterator[Chart]:
    return _histograms(filing, "policy_change_bands")


def whole_policy_histograms(filing: Filing) -> Iterator[Chart]:
    return _histograms(filing, "impact_bands")


def _histograms(filing: Filing, exhibit: str) -> Iterator[Chart]:
    for segment in segments_of(filing, exhibit, "current_premium"):
        for coverage in segment.coverages:
            rows = coverage.details
            is_limited = any(row["uncapped_count"] != row["policy_count"] for row in rows)
            drawn = dict(list(BARS.items())[not is_limited :])
            values = [
                {"from": row["place"] / 100, "series": series, "policies": float(row[column])}
                | {"start": (row["place"] + 0.3 + 4.4 * index / len(drawn)) / 100}
                | {"end": (row["place"] + 0.3 + 4.4 * (index + 1) / len(drawn)) / 100}
                for row in rows
                for index, (series, (column, _)) in enumerate(drawn.items())
            ]
            colours = {"domain": list(drawn), "range": [colour for _, colour in drawn.values()]}
            axis = style.change_axis("Change in premium") | {"tickCount": 10}
            encoding = {
                "x": {"field": "start", "type": "quantitative", "axis": axis},
                "x2": {"field": "end"},
                "y": {"field": "policies", "type": "quantitative", "title": "Policies"},
                "y2": {"datum": 0},
                "fill": {"field": "series", "scale": colours},
            }
            spec = {"data": {"values": values}, "mark": "rect", "encoding": encoding}
            notes = [
                "Changes beyond -50% or +100% would be in the outermost bands.",
                *segment.notes,
            ]
            subject = "policies" if coverage.label else "whole policies"
            yield Chart(
                f"{filing.name_of(rows[0])}: {subject} by their change",
                segment.code,
                style.finished(spec | {"width": style.WIDTH - 80, "height": 160}, notes),
                ", ".join(f"{row['row_key']}: {row['policy_count']:,.0f}" for row in rows),
                exhibit=exhibit,
                keys={"coverage": rows[0]["coverage"]} if coverage.label else {},
            )
