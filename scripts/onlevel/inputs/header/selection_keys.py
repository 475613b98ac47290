"""Refuses a column that narrows a selection but would not be read, and so would widen it."""

from onlevel.common.spec import input_specs
from onlevel.inputs.header.headings import fold, meanings, nearest
from onlevel.inputs.header.layout import Layout
from onlevel.inputs.header.turned import Context

KEYS = ("scenario", "segment", "coverage", "territory", "year", "age_months", "variable", "level")
# Other words for a key, which no usual heading of factors gives.
ALSO = {"lag": "age_months", "devlag": "age_months", "developmentlag": "age_months"}
FOR_ALL = {"", "*", "all", "base"}


def refuse_lost_key(layout: Layout, context: Context, place: int) -> bool:
    """True if this unread column of factors or assumptions was refused."""
    spec, head = layout.spec, layout.header[place]
    if spec.name not in ("factors", "assumptions") or place in layout.filters:
        return False
    meant = [column.name for column in meanings(head, input_specs()["factors"])]
    meant += [ALSO.get(fold(head.text), "")]
    close = nearest(head.text, KEYS, cutoff=0.8) or ""
    # A longer heading that only holds the word, as Prior year value does, is a remark.
    meant += [close] if len(fold(head.text)) <= len(close) + 2 else []
    key = next((name for name in meant if name in KEYS and name not in layout.given), None)
    cells = {cell.strip().casefold() for cell in context.column(place)}
    if key is None or cells <= FOR_ALL:
        return False
    if key in spec.column_names:
        mend = f"Name it {key}{', in months' if key == 'age_months' else ''}, or take it out."
    else:
        mend = f"An assumption cannot be given by {key}. Take the column out, or select a factor."
    message = (
        f'The column "{head.text}" cannot be read, and without it each row would apply more widely '
        f"than it says. {mend}"
    )
    layout.report.refuse("key_not_taken", message, layout.line)
    return True
