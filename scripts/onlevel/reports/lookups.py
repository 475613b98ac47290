"""Finds the rows that a formula means, in its own exhibit, in another, or in an input."""

from dataclasses import dataclass
from typing import Any

from onlevel.reports.catalog import Exhibit, exhibits
from onlevel.reports.filing import TOTAL, Filing, Row, remembered

LATEST, EVERY = object(), object()
# An input's column for an exhibit's key.
INPUT_KEYS = {"period": "year"}


@dataclass(frozen=True, eq=False)
class Rows:
    """One object for all who ask for the same rows, so that work on them can be remembered."""

    each: list[Row]


def shared_keys(row: Row, table: str) -> dict[str, Any]:
    """The row's value for each key of that exhibit that it has."""
    values = row.values
    if "period" not in values and values.get("year") is not None:
        values = values | {"period": values["year"]}
    return {key: values[key] for key in exhibits()[table].keys if values.get(key) is not None}


@remembered
def row_in(filing: Filing, table: str, row: Row, *overrides: tuple[str, Any]) -> Row | None:
    """The row of an exhibit with the same keys, or its total over those that are not shared."""
    keys = shared_keys(row, table) | dict(overrides)
    rows = filing.rows.get(table, [])
    if keys.get("period") is LATEST:
        sheet = filing.matching(rows, {key: keys[key] for key in exhibits()[table].sheet_keys})
        keys["period"] = max((r.values["year"] or 0 for r in sheet), default=None)
    found = filing.matching(rows, keys)
    if unshared := [key for key in exhibits()[table].keys if key not in keys]:
        found = [r for r in found if all(r.values[key] in (TOTAL, None) for key in unshared)]
    return found[0] if found else None


@remembered
def rows_over(filing: Filing, row: Row, table: str | None, any_period: bool) -> Rows:
    """What an aggregate covers: a total's own rows, a sheet, or another exhibit's rows."""
    assert row.exhibit
    if table is None and not row.is_total:
        keys = {key: row.values[key] for key in row.exhibit.sheet_keys}
    else:
        keys = {k: v for k, v in shared_keys(row, table or row.table).items() if v != TOTAL}
    if any_period:
        keys.pop("period", None)
    return _details(filing, table or row.table, *keys.items())


@remembered
def _details(filing: Filing, table: str, *keys: tuple[str, Any]) -> Rows:
    rows = filing.matching(filing.rows.get(table, []), dict(keys))
    return Rows([row for row in rows if not row.is_total])


@remembered
def total_of(filing: Filing, row: Row) -> Row | None:
    assert row.exhibit
    sheet = {key: row.values[key] for key in row.exhibit.sheet_keys}
    rows = filing.matching(filing.rows[row.table], sheet | {"is_total": True})
    return rows[-1] if rows else None


def input_rows(filing: Filing, name: str, row: Row, overrides: dict[str, Any]) -> list[Row]:
    if not filing.inputs.get(name) or not row.exhibit:
        return []
    keys = {key: row.values[key] for key in _input_keys(filing, name, row.exhibit)}
    if "year_age" in overrides:
        del keys["age_months"]
        return _by_year_age(filing, name, *keys.items()).get(overrides["year_age"], [])
    wanted = {key: value for key, value in (keys | overrides).items() if value is not EVERY}
    return filing.matching(filing.inputs[name], wanted)


@remembered
def _input_keys(filing: Filing, name: str, exhibit: Exhibit) -> list[str]:
    wanted = {INPUT_KEYS.get(key, key) for key in exhibit.keys} | {"year"}
    own, given = filing.rows[exhibit.name][0].values, filing.inputs[name][0].values
    return [key for key in sorted(wanted) if key in own and key in given]


@remembered
def _by_year_age(filing: Filing, name: str, *keys: tuple[str, Any]) -> dict[int, list[Row]]:
    """The cell of a half or a quarter is younger than its year's."""
    found: dict[int, list[Row]] = {}
    for row in filing.matching(filing.inputs[name], dict(keys)):
        part = row.values["part"] or "h1"
        age = int(row.values["age_months"]) + (int(part[1]) - 1) * (6 if part[0] == "h" else 3)
        found.setdefault(age, []).append(row)
    return found
