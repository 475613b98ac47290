"""A seeded book of invented fleet policies and claims, whose true factors are known."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import duckdb

from onlevel.common.sql import path_literal

# The files of an invented auto manual, and of a book that it rates.
MANUAL = Path(__file__).with_name("manual")
FILING = "synthetic"
# The book is valued at the end of this year.
LAST_YEAR = 2025
# One on each 1 April, in turn from the first year.
RATE_CHANGES = (0.06, 0.03, -0.02, 0.05, 0.08)
FREQUENCY_TREND = -0.01
SEVERITY_TREND = 0.05
# Shares of the ultimate at 12, 24... months, which follow from CLAIM_LIVES.
REPORTED_PATTERN = (0.73, 0.88, 0.975, 0.99, 1.0)
PAID_PATTERN = (0.58, 0.71, 0.90, 0.96, 1.0)
COUNT_PATTERN = (0.90, 1.0, 1.0, 1.0, 1.0)

# A transaction is its years after the accident year, its payment and its change in reserve.
# The amounts are in percent of the claim's final cost.
_QUICK = ((0, 0, 100), (0, 100, -100))
_SLOW = ((0, 0, 50), (1, 50, -20), (2, 30, -15), (3, 20, -15))
_REPORTED_LATE = ((1, 0, 80), (2, 100, -80))
_RECOVERED = ((0, 0, 120), (0, 120, -120), (1, -20, 0))
_REOPENED = ((0, 0, 70), (0, 60, -70), (2, 0, 30), (4, 40, -30))
# Claims take these in turn.
CLAIM_LIVES = (
    _QUICK,
    _SLOW,
    _REPORTED_LATE,
    _QUICK,
    _SLOW,
    _RECOVERED,
    _QUICK,
    _SLOW,
    _REOPENED,
    _QUICK,
)

INPUTS = (
    "filings",
    "labels",
    "assumptions",
    "rate_changes",
    "territory_rates",
    "industry_experience",
    "policy_transactions",
    "claim_transactions",
)
CLASS_INPUTS = (
    "filings",
    "assumptions",
    "rating_factors",
    "policy_transactions",
    "claim_transactions",
)


@dataclass(frozen=True)
class Book:
    # Within about 1%. There are about a fifth as many policy transactions.
    claim_transactions: int = 60_000
    # Of segment and coverage.
    combinations: int = 4
    years: int = 8
    seed: int = 1
    # With any, the book is instead so many single vehicles with rating variables, in one coverage.
    vehicles: int = 0

    @property
    def inputs(self) -> tuple[str, ...]:
        return CLASS_INPUTS if self.vehicles else INPUTS


def tables(book: Book) -> dict[str, list[list[str]]]:
    """Each input as text, under its header and in order. For a book that fits in memory."""
    found = {}
    with _generator(book) as connection:
        for name in book.inputs:
            query = f"select coalesce(columns(*)::varchar, '') from (from {name} order by all)"
            rows = connection.execute(query).fetchall()
            found[name] = [connection.table(name).columns, *map(list, rows)]
    return found


def write(folder: Path, book: Book, file_format: Literal["csv", "parquet"]) -> None:
    """Stream a book of any size to a file for each input, replacing any of the same name."""
    folder.mkdir(parents=True, exist_ok=True)
    with _generator(book) as connection:
        for name in book.inputs:
            path = path_literal(folder / f"{name}.{file_format}")
            connection.execute(f"copy {name} to {path} (format {file_format})")


@contextmanager
def _generator(book: Book) -> Iterator[duckdb.DuckDBPyConnection]:
    """A database in which each input is a view."""
    steps = [
        {"life": life, "step": step, "lag": lag, "paid": paid, "reserve": reserve}
        for life, transactions in enumerate(CLAIM_LIVES)
        for step, (lag, paid, reserve) in enumerate(transactions)
    ]
    # The later transactions of recent claims have not happened yet.
    per_claim = sum(max(0, 1 - step["lag"] / book.years) for step in steps) / len(CLAIM_LIVES)
    per_combination = book.claim_transactions / book.combinations
    variables = {
        "filing": FILING,
        "seed": book.seed % 2**26,
        "combinations": book.combinations,
        "years": book.years,
        "first_year": LAST_YEAR - book.years + 1,
        "last_year": LAST_YEAR,
        "claims": max(1, round(per_combination / per_claim)),
        "policies": max(1, round(per_combination / 5.7)),
        "rate_changes": list(RATE_CHANGES),
        "frequency_trend": FREQUENCY_TREND,
        "severity_trend": SEVERITY_TREND,
        "vehicles": book.vehicles,
        "lives": len(CLAIM_LIVES),
        "steps": steps,
    }
    with duckdb.connect() as connection:
        connection.execute("set enable_progress_bar = false")
        for name, value in variables.items():
            connection.execute(f"set variable {name} = ?", [value])
        for script in ("book.sql", "classes.sql")[: 2 if book.vehicles else 1]:
            connection.execute(Path(__file__).with_name(script).read_text(encoding="utf-8"))
        yield connection
