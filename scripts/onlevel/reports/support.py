"""Which sheets are handed in: the request, and whatever its figures rest on."""

from onlevel.reports.expressions import leaves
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
    *("class_stability", "class_associations"),
}
# What a sheet rests on where no formula says so, since it is fitted or summarised from records.
BEHIND = {
    "glm_relativities": ("glm_fits", "glm_variable_tests", "glm_lift"),
    "premium_earning": ("rate_history",),
    "parallelogram": ("rate_history",),
}


def filed_sheets(filing: Filing) -> set[SheetKey]:
    """It follows the workbook's formulas and their conditions, so each has its cells there."""
    sheets: dict[SheetKey, list[Row]] = {}
    for row in (row for rows in filing.rows.values() for row in rows):
        sheets.setdefault(sheet_key(row), []).append(row)
    waiting = [key for key, rows in sheets.items() if _is_request(key[0], rows)]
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


def _sources(filing: Filing, row: Row) -> set[Row]:
    assert row.exhibit
    found = set()
    for column in row.exhibit.figures:
        if row.values[column.name] is not None and is_used(filing, row.table, column):
            live = live_of(filing, Figure(row, column.name))
            cells = (
                leaf for node in (live.node, *live.conditions) if node for leaf in leaves(node)
            )
            found |= {cell.row for cell in cells if isinstance(cell, Figure)}
    return found
