"""Headings of one period's movement, which sources.yml maps to an amount to date."""

import re

from onlevel.inputs.header.layout import Layout
from onlevel.inputs.recipe import SOURCES

TO_DATE = ("paid_loss", "reported_loss", "reported_count")
MENDS = {
    "claim_snapshots": "Add the earlier amounts to it with add, or give claim_transactions.",
    "triangles": "To add up increments, give the entry incremental: true.",
    "losses": "Name the column that has the whole of each accident year.",
}
PERIOD = r"(?:period|per|week|month|mth|mo|quarter|qtr|year|yr)"
MOVEMENT = re.compile(
    rf"\b(?:increment\w*|incr|movements?|mvmt|changes?|[mpqy] ?t ?d|{PERIOD} to date)\b"
)
# In a summary by accident year, "for the year" may well mean the accident year.
WITHIN_PERIOD = re.compile(
    rf"\b(?:this|current|curr?|in|during|for)(?: the)?(?: reporting| calendar| fiscal)? {PERIOD}\b"
    rf"|\b(?:week|month|quarter)ly\b|^{PERIOD} (?:s )?pa|\b(?:paid|payments?) {PERIOD}$"
)
# Such as paid before this period, or to the end of it.
BALANCE = re.compile(
    r"\b(?:prior|prev\w*|before|start|beginning|opening|end\w*|cum\w*|itd|inception|incl\w*"
    r"|as (?:of|at)|through|thru|up to)\b"
)


def on_headings(layout: Layout) -> None:
    recipe = layout.recipe
    if recipe.incremental or layout.spec.name not in MENDS:
        return
    for name in (name for name in TO_DATE if name in recipe.columns):
        places = [p for p, sign in layout.terms[name] if sign > 0 and p not in layout.computed]
        added = [layout.header[place].text for place in places]
        # Beside the earlier payments, those of the period make the amount to date.
        if added and all(_is_of_period(text, layout.spec.name) for text in added):
            message = (
                f'"{added[0]}" seems to be the amount for one period, but {SOURCES} makes it '
                f"{name}, which is used as the amount to date. {MENDS[layout.spec.name]} If it is "
                "the amount to date, rename the heading."
            )
            layout.report.add("period_heading", message, layout.line, name)


def _is_of_period(heading: str, input_name: str) -> bool:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200])
    words = " ".join(re.findall(r"[a-z]+", spaced.lower()))
    if BALANCE.search(words):
        return False
    return bool(MOVEMENT.search(words) or (input_name != "losses" and WITHIN_PERIOD.search(words)))
