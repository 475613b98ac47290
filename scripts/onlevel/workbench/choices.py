"""Figures that are chosen rather than typed: a link to exclude, an average, a fit, a method."""

from decimal import Decimal

from onlevel.reports.filing import Figure, Record
from onlevel.reports.formats import formatted, usual
from onlevel.reports.tables import Cell
from onlevel.workbench.decisions import INDICATED, Row
from onlevel.workbench.edits import Edit, Edits, attributes_of
from onlevel.workbench.words import value_of

PLAIN_AVERAGES = ("volume_weighted", "simple", "geometric", "without_high_low")
# How far a link's growth is from its age's average, as a share of it, for each shade.
SHADES = (Decimal("0.15"), Decimal("0.35"), Decimal("0.7"))


def attributes(edits: Edits, cell: Cell) -> dict[str, object]:
    """Of any cell of the page's tables."""
    figure = cell.figure
    values = figure.row.values
    if (values.get("segment"), values.get("coverage")) != edits.scope[2:]:
        return {}
    if (figure.row.table, figure.name) == ("development_triangle", "link_ratio"):
        return _link(edits, figure)
    return attributes_of(
        _average(edits, figure) or _fit(edits, figure) or edits.of_selection(figure)
    )


def bornhuetter_ferguson(edits: Edits, figures: Record, weights: list[str]) -> Edit:
    """All of one year's weight, with its expected loss ratio."""
    year = str(figures["year"])
    edit = edits.typed("expected_loss_ratio", {"year": year})

    def rows(chosen: str) -> list[Row]:
        given = {n: edits.standing.selection(n, {"year": year}).get("value") for n in weights}
        values = {name: "0" for name, weight in given.items() if weight} | {chosen: "1"}
        if set(given.values()) == {None} and chosen == "reported_bf_weight" and has_reported:
            # The ratio is enough, and a first weight would round every year's ultimate anew.
            values = {}
        return edits.replacing(
            [
                {"name": "expected_loss_ratio", "year": year},
                *({"name": name, "year": year, "value": v} for name, v in values.items()),
            ]
        )

    has_paid = ("*", year, "*") in edits.places["paid_development_factor"]
    has_reported = figures["reported_loss"] is not None
    return edit | {
        "id": f"method {year}",
        "title": f"Give {year} to Bornhuetter-Ferguson",
        "field": "Expected loss ratio",
        "meaning": "It takes all of this year's weight. The other years keep their methods.",
        "masks": [],
        "options": [
            {"label": f"On {measure} losses", "rows": rows(f"{measure}_bf_weight")}
            for measure, is_there in (("reported", has_reported), ("paid", has_paid))
            if is_there
        ],
    }


def leaving_out(edits: Edits, year: str) -> Edit:
    """One year's points, in every series."""
    name, keys = "trend_point_excluded", {"year": year}
    is_out = bool(edits.standing.selection(name, keys).get("value"))
    row = {"name": name, "value": str(int(not is_out))} | keys
    edit = {
        "title": f"The trend points of {year}",
        "meaning": "A window then reaches further back, to keep its number of points.",
        "options": [{"label": "Put them back" if is_out else "Leave them out", "rows": [row]}],
    }
    return edits.offer(name, keys, edit) | {"state": "Left out" if is_out else "In"}


def _link(edits: Edits, figure: Figure) -> dict[str, object]:
    values, filing = figure.row.values, edits.filing
    keys = {key: values[key] for key in ("segment", "coverage", "measure", "age_months")}
    [age] = filing.matching(filing.rows["development_factors"], keys)
    average, is_out = age.values["volume_weighted"] or Decimal(1), bool(values["is_excluded"])
    away = (values["link_ratio"] - average) / max(abs(average - 1), Decimal("0.02"))
    name = f"{values['measure']}_link_excluded"
    keys = {key: str(values[key]) for key in ("year", "age_months")}
    row = {"name": name, "value": str(int(not is_out))} | keys
    edit = {
        "title": f"The link of {values['year']} from {values['age_months']} months",
        "meaning": f"This age's volume-weighted average is {formatted(average, 'factor')}.",
        "options": [{"label": "Include it" if is_out else "Exclude it", "rows": [row]}],
    }
    shade = sum(abs(away) > limit for limit in SHADES)
    return attributes_of(edits.offer(name, keys, edit)) | {
        "data-stray": f"{'high' if away > 0 else 'low'}-{shade}" if shade else None,
        "data-excluded": "yes" if is_out else None,
    }


def _average(edits: Edits, figure: Figure) -> Edit | None:
    values, kind = figure.row.values, figure.name.removeprefix("latest_")
    if figure.row.table != "development_factors" or kind not in (*PLAIN_AVERAGES, "5", "3"):
        return None
    latest = f"{values['latest_links']:.0f}" if kind != figure.name else INDICATED
    average, years = ("volume_weighted", kind) if kind.isdigit() else (kind, latest)
    links = edits.clearing(f"{values['measure']}_link_ratio")

    def rows(ages: list[str]) -> list[Row]:
        choice = {"link_average": average, "link_years": years}
        if years == INDICATED and not edits.standing.selected("link_years"):
            del choice["link_years"]
        chosen = [{"name": n, "age_months": a, "value": v} for a in ages for n, v in choice.items()]
        return chosen + [row for row in links if "" in ages or row["age_months"] in ages]

    age = str(values["age_months"])
    by_age = {place[2] for place in edits.places["link_average"]} - {"*"}
    typed = " It clears a link that was typed there." if links else ""
    edit = {
        "id": f"average {values['measure']} {figure.name} {age}",
        "title": f"{edits.filing.heading(figure.column)} average",
        "meaning": f"It is chosen for each of this coverage's triangles.{typed}",
        "options": [
            {"label": f"Select at {age} months", "rows": rows([age])},
            {"label": "Select at all ages", "rows": rows(["", *sorted(by_age)])},
        ],
    }
    return edits.offer("link_average", {"age_months": age}, edit)


def _fit(edits: Edits, figure: Figure) -> Edit | None:
    values = figure.row.values
    if (figure.row.table, figure.name) != ("trend_fits", "annual_trend"):
        return None
    rate = {"value": f"{(usual(figure.value, 'change2') or 0) * 100:.2f}%"}
    title = f"{edits.filing.label('series', values['series'])}, {values['points']} points"
    edit: Edit = {"id": f"fit {title} {values['is_seasonal']}", "title": title}
    if values["series"] == "average_premium":
        rows = [rate | {"name": "premium_trend"}]
        options = [{"label": "Select as the premium trend", "rows": rows}]
        return edits.offer("premium_trend", {}, edit | {"options": options})
    rows = [{"name": "trend_window", "value": str(values["points"])}]
    if value_of(edits.standing.selection("trend_seasonality", {})):
        rows.append(
            {"name": "trend_seasonality", "value": "yes" if values["is_seasonal"] else "no"}
        )
    past_and_future = edits.clearing("past_loss_trend", "future_loss_trend")
    clearing = edits.clearing("loss_trend") + past_and_future
    edit["meaning"] = "A fit is chosen for every series alike." + (
        " It clears the loss trends that were typed." if clearing else ""
    )
    edit["options"] = [
        {"label": "Select this fit", "rows": rows + clearing},
        {
            "label": "Use as the loss trend",
            "rows": [rate | {"name": "loss_trend"}, *past_and_future],
        },
    ]
    return edits.offer("trend_window", {}, edit, through="loss_trend")
