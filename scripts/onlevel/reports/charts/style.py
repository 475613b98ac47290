"""What all charts share. Series differ in shape and lightness, so that colour is never needed."""

import textwrap
from collections.abc import Mapping, Sequence
from decimal import Decimal

from onlevel.reports.charts.chart import Spec

WIDTH = 680
NAVY, PALE, ORANGE, INK, GREY = "#17406d", "#a9c5e2", "#b8500a", "#1b2430", "#566170"

CONFIG: Spec = {
    # vl-convert measures text in Liberation Sans, and the next two have the same widths.
    "font": "Liberation Sans, Arial, Helvetica, sans-serif",
    # The picture has one description, not one for each mark.
    "aria": False,
    "view": {"stroke": None},
    "axis": {
        "labelFontSize": 11,
        "labelColor": INK,
        "labelLimit": 0,
        "titleFontSize": 11,
        "titleColor": GREY,
        "titleFontWeight": "normal",
        "gridColor": "#e6e9ed",
        "domainColor": "#aab2bd",
        "tickColor": "#aab2bd",
    },
    "legend": {
        "orient": "top",
        "title": None,
        "offset": 10,
        "columnPadding": 16,
        "labelFontSize": 11,
        "labelColor": INK,
        "labelLimit": 0,
        "symbolOpacity": 1,
    },
    "text": {"fontSize": 10, "color": INK},
    "title": {
        "anchor": "start",
        "orient": "bottom",
        "offset": 12,
        "fontSize": 10.5,
        "fontWeight": "normal",
        "color": GREY,
    },
}
# For a chart that is no taller than the table beside it.
SMALL = CONFIG | {
    "padding": 1,
    "axis": CONFIG["axis"] | {"titlePadding": 1, "tickSize": 3},
    "legend": CONFIG["legend"] | {"orient": "right", "offset": 12, "rowPadding": 1},
    "title": CONFIG["title"] | {"offset": 2},
}

POINT = {"type": "point", "stroke": NAVY, "strokeWidth": 1.2, "opacity": 1}
BAR = {"type": "bar", "stroke": NAVY, "strokeWidth": 0.6, "height": {"band": 0.7}}


def finished(spec: Spec, notes: Sequence[str], **names: Sequence[Sequence[str]]) -> Spec:
    """`names` are lists of labels, each as its lines, which the data refers to by position.

    So a user's text is never part of an expression, and two things may have the same label.
    """
    lines = textwrap.wrap(" ".join(notes), 130)
    return {
        "config": CONFIG,
        "params": [{"name": name, "value": labels} for name, labels in names.items()],
        **({"title": {"text": lines}} if lines else {}),
        **spec,
    }


def panels(values: list[Spec], columns: int, panel: Spec) -> Spec:
    """One small chart for each `panel` of the data, under its label among the `headings`."""
    header = {
        "title": None,
        "labelExpr": "headings[datum.value]",
        "labelAnchor": "start",
        "labelFontSize": 11.5,
        "labelFontWeight": "bold",
        "labelColor": INK,
        "labelLineHeight": 14,
        "labelPadding": 4,
    }
    return {
        "data": {"values": values},
        "facet": {"field": "panel", "type": "ordinal", "header": header},
        "columns": columns,
        "spacing": {"row": 18, "column": 18},
        "spec": panel,
        "resolve": {"scale": {"x": "independent", "y": "independent"}},
    }


def markers(series: Mapping[str, tuple[str, str]]) -> Spec:
    """The encoding of the field `series`, from each one's shape and fill."""
    shapes, fills = zip(*series.values(), strict=True)
    return {
        channel: {"field": "series", "scale": {"domain": list(series), "range": list(choices)}}
        for channel, choices in (("shape", shapes), ("fill", fills))
    }


def named_rows(names: Sequence[Sequence[str]]) -> tuple[Spec, int]:
    """The encoding of the field `row`, which is a position among `names`, and a row's height."""
    axis = {
        "title": None,
        "ticks": False,
        "domain": False,
        "labelPadding": 8,
        "labelExpr": "names[datum.value]",
        "labelLineHeight": 12,
        # Vega puts the first line of a label level with its row, and not the middle one.
        "labelOffset": {"expr": "-6 * (length(names[datum.value]) - 1)"},
    }
    return {"field": "row", "type": "ordinal", "axis": axis}, 10 + 12 * max(map(len, names))


def change_axis(title: str | None) -> Spec:
    """Signed percentages, with a plain zero."""
    zero = "datum.value == 0 ? '0%' : datum.label"
    return {
        "title": title,
        "format": "+,.2~%",
        "tickCount": 4,
        "labelExpr": zero,
        "labelFlush": False,
    }


def beside(row: Spec, field: str) -> Spec:
    """A layer that prints a field to the right of its row."""
    return {
        "transform": [{"filter": f"isValid(datum.{field})"}],
        "mark": {"type": "text", "x": "width", "dx": 8, "align": "left", "fontSize": 11},
        "encoding": {"y": row, "text": {"field": field}},
    }


def wrapped(label: str, width: int, most_lines: int = 3) -> list[str]:
    # An SVG file cannot hold control characters.
    text = "".join(letter if letter.isprintable() else " " for letter in label)
    return textwrap.wrap(text, width, max_lines=most_lines, placeholder="…") or [""]


def plotted(value: Decimal | None) -> float | None:
    return None if value is None else float(value)
