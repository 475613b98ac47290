"""Which sheets are handed in: the request, and whatever its figures rest on."""

from itertools import zip_longest

from onlevel.reports.binding import formula_of
from onlevel.reports.expressions import Node, Operation, Recorded, leaves
from onlevel.reports.filing import TOTAL, Figure, Filing, Record, Row, SheetKey, sheet_key
from onlevel.reports.formats import in_brief
from onlevel.reports.notes import is_selected
from onlevel.reports.usage import is_used
from onlevel.reports.workbook.live import live_of

# A sheet of these is filed only where a formula leads to it. Every other exhibit is filed.
SUPPORTING = {
    *("ultimate_selection", "cape_cod", "on_level_premium", "rate_history", "parallelogram"),
    *("price_levels", "policy_row_totals", "premium_earning", "extension_of_exposures"),
    *("development_triangle", "tail_fit", "development_to_ultimate", "development_diagnostics"),
    *("emergence", "excess_loss", "loss_loads", "trend_experience", "trend_data", "trend_fits"),
    *("trend_selection", "premium_trend", "loss_projection", "loss_discount", "expense_provision"),
    *("credibility_standard", "complement_of_credibility", "profit_support", "limited_severities"),
    *("glm_relativities", "glm_fits", "glm_variable_tests", "glm_lift"),
    *("class_stability", "class_associations", "class_control_totals", "yearly_trend"),
}
# What a sheet rests on where no formula says so, since it is fitted or summarised from records.
BEHIND = {
    "glm_relativities": ("glm_fits", "glm_variable_tests", "glm_lift"),
    "premium_earning": ("rate_history",),
    "parallelogram": ("rate_history",),
}
# These may only pass amounts on, as a triangle of one diagonal does. The second reads the first.
RELAYS = ("development_triangle", "development_to_ultimate", "policy_row_totals")
# This may only give one figure of another exhibit a new name.
ECHO = "complement_of_credibility"
# Each is left out of a segment that has the other, which says the same.
REPEATS = {
    "policy_change_bands": "impact_bands",
    "largest_changes": "impact_bands",
    "proposed_manual": "manual_tables",
}
# These have a row for the year of the valuation, even before it has a claim.
BY_ACCIDENT_YEAR = ("development_triangle", "development_to_ultimate", "excess_loss")


def without_empty_years(filing: Filing) -> dict[str, list[Row]]:
    """Its rows, but for the years after a coverage's experience that have no claims."""
    last: dict[tuple[str, str], int] = {}
    for values in (row.values for row in filing.rows.get("rate_level", []) if not row.is_total):
        owner = values["segment"], values["coverage"]
        last[owner] = max(values["year"], last.get(owner, 0))
    late: dict[tuple[object, ...], list[Row]] = {}
    for row in (row for name in BY_ACCIDENT_YEAR for row in filing.rows.get(name, [])):
        owner, year = (row.values["segment"], row.values["coverage"]), row.values["year"]
        if year and year > last.get(owner, year):
            late.setdefault((*owner, year), []).append(row)
    empty = {row for rows in late.values() if all(map(_is_empty, rows)) for row in rows}
    kept = {name: [row for row in rows if row not in empty] for name, rows in filing.rows.items()}
    return {name: rows for name, rows in kept.items() if rows}


def _is_empty(row: Row) -> bool:
    """A cell of a triangle that is not the latest has a link, which an average may count."""
    assert row.exhibit
    amounts = (c for c in row.exhibit.figures if c.format in ("amount", "count") and not c.symbol)
    return not any(row.values[c.name] for c in amounts) and row.values.get("is_latest", True)


def filed_sheets(filing: Filing) -> set[SheetKey]:
    """It follows the workbook's formulas and their conditions, so each has its cells there."""
    sheets: dict[SheetKey, list[Row]] = {}
    for row in (row for rows in filing.rows.values() for row in rows):
        sheets.setdefault(sheet_key(row), []).append(row)
    for table in RELAYS:
        filing.cache.clear()
        for rows in (rows for key, rows in sheets.items() if key[0] == table):
            filing.relayed |= _relayed(filing, rows)
    for rows in (rows for key, rows in sheets.items() if key[0] == ECHO):
        _relay_echoes(filing, rows)
    filing.cache.clear()
    in_segments = {key[:2] for key in sheets}
    waiting = [
        key
        for key, rows in sheets.items()
        if _is_request(key[0], rows) and (REPEATS.get(key[0]), *key[1:2]) not in in_segments
    ]
    filed = set(waiting)
    while waiting:
        key = waiting.pop()
        found = {sheet_key(source) for row in sheets[key] for source in _sources(filing, row)}
        behind = ((name, *key[1:3]) for name in BEHIND.get(key[0], ()))
        found |= {k for k in behind if any(_figures(filing, row) for row in sheets.get(k, []))}
        waiting += found - filed
        filed |= found
    return filed


def _is_request(table: str, rows: list[Row]) -> bool:
    if table == "overall_rate_level":
        # One coverage is its own total.
        [total] = (row.values for row in rows if row.values["coverage"] == TOTAL)
        return len(rows) > 2 and total["credibility_weighted_change"] is not None
    if table == "rate_impact":
        # The first page has its figures, but for the work of limits and a target that is missed.
        return any(row.values["cap_shortfall"] or _misses_target(row.values) for row in rows)
    return table not in SUPPORTING and not rows[0].values.get("is_tried")


def _misses_target(impact: Record) -> bool:
    return in_brief(impact["rate_change"], "change2") != in_brief(
        impact["target_change"], "change2"
    )


def _relayed(filing: Filing, rows: list[Row]) -> dict[tuple[Row, str], Node]:
    """The source of each figure, if the sheet works nothing out and has no two of a kind."""
    figures = [figure for row in rows if not row.is_total for figure in _figures(filing, row)]
    has_factors = any(figure.column.format == "factor" for figure in figures)
    figures = [figure for figure in figures if figure.row.table in RELAYS]
    if has_factors or len({(f.row.values["period"], f.name) for f in figures}) < len(figures):
        return {}
    nodes = {(f.row, f.name): formula_of(filing, f) or Recorded(f.value) for f in figures}
    return {} if any(isinstance(node, Operation) for node in nodes.values()) else nodes


def _relay_echoes(filing: Filing, rows: list[Row]) -> None:
    """Where each row has one value throughout, and selects nothing, formulas read past it."""
    each = [_figures(filing, row) for row in rows]
    for own in each:
        if len({f.value for f in own}) > 1 or any(is_selected(filing, f) for f in own):
            return
    for figures in zip_longest(*each):
        # A later column is bound anew, to what the earlier ones are relayed to.
        filing.cache.clear()
        nodes = {(f.row, f.name): formula_of(filing, f) for f in figures if f}
        filing.relayed |= nodes


def _figures(filing: Filing, row: Row) -> list[Figure]:
    assert row.exhibit
    filled = (column for column in row.exhibit.figures if row.values[column.name] is not None)
    return [Figure(row, column.name) for column in filled if is_used(filing, row.table, column)]


def _sources(filing: Filing, row: Row) -> set[Row]:
    lives = (live_of(filing, figure) for figure in _figures(filing, row))
    nodes = (node for live in lives for node in (live.node, *live.conditions) if node)
    return {leaf.row for node in nodes for leaf in leaves(node) if isinstance(leaf, Figure)}
