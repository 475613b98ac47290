"""Which sheets are handed in: the request, and whatever its figures rest on."""

from onlevel.reports.binding import formula_of
from onlevel.reports.expressions import Node, Operation, Recorded, leaves
from onlevel.reports.filing import TOTAL, Figure, Filing, Row, SheetKey, sheet_key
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
# Where a segment's impact is shown by whole policies, that by coverage only repeats it in parts.
BY_COVERAGE = ("policy_change_bands", "largest_changes")


def filed_sheets(filing: Filing) -> set[SheetKey]:
    """It follows the workbook's formulas and their conditions, so each has its cells there."""
    sheets: dict[SheetKey, list[Row]] = {}
    for row in (row for rows in filing.rows.values() for row in rows):
        sheets.setdefault(sheet_key(row), []).append(row)
    for table in RELAYS:
        filing.cache.clear()
        for rows in (rows for key, rows in sheets.items() if key[0] == table):
            filing.relayed |= _relayed(filing, rows)
    filing.cache.clear()
    waiting = [key for key, rows in sheets.items() if _is_request(key[0], rows)]
    waiting = [
        k for k in waiting if k[0] not in BY_COVERAGE or ("impact_bands", k[1]) not in sheets
    ]
    filed = set(waiting)
    while waiting:
        key = waiting.pop()
        found = {sheet_key(source) for row in sheets[key] for source in _sources(filing, row)}
        found |= {k for name in BEHIND.get(key[0], ()) if (k := (name, *key[1:3])) in sheets}
        waiting += found - filed
        filed |= found
    return filed


def _is_request(table: str, rows: list[Row]) -> bool:
    if table == "overall_rate_level":
        # One coverage is its own total.
        [total] = (row.values for row in rows if row.values["coverage"] == TOTAL)
        return len(rows) > 2 and total["credibility_weighted_change"] is not None
    return table not in SUPPORTING and not rows[0].values.get("is_tried")


def _relayed(filing: Filing, rows: list[Row]) -> dict[tuple[Row, str], Node]:
    """The source of each figure, if the sheet works nothing out and has no two of a kind."""
    figures = [figure for row in rows if not row.is_total for figure in _figures(filing, row)]
    has_factors = any(figure.column.format == "factor" for figure in figures)
    figures = [figure for figure in figures if figure.row.table in RELAYS]
    if has_factors or len({(f.row.values["period"], f.name) for f in figures}) < len(figures):
        return {}
    nodes = {(f.row, f.name): formula_of(filing, f) or Recorded(f.value) for f in figures}
    return {} if any(isinstance(node, Operation) for node in nodes.values()) else nodes


def _figures(filing: Filing, row: Row) -> list[Figure]:
    assert row.exhibit
    filled = (column for column in row.exhibit.figures if row.values[column.name] is not None)
    return [Figure(row, column.name) for column in filled if is_used(filing, row.table, column)]


def _sources(filing: Filing, row: Row) -> set[Row]:
    lives = (live_of(filing, figure) for figure in _figures(filing, row))
    nodes = (node for live in lives for node in (live.node, *live.conditions) if node)
    return {leaf.row for node in nodes for leaf in leaves(node) if isinstance(leaf, Figure)}
