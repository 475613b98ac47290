"""The walk from one indication to another, a driver at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import groupby

from onlevel.reports import comparisons
from onlevel.reports.charts import style
from onlevel.reports.charts.chart import Chart, Spec
from onlevel.reports.charts.scope import largest
from onlevel.reports.filing import Filing, Record
from onlevel.reports.formats import in_brief

EXHIBIT = "change_attribution"
MOST_PANELS = 6
FILLS = {"Indication": "white", "Raises it": style.NAVY, "Lowers it": style.PALE}
NOTE = "The drivers are changed in this order. Another order would split the difference otherwise."


@dataclass(frozen=True)
class Walk:
    segment: str
    coverage: str
    steps: list[Record]
    premium: Decimal


def charts(filing: Filing) -> Iterator[Chart]:
    for _, group in groupby(filing.rows.get(EXHIBIT, []), lambda r: comparisons.pair_of(r.values)):
        rows = list(group)
        every = list(_walks(filing, [row.values for row in rows]))
        walks = _in_parts(filing, largest(every, lambda walk: walk.premium, MOST_PANELS))
        notes = [NOTE, *(f"{note}." for note in filing.omissions.get(EXHIBIT, []))]
        if len(walks) > 1:
            notes.append("Each coverage has its own scale.")
        if len(walks) < len(every):
            notes.append(
                f"The chart shows the {len(walks)} largest of {len(every):,} coverages, "
                "by on-level earned premium."
            )
        title = f"{filing.sheet_labels(rows[0])['comparison']}: why the indications differ"
        words = " ".join(_words(walk) for walk in walks)
        yield Chart(title, None, _spec(filing, walks, notes), words)


def _walks(filing: Filing, records: list[Record]) -> Iterator[Walk]:
    sizes = {
        (r["segment"], r["coverage"]): r["on_level_earned_premium"] for r in filing.indications
    }
    for (segment, coverage), steps in groupby(records, lambda r: (r["segment"], r["coverage"])):
        yield Walk(
            filing.label("segment", segment),
            filing.label("coverage", coverage),
            list(steps),
            sizes.get((segment, coverage)) or Decimal(0),
        )


def _in_parts(filing: Filing, walks: Sequence[Walk]) -> list[Walk]:
    """Each step has its `name`. A driver gives way to those of its parts that move any panel."""
    every = [step for walk in walks for step in walk.steps]

    def parts_of(step: Record) -> Iterator[Record]:
        parts = comparisons.PARTS.get(step["driver"], {})
        moving = [column for column in parts if any(other.get(column) for other in every)]
        if not moving:
            yield step | {"name": filing.label("driver", step["driver"])}
        after = step["change_before"]
        for column in moving:
            effect = step[column] or 0
            before, after = after, after + effect
            yield step | {
                "name": parts[column],
                "change_before": before,
                "change_after": after,
                "effect": effect,
            }

    return [replace(w, steps=[part for s in w.steps for part in parts_of(s)]) for w in walks]


def _change(value: Decimal) -> str:
    return in_brief(value, "change1")


def _words(walk: Walk) -> str:
    effects = ", ".join(
        f"{step['name'].lower()} {_change(step['effect'])}" for step in walk.steps if step["effect"]
    )
    start, end = _change(walk.steps[0]["change_before"]), _change(walk.steps[-1]["change_after"])
    return f"{walk.segment}, {walk.coverage}: from {start} to {end}, by {effects}."


def _values(walks: Sequence[Walk]) -> Iterator[Spec]:
    level, rise, fall = FILLS
    for panel, walk in enumerate(walks):
        start, end = walk.steps[0]["change_before"], walk.steps[-1]["change_after"]
        bars = [
            (level, 0, start, _change(start)),
            *(
                (
                    rise if step["effect"] > 0 else fall,
                    step["change_before"],
                    step["change_after"],
                    _change(step["effect"]) if step["effect"] else "\N{EN DASH}",
                )
                for step in walk.steps
            ),
            (level, 0, end, _change(end)),
        ]
        for row, (series, before, after, figure) in enumerate(bars):
            yield {
                "panel": panel,
                "row": row,
                "next": min(row + 1, len(bars) - 1),
                "series": series,
                "before": float(before),
                "after": float(after),
                "figure": figure,
            }


def _spec(filing: Filing, walks: Sequence[Walk], notes: list[str]) -> Spec:
    steps = walks[0].steps
    start, end = comparisons.sides(steps[0], lambda name: filing.label("scenario", name))
    labels = [f"From {start}", *(step["name"] for step in steps), f"To {end}"]
    names = [style.wrapped(label, 22, 2) for label in labels]
    columns = min(2, len(walks))
    width = style.WIDTH // columns - 85 - 6 * max(len(line) for name in names for line in name)
    axis = style.change_axis("Credibility-weighted change")
    x = {"field": "after", "type": "quantitative", "axis": axis}
    y, step = style.named_rows(names)
    fill = {"field": "series", "scale": {"domain": list(FILLS), "range": list(FILLS.values())}}
    layers = [
        {"mark": {"type": "rule", "color": style.GREY}, "encoding": {"x": {"datum": 0}}},
        {
            "mark": {"type": "rule", "color": style.GREY, "strokeWidth": 0.8},
            "encoding": {"x": x, "y": y, "y2": {"field": "next"}},
        },
        {
            "transform": [{"filter": "datum.before != datum.after"}],
            "mark": style.BAR,
            "encoding": {"x": x, "x2": {"field": "before"}, "y": y, "fill": fill},
        },
        style.beside(y, "figure"),
    ]
    panel = {"width": width, "height": (step - 7) * len(names), "layer": layers}
    room = style.WIDTH // columns // 8
    headings = [
        [*style.wrapped(walk.segment, room, 1), *style.wrapped(walk.coverage, room, 1)]
        for walk in walks
    ]
    spec = style.panels(list(_values(walks)), columns, panel)
    return style.finished(spec, notes, names=names, headings=headings)
