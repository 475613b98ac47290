"""Ten million claim transactions as CSV, against the same as Parquet."""

from pathlib import Path

from benchmarks.projects import build_from_nothing
from benchmarks.timing import Comparison, Task, compare
from onlevel import synthetic

TARGET = 2.5
BOOK = synthetic.Book(10_000_000, combinations=200, years=10)


def measure(scratch: Path, runs: int) -> list[Comparison]:
    synthetic.write(scratch / "csv", BOOK, "csv")
    synthetic.write(scratch / "parquet", BOOK, "parquet")
    return compare(
        Task("CSV", lambda: build_from_nothing(scratch / "csv")),
        Task("Parquet", lambda: build_from_nothing(scratch / "parquet")),
        runs=runs,
        target=TARGET,
    )
