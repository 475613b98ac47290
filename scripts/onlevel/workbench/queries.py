"""What the page asks before it saves: is that a slip, and should narrower rows give way?"""

import re
from collections.abc import Sequence
from decimal import Decimal

from onlevel.errors import OnlevelError
from onlevel.output.database import Connection
from onlevel.reports.filing import Record, records_of
from onlevel.workbench.decisions import INDICATED, PLACE_KEYS, WHOLE_POLICY, Row, as_row
from onlevel.workbench.spelling import Spelling
from onlevel.workbench.words import PERCENT_KINDS, kind_of, reach_of, shown, title_of, typed_of

# From here, a number without a % sign is as likely to be a percentage as a fraction.
DOUBTFUL_FROM = {"change": Decimal("0.2"), "rate": Decimal("0.5"), "ratio": Decimal(3)}
# A value that is this many times the one before, or as much smaller, may have lost its point.
LEAP = 5
SIZED_KINDS = ("factor", "load", "price", "cost")
NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)) ?(%?)")
MOST_NAMED = 4
# The rows that were supposed last, at each place that they fit in their own scenario.
TRIED = """
    with tried as (
        select line, row_number() over (order by line) - 1 as position
        from (select line from onlevel_working.stg_decisions order by line desc limit $1)
    ), fits as (
        select * from onlevel_working.int_selection_candidates join tried using (line)
        where given_in = 'decisions' and selected_in = scenario
    )
"""
OUTRANKED_SQL = f"""{TRIED}
    select distinct position, given.filing, given.segment, given.coverage, given.territory,
        given.variable, given.level, given.year, given.age_months, given.name,
        given.typed as value_before
    from fits join onlevel_working.int_selection_rows as given
        on (fits.filing, fits.scenario, fits.name) = (given.filing, given.scenario, given.name)
        and (deciding_given_in, deciding_line, deciding_record)
            = (given.given_in, given.line, given.record)
    where not decides
        and not (given.given_in = 'decisions' and given.line in (select line from tried))
    order by all
"""


class QueryError(OnlevelError):
    """Nothing is saved until one of the options is chosen."""

    def __init__(self, topic: str, words: str, options: dict[str, Sequence[Row]]) -> None:
        super().__init__(words)
        self.query: Record = {
            "topic": topic,
            "options": [{"label": label, "rows": rows} for label, rows in options.items()],
        }


def query_slips(rows: Sequence[Row]) -> None:
    doubts = {n: doubt for n, row in enumerate(rows) if (doubt := _doubt(row))}
    if not doubts:
        return
    meant = [row | {"value": doubts[n][1]} if n in doubts else row for n, row in enumerate(rows)]
    words, likely, typed = next(iter(doubts.values()))
    more = f" So it is with {len(doubts) - 1} more." if len(doubts) > 1 else ""
    options: dict[str, Sequence[Row]] = {}
    if all(doubt[1] for doubt in doubts.values()):
        options["Save them as percentages" if more else f"Save {likely}"] = meant
    options["Save them as typed" if more else f"Save {typed}"] = rows
    raise QueryError("slip", words + more, options)


def _doubt(row: Row) -> tuple[str, str, str] | None:
    """Why it may be a slip, what was probably meant, and what it would be taken for."""
    kind, text = kind_of(row["name"]), row["value"]
    if (value := _number(text)) is None:
        return None
    taken = shown(row["name"], value)
    if kind in PERCENT_KINDS and "%" not in text:
        is_doubtful = abs(value) >= DOUBTFUL_FROM[kind] if kind in DOUBTFUL_FROM else value > 1
        words = f"{title_of(row)}: {text} means {taken}. Did you mean {text}%?"
        return (words, f"{text}%", taken) if is_doubtful else None
    before = _number(row.get("value_before", "")) or Decimal(kind in ("factor", "load"))
    if kind in SIZED_KINDS and before > 0 and value > 0 and not 1 / LEAP < value / before < LEAP:
        was = f"from {row['value_before']}" if row.get("value_before") else "from 1"
        return f"{title_of(row)}: {taken} is far {was}. Is it meant?", "", taken
    return None


def _number(text: str) -> Decimal | None:
    found = NUMBER.fullmatch(text.replace(",", ""))
    return Decimal(found[1]).scaleb(-2 if found[2] else 0) if found else None


def refuse_idle(connection: Connection, rows: Sequence[Row]) -> None:
    """Of rows that have just been tried."""
    query = f"{TRIED} select distinct position from fits"
    fitting = {position for (position,) in connection.execute(query, [len(rows)]).fetchall()}
    for position, row in enumerate(rows):
        if position not in fitting and row["value"] not in ("", INDICATED):
            raise OnlevelError(f"{title_of(row)} fits nothing here, so it would have no effect.")


def query_narrower(connection: Connection, rows: Sequence[Row]) -> None:
    """Of rows that have just been tried. A row with more keys comes before one with fewer."""
    narrower, spelling = {}, None
    for found in records_of(connection, OUTRANKED_SQL, len(rows)):
        row, filing = rows[found.pop("position")], found.pop("filing")
        spelling = spelling or Spelling(connection, filing)
        own = as_row(spelling.of(found))
        if row["name"] not in WHOLE_POLICY:
            key = tuple(own[key] for key in ("segment", "coverage", *PLACE_KEYS))
            narrower[key] = row | own
    if not narrower:
        return
    named = [
        f"{title_of(row)}: {typed_of(row['value_before'])} ({reach_of(row)})"
        for row in list(narrower.values())[:MOST_NAMED]
    ]
    more = f"; and {len(narrower) - MOST_NAMED} more" if len(narrower) > MOST_NAMED else ""
    raise QueryError(
        "narrower",
        f"These come before it, and would mask it. {'; '.join(named)}{more}.",
        {"Replace those too": [*rows, *narrower.values()], "Leave those": rows},
    )
