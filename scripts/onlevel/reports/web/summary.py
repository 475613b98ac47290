"""The answer that the report opens on. Its figures are the exhibits' own, and have their trails."""

from dataclasses import dataclass
from itertools import groupby

from onlevel.reports.filing import TOTAL, Figure, Filing, Row
from onlevel.reports.formats import formatted
from onlevel.reports.sheets import Cell, Heading, Line, Table

ANSWER = "credibility_weighted_change"
# The answer is first, so that a narrow screen shows it without scrolling.
HEADINGS = {
    ANSWER: "Indicated change",
    "on_level_earned_premium": "On-level earned premium",
    "projected_loss_ratio": "Projected loss ratio",
    "indicated_change": "Change from experience",
    "credibility": "Credibility",
    "complement_trend": "Complement",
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
    lines = [
        Line(
            [filing.label("coverage", row.values["coverage"])],
            False,
            [_cell(row, name) for name in HEADINGS],
        )
        for row in rows
    ]
    keys = {"segment": segment, "coverage": TOTAL}
    found = filing.matching(filing.rows.get("overall_rate_level", []), keys)
    overall = _cell(found[0], ANSWER) if found else None
    if overall:
        lines.append(Line(["Overall"], True, [overall, *[None] * (len(HEADINGS) - 1)]))
    headings = [Heading(text, "", Figure(rows[0], name).column) for name, text in HEADINGS.items()]
    table = Table(None, ["Coverage"], headings, lines)
    return Summary(filing.label("segment", segment), overall, table)


def _cell(row: Row, name: str) -> Cell | None:
    figure = Figure(row, name)
    if figure.value is None:
        return None
    return Cell(figure, formatted(figure.value, figure.column.format), is_selected=False)
