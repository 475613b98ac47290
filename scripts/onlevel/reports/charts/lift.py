"""The holdout's losses against what the GLM and the present manual expect."""

from collections.abc import Iterator

from onlevel.reports.charts import style
from onlevel.reports.charts.chart import Chart, Spec
from onlevel.reports.charts.scope import segments_of
from onlevel.reports.filing import Filing, Record
from onlevel.reports.formats import in_brief

MARKERS = {
    "Actual": ("diamond", style.NAVY),
    "GLM": ("square", style.ORANGE),
    "Present manual": ("circle", "white"),
}
PANELS = {
    "By the GLM": {"Actual": "glm_actual", "GLM": "glm_expected"},
    "By the present manual": {"Actual": "manual_actual", "Present manual": "manual_expected"},
    "By the GLM over the manual": {
        "Actual": "double_actual",
        "GLM": "double_glm",
        "Present manual": "double_manual",
    },
}


def charts(filing: Filing) -> Iterator[Chart]:
    for segment in segments_of(filing, "glm_lift", "glm_share"):
        for coverage in segment.coverages:
            glm, manual = (coverage.total[f"{name}_gini"] for name in ("glm", "manual"))
            if glm is None:
                continue
            words = (
                f"The Gini is {in_brief(glm, 'factor')} by the GLM, "
                f"and {in_brief(manual, 'factor')} by the present manual."
            )
            notes = ["The holdout, from the lowest rates to the highest."]
            title = f"{filing.name_of(coverage.total)}: lift against the present manual"
            spec = _lift(coverage.details, [*notes, words, *segment.notes])
            yield Chart(
                title, segment.code, spec, words, keys={"coverage": coverage.total["coverage"]}
            )


def _lift(rows: list[Record], notes: list[str]) -> Spec:
    values = [
        {"panel": panel, "tenth": row["place"], "series": series, "rate": float(row[column])}
        for panel, columns in enumerate(PANELS.values())
        for series, column in columns.items()
        for row in rows
        if row[column] is not None
    ]
    position = {
        "x": {
            "field": "tenth",
            "type": "quantitative",
            "title": "Tenth of the exposure",
            "scale": {"domain": [0.5, 10.5], "nice": False, "zero": False},
            "axis": {"values": list(range(1, 11)), "format": "d", "grid": False},
        },
        "y": {"field": "rate", "type": "quantitative", "title": "Relative to the mean"},
    }
    line = {"type": "line", "color": style.GREY, "strokeWidth": 1}
    layers = [
        {"mark": line, "encoding": position | {"detail": {"field": "series"}}},
        {"mark": style.POINT | {"size": 45}, "encoding": position | style.markers(MARKERS)},
    ]
    spec = style.panels(values, len(PANELS), {"width": 190, "height": 170, "layer": layers})
    spec["resolve"]["scale"]["y"] = "shared"
    return style.finished(spec, notes, headings=[[heading] for heading in PANELS])
