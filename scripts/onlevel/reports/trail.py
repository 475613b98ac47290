"""One step of the trail from a figure back to its inputs."""

from decimal import Decimal
from typing import NamedTuple

from onlevel.common.spec import input_specs
from onlevel.reports.binding import formula_of, formula_text, is_rerun
from onlevel.reports.catalog import Column
from onlevel.reports.expressions import Given
from onlevel.reports.filing import Figure, Filing, Row, remembered
from onlevel.reports.formats import formatted
from onlevel.reports.tokens import Aggregate, Piece, pieces_of, terms_of
from onlevel.reports.usage import selection_of

RERUN = "From running the rate level calculation again, with changed operands"
# Its values are read as they stand, and not summarised.
MANUAL = "rating_tables"


class Token(NamedTuple):
    text: str
    # Where an operand comes from: another figure, or in words an input's file and line.
    figure: Figure | Aggregate | None = None
    source: str | None = None


class Step(NamedTuple):
    heading: str
    place: str
    value: str
    description: str
    # The formula with its numbers in it. Empty for a figure that is not computed.
    tokens: list[Token]
    # For a figure that is given, selected, assumed or summarised: where from, and why.
    source: str | None


def step_of(filing: Filing, figure: Figure | Aggregate) -> Step:
    if isinstance(figure, Aggregate):
        terms = [_token(filing, piece, None) for piece in terms_of(figure)]
        return brief_step(figure)._replace(tokens=terms)
    node = formula_of(filing, figure)
    pieces = pieces_of(node) if node else []
    column = figure.column
    alone_in = column if len(pieces) == 1 else None
    tokens = [_token(filing, piece, alone_in) for piece in pieces]
    source = _source(filing, figure, tokens)
    if len(tokens) == 1 and not tokens[0].figure:
        tokens = []
    return Step(
        filing.heading(column),
        place_of(filing, figure.row),
        formatted(figure.value, column.format),
        column.description,
        tokens,
        source,
    )


def brief_step(aggregate: Aggregate) -> Step:
    """Without its terms."""
    operator = aggregate.node.operator
    name = {"min": "smallest", "max": "largest"}.get(operator, operator).capitalize()
    heading = f"{name} of {len(aggregate.node.operands):,} terms"
    return Step(heading, "", formatted(aggregate.value, None), "", [], None)


@remembered
def place_of(filing: Filing, row: Row) -> str:
    assert row.exhibit
    own = (filing.key_label(row, key) for key in row.exhibit.row_keys)
    keys = (*filing.sheet_labels(row).values(), *own)
    return f"{row.table}: {', '.join(filter(None, keys))}"


@remembered
def _token(filing: Filing, piece: Piece, alone_in: Column | None) -> Token:
    """`alone_in` is the column whose whole formula it is."""
    if isinstance(piece, str):
        return Token(piece)
    value = piece.value
    if isinstance(value, Decimal | int):
        style = piece.column.format if isinstance(piece, Figure) else None
        style = style or (alone_in.format if alone_in else None)
        text = formatted(Decimal(value), style, signed=False)
        text = f"({text})" if value < 0 and not alone_in else text
    else:
        text = str(value)
    if isinstance(piece, Given):
        place = filing.places.of(piece.row.table, piece.row.values["line"], piece.name)
        unnumbered = f"{place.file} row {piece.row.values['record']}, {piece.name}"
        return Token(text, source=str(place) if place.line else unnumbered)
    return Token(text, figure=piece)


def _source(filing: Filing, figure: Figure, tokens: list[Token]) -> str | None:
    if is_rerun(figure):
        return f"{figure.column.note or RERUN}."
    selection = selection_of(filing, figure)
    if selection and selection["basis"] == "default":
        return "Assumed, since none is given."
    if selection and selection["basis"] == "selected":
        indicated = formatted(selection["indicated_value"], figure.column.format)
        parts = [
            f"Selected in {tokens[0].source}." if tokens and tokens[0].source else "Selected.",
            f"The data indicates {indicated}." if indicated else "",
            f"Reason: {selection['reason']}" if selection["reason"] else "",
        ]
        return " ".join(filter(None, parts))
    if len(tokens) == 1 and not tokens[0].figure:
        return f"From {tokens[0].source}." if tokens[0].source else "By rule: see its description."
    if not tokens:
        _, is_summary, rest = formula_text(figure).partition("records(")
        name = _records_behind(filing, figure.row, rest.partition(")")[0])
        files = filing.places.files_of(name) if name in input_specs() else "the records"
        if name == MANUAL:
            return f"From the manual, in {files}."
        files += filing.places.expressions_of(name)
        return f"Summarised from {files}." if is_summary else "See its description."
    return None


def _records_behind(filing: Filing, row: Row, name: str) -> str:
    """Loss runs stand in for the claim transactions of a coverage that has none."""
    if name in ("class_experience", "claim_sizes") and not filing.places.has_files(name):
        return ""
    if name != "claim_transactions":
        return name
    keys = {key: row.values[key] for key in ("segment", "coverage")}
    totals = filing.matching(filing.rows.get("control_totals", []), keys)
    counted = {total.values["row_key"] for total in totals}
    return "claim_snapshots" if "claim_snapshots" in counted and name not in counted else name
