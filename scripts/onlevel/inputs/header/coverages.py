"""Finds the columns of a book that each hold the premium of one coverage."""

import re

from onlevel.inputs.header.headings import fold, meanings
from onlevel.inputs.header.layout import Layout
from onlevel.inputs.header.turned import Context, holds_amounts, without_chosen_by

TOTAL = re.compile(r"\b((sub|grand)?tot(al)?s?|sum)\b")
# A heading without a letter is likelier a row of data.
NO_PREMIUM = re.compile(
    r"\b(id|no|nb|num|number|code|zip|age|year|yr|date|count|claims?|loss(es)?|limit|deduct\w*"
    r"|exposure|insured|value|score|class|zone|territory|term|tax|fees?|commission)\b|^[\W0-9]*$"
)
LISTED = 12


def find_coverages(layout: Layout, context: Context) -> None:
    """With no list, the unused headings are the coverages, unless any is plainly something else."""
    said, figure = layout.recipe.across_key, layout.recipe.across_figure
    assert said
    assert figure
    free = without_chosen_by(layout, context, {p: layout.header[p].text for p in layout.free})
    words = {place: _words(text) for place, text in free.items()}
    places = [place for place, text in words.items() if text and not TOTAL.search(text)]
    says_premium = any("prem" in words[place] for place in places)
    others = [
        layout.header[place].text
        for place in places
        if NO_PREMIUM.search(words[place])
        or (says_premium and "prem" not in words[place])
        or {c.name for c in meanings(layout.header[place], layout.spec)} - {figure}
        or not holds_amounts(context.column(place))
    ]
    if others or not places:
        problem = f"These hold no premium, it seems: {_some(others)}." if others else ""
        message = (
            f"{problem} Say which column has the premium of each coverage, by adding to across "
            "columns: {Coverage: Heading, ...}."
        )
        layout.report.refuse_entry(said.line, message.strip())
        return
    layout.across_key = said.text
    for place in places:
        layout.read(place, layout.spec.column(figure))
        layout.across[place] = layout.header[place].text, figure
    names = ", ".join(name for name, _ in layout.across.values())
    message = f"These headings are read as coverages, and their cells as {figure}: {names}."
    layout.report.add("layout_across", message, layout.line)


def refuse_repeated_losses(layout: Layout) -> None:
    assert layout.recipe.across_key
    if repeated := [name for name in ("claim_count", "loss") if name in layout.given]:
        message = (
            f"Each row's {' and '.join(repeated)} would count again under every coverage. Give "
            "each coverage an entry of its own, with its own columns. Or leave these out, renaming "
            "any column of that name, and give a list of claims."
        )
        layout.report.refuse_entry(layout.recipe.across_key.line, message)


def _words(heading: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", heading[:200])
    return spaced.lower() if fold(heading) else ""


def _some(headings: list[str]) -> str:
    more = len(headings) - LISTED
    return ", ".join(headings[:LISTED]) + (f" and {more:,} more" if more > 0 else "")
