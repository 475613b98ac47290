"""Selections and decisions, in the page's words."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cache

from onlevel.common.known_selections import Selection, known_selections
from onlevel.reports.filing import ALL, Record
from onlevel.reports.formats import formatted
from onlevel.workbench.decisions import INDICATED, Change, Row

# Of a kind of code and a code, as the filing's labels give it.
Label = Callable[[str, object], str]
PERCENT_KINDS = ("rate", "change", "share", "ratio", "portion")
MOST_SAID = 3
CAPITALS = {"bf": "BF", "glm": "GLM", "ulae": "ULAE", "cape": "Cape", "cod": "Cod"}


@cache
def _known() -> dict[str, Selection]:
    return {selection.name: selection for selection in known_selections()}


def known(name: str) -> Selection:
    return _known()[name]


def kind_of(name: str) -> str:
    """A row that was added by hand may have any name."""
    return known(name).kind if name in _known() else ""


def as_coded(_: str, code: object) -> str:
    return str(code)


def shown(name: str, value: Decimal | None) -> str:
    if kind_of(name) in ("cost", "price"):
        return formatted(value, "per_unit")
    return formatted(value, "percent1" if kind_of(name) in PERCENT_KINDS else "number")


def value_of(selection: Record) -> str:
    """As it would be typed."""
    return selection.get("text_value") or shown(selection.get("name", ""), selection.get("value"))


def title_of(row: Row, label: Label = as_coded) -> str:
    """Such as "Loss link ratio, 24 months"."""
    name = " ".join(CAPITALS.get(word, word) for word in row["name"].split("_"))
    given = {key: str(code) for key, code in row.items() if code not in (None, "", "*")}
    parts = [
        name[:1].upper() + name[1:],
        "territory" in given and f"territory {label('territory', given['territory'])}",
        " ".join(label(key, given[key]) for key in ("variable", "level") if key in given),
        given.get("year"),
        "age_months" in given and f"{given['age_months']} months",
    ]
    return ", ".join(part for part in parts if part)


def reach_of(row: Row, label: Label = as_coded) -> str:
    segment, coverage = (row[key].strip("*") for key in ("segment", "coverage"))
    codes = {"segment": segment, "coverage": coverage}
    named = " · ".join(label(key, code) for key, code in codes.items() if code not in ("", ALL))
    if not named:
        return "the whole filing"
    if not coverage:
        return f"all of {named}"
    return named if segment else f"{named} in every segment"


def typed_of(text: str) -> str:
    return {"": "withdrawn", INDICATED: "as indicated"}.get(text, text.replace("_", " "))


def summary_of(rows: Sequence[Row], label: Label = as_coded) -> str:
    if rows[0]["name"] == "scenario":
        return f"The scenario {rows[0]['scenario']}"
    said = list(dict.fromkeys(f"{title_of(row, label)}: {typed_of(row['value'])}" for row in rows))
    more = [f"and {len(said) - MOST_SAID} more"] if said[MOST_SAID:] else []
    return "; ".join(said[:MOST_SAID] + more)


def change_of(change: Change, label: Label = as_coded) -> str:
    rows = change.original.rows
    if rows[0]["name"] == "scenario":
        return summary_of(rows)
    scenario = "" if rows[0]["scenario"] in ("", "base") else f", in {rows[0]['scenario']}"
    return f"{summary_of(rows, label)} ({reach_of(rows[0], label)}{scenario})"


def movement(before: str, after: str) -> str:
    try:
        start, end = (Decimal(text.replace(",", "").removesuffix("%")) for text in (before, after))
    except ArithmeticError:
        return ""
    unit = " points" if after.endswith("%") else ""
    return (
        f"{end - start:+,}{unit}, from {before}" if end != start else "the indication did not move"
    )
