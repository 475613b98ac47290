"""The notes that hold only in some filings, such as why two sheets' losses differ.

A column's description has their words, under `notes_if`, by the name of a case in CASES.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from decimal import Decimal
from math import inf

from onlevel.reports.filing import Filing, Record, Row
from onlevel.reports.formats import formatted

LOADS = ("catastrophe_factor", "ulae_factor")
LIMITS = ("policy_change_cap", "policy_change_floor")
# The bit of a selection's `named_keys` that says that it names its coverage.
NAMES_COVERAGE = 8


def with_caveats(
    filing: Filing, rows: list[Row], names: Mapping[str, str], notes: list[str]
) -> list[str]:
    """In the order of their columns. `names` says how each is written, such as (4)."""
    assert rows[0].exhibit
    columns = defaultdict(list)
    for column in (column for column in rows[0].exhibit.figures if column.name in names):
        for case, words in column.notes_if.items():
            if CASES[case](filing, rows[0].values):
                cap = formatted(_cap(filing, rows[0].values), "amount")
                columns[words.format(at_cap=cap and f" at {cap}")].append(names[column.name])
    caveats = [f"{', '.join(own)}: {words}" for words, own in columns.items()]
    return sorted(notes + caveats, key=_column_of) if caveats else notes


def _column_of(note: str) -> float:
    number = re.match(r"\((\d+)\)", note)
    return int(number[1]) if number else inf


def filters_of(filing: Filing) -> list[Record]:
    """The findings of the rows that sources.yml leaves out."""
    return [finding for finding in filing.data_findings if finding["rule"] == "rows_filtered"]


def _cap(filing: Filing, sheet: Record) -> Decimal | None:
    place = ("claim_cap", sheet["segment"], sheet.get("coverage"), None, None, None)
    cap: Decimal | None = filing.selections.get(place, {}).get("value")
    return cap


def _beside(filing: Filing, table: str, sheet: Record, *keys: str) -> list[Record]:
    """Another exhibit's rows of the same coverage, and of any further keys."""
    if table not in filing.rows:
        return []
    same = {key: sheet[key] for key in ("segment", "coverage", *keys)}
    return [row.values for row in filing.matching(filing.rows[table], same)]


def _is_capped_in_classes(filing: Filing, sheet: Record) -> bool:
    cells = (f["record"] for f in filing.data_findings if f["rule"] == "cells_only")
    return bool(_cap(filing, sheet)) and f"{sheet['segment']} {sheet['coverage']}" not in cells


def _is_loaded(filing: Filing, sheet: Record) -> bool:
    years = _beside(filing, "rate_level", sheet)
    return any(year[name] not in (None, 1) for year in years for name in LOADS)


def _unmatched(filing: Filing, sheet: Record) -> list[Record]:
    return [y for y in filing.unmatched if all(y[k] == sheet[k] for k in ("segment", "coverage"))]


def _glm_counts_fewer(filing: Filing, sheet: Record) -> bool:
    """Unless its claims tie to those that the levels hold, or else to the indication's."""
    levels = _beside(filing, "glm_relativities", sheet, "variable")
    if all(level["actual_loss"] is None for level in levels):
        return False
    controls = _beside(filing, "class_control_totals", sheet)
    reported = [total["in_levels"] for total in controls if total["row_key"] == "claim_count"]
    if not reported:
        kept = (year for year in _unmatched(filing, sheet) if year["is_in_indication"])
        no_policy = sum(year["unmatched_reported_count"] or 0 for year in kept)
        totals = (row for row in _beside(filing, "rate_level", sheet) if row["is_total"])
        reported = [(total["reported_count"] or 0) - no_policy for total in totals]
    return sum(level["actual_count"] or 0 for level in levels) not in reported


def _glm_drops_losses(filing: Filing, sheet: Record) -> bool:
    losses = {
        r["level"]: r["loss"] for r in _beside(filing, "class_relativities", sheet, "variable")
    }
    levels = _beside(filing, "glm_relativities", sheet, "variable")
    # The fit adds in doubles, so it may be a cent out.
    return any(abs((r["actual_loss"] or 0) - (losses.get(r["level"]) or 0)) >= 1 for r in levels)


def _is_filtered(filing: Filing, _: Record) -> bool:
    return any(f["input"].endswith(("_transactions", "_snapshots")) for f in filters_of(filing))


def _base_rates(filing: Filing, sheet: Record) -> list[Record]:
    rates = (row.values for row in filing.rows.get("base_rates", []))
    return [rate for rate in rates if rate["segment"] == sheet["segment"]]


def _is_limited(filing: Filing, sheet: Record) -> bool:
    """Whether a cap or a floor holds a policy of the sheet's coverage, or else of its segment."""
    rates = _base_rates(filing, sheet)
    return any(r["limited_count"] for r in rates if sheet.get("coverage") in (None, r["coverage"]))


def shares_a_limit(filing: Filing, sheet: Record) -> bool:
    """Whether limits hold policies of several coverages, and one is on the whole policy."""
    rates = _base_rates(filing, sheet)
    return (
        len(rates) > 1
        and any(rate["limited_count"] for rate in rates)
        and any(
            s["name"] in LIMITS and not s["named_keys"] & NAMES_COVERAGE
            for s in filing.reasoned
            if s["segment"] == sheet["segment"]
        )
    )


CASES: dict[str, Callable[[Filing, Record], object]] = {
    "capped": lambda filing, sheet: _beside(filing, "excess_loss", sheet),
    "capped_in_classes": _is_capped_in_classes,
    "loaded": _is_loaded,
    "unmatched": _unmatched,
    "glm_counts_fewer": _glm_counts_fewer,
    "glm_drops_losses": _glm_drops_losses,
    "filtered": _is_filtered,
    "limited": _is_limited,
    "shared_limit": shares_a_limit,
}
