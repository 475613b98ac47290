"""Finds the rows that a formula means, in its own exhibit, in another, or in an input."""

from typing import Any

from onlevel.reports.catalog import exhibits
from onlevel.reports.filing import TOTAL, Filing, Row

LATEST = object()
# An input's column for an exhibit's key.
INPUT_KEYS = {"period": "year"}


def shared_keys(row: Row, table: str) -> dict[str, Any]:
    """The row's value for each key of that exhibit that it has."""
    values = row.values
    if "period" not in values and values.get("year") is not None:
        values = values | {"period": values["year"]}
    return {key: values[key] for key in exhibits()[table].keys if values.get(key) is not None}


def row_in(filing: Filing, table: str, row: Row, overrides: dict[str, Any]) -> Row | None:
    """The row of an exhibit with the same keys, or its total over those that are not shared."""
    keys = shared_keys(row, table) | overrides
    rows = filing.rows.get(table, [])
    if keys.get("period") is LATEST:
        sheet = filing.matching(rows, {key: keys[key] for key in exhibits()[table].sheet_keys})
        keys["period"] = max((r.values["year"] or 0 for r in sheet), default=None)
    found = filing.matching(rows, keys)
    unshared = [key for key in exhibits()[table].keys if key not in keys]
    found = [r for r in found if all(r.values[key] in (TOTAL, None) for key in unshared)]
    return found[0] if found else None


def rows_over(filing: Filing, row: Row, table: str | None, *, any_period: bool) -> list[Row]:
    """What an aggregate covers: a total's own rows, a sheet, or another exhibit's rows."""
    assert row.exhibit
    if table is None and not row.is_total:
        keys = {key: row.values[key] for key in row.exhibit.sheet_keys}
    else:
        keys = {k: v for k, v in shared_keys(row, table or row.table).items() if v != TOTAL}
    if any_period:
        keys.pop("period", None)
    rows = filing.matching(filing.rows.get(table or row.table, []), keys)
    return [found for found in rows if not found.is_total]


def total_of(filing: Filing, row: Row) -> Row | None:
    assert row.exhibit
    sheet = {key: row.values[key] for key in row.exhibit.sheet_keys}
    rows = filing.matching(filing.rows[row.table], sheet | {"is_total": True})
    return rows[-1] if rows else None


def input_rows(filing: Filing, name: str, row: Row, overrides: dict[str, Any]) -> list[Row]:
    rows = filing.inputs.get(name)
    if not rows or not row.exhibit:
        return []
    wanted = {INPUT_KEYS.get(key, key) for key in row.exhibit.keys} | {"year"}
    keys = {k: row.values[k] for k in sorted(wanted) if k in row.values and k in rows[0].values}
    if "year_age" in overrides:
        # The cell of a half or a quarter is younger than its year's.
        del keys["age_months"]
        return [r for r in filing.matching(rows, keys) if _year_age(r) == overrides["year_age"]]
    return filing.matching(rows, keys | overrides)


def _year_age(row: Row) -> int:
    part = row.values["part"] or "h1"
    return int(row.values["age_months"]) + (int(part[1]) - 1) * (6 if part[0] == "h" else 3)
