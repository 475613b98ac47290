"""The answer that the report opens on. Its figures are the exhibits' own, and have their trails."""

from dataclasses import dataclass
from itertools import groupby

from onlevel.reports.filing import TOTAL, Figure, Filing, Row
from onlevel.reports.tables import Cell, Heading, Line, Table, cell_of

ANSWER = "credibility_weighted_change"
# The answer is first, so that a narrow screen shows it without scrolling.
HEADINGS = {
    ANSWER: "Credibility-weighted change",
    "indicated_average_premium": "Indicated average premium",
    "on_level_earned_premium": "On-level earned premium",
    "projected_loss_ratio": "Projected loss ratio",
    "indicated_change": "Change from experience",
    "credibility": "Credibility",
    "complement": "Complement",
}


@dataclass(frozen=True)
class Summary:
    segment: str
    overall: Cell | None
    table: Table


def summaries_of(filing: Filing) -> list[Summary]:
    totals = [row for row in filing.rows.get("rate_level", []) if row.is_total]
    segments = groupby(totals, lambda row: row.values["segment"])
    return [_summary(filing, segment, list(rows)) for segment, rows in segments]


def _summary(filing: Filing, segment: str, rows: list[Row]) -> Summary:
    names = [n for n in HEADINGS if n == ANSWER or any(r.values[n] is not None for r in rows)]
    lines = [
        Line(
            [filing.label("coverage", row.values["coverage"])],
            False,
            [cell_of(filing, Figure(row, name), is_marked=False) for name in names],
        )
        for row in rows
    ]
    keys = {"segment": segment, "coverage": TOTAL}
    found = filing.matching(filing.rows.get("overall_rate_level", []), keys)
    overall = cell_of(filing, Figure(found[0], ANSWER)) if found else None
    if overall:
        lines.append(Line(["Overall"], True, [overall, *[None] * (len(names) - 1)]))
    headings = [Heading(HEADINGS[name], "", Figure(rows[0], name).column) for name in names]
    table = Table(None, ["Coverage"], headings, lines)
    return Summary(filing.label("segment", segment), overall, table)
