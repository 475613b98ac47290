"""`onlevel build` of the example with 100 scenarios, against the same with one."""

import csv
from pathlib import Path

from benchmarks.projects import build_from_nothing, onlevel
from benchmarks.timing import Comparison, Task, compare

TARGET = 1.5
CHANGES = {"complement_trend": 0.02, "profit_provision": 0.05, "fixed_expense": 0.08}


def with_scenarios(scratch: Path, count: int) -> Task:
    """Beside the example's own. Each changes three assumptions in every coverage."""
    name = f"with_{count}"
    onlevel(scratch, "init", name)
    with (scratch / name / "assumptions.csv").open("a", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(
            ["fa_nl_2007", f"s{number}", "*", "*", assumption, f"{value + number / 10_000:.4f}", ""]
            for number in range(1, count)
            for assumption, value in CHANGES.items()
        )
    return Task(f"{count} besides base", lambda: build_from_nothing(scratch / name))


def measure(scratch: Path, runs: int) -> list[Comparison]:
    many, one = with_scenarios(scratch, 100), with_scenarios(scratch, 1)
    return compare(many, one, runs=runs, target=TARGET)
