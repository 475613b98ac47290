"""`onlevel build` of the example after a new selection, against the least that dbt can cost."""

from itertools import count
from pathlib import Path

from benchmarks.projects import build_again, dbt_build, one_model_project, onlevel, select
from benchmarks.timing import Comparison, Run, Task, compare

TARGET = 1


def measure(scratch: Path, runs: int) -> list[Comparison]:
    onlevel(scratch, "init", "example")
    one_model, edits = one_model_project(scratch / "one_model"), count()

    def edit_and_build() -> Run:
        select(scratch / "example", "profit_provision", 0.05 + next(edits) / 1000)
        return build_again(scratch / "example")

    return compare(
        Task("onlevel build, after an edit", edit_and_build),
        Task("one-model project", lambda: dbt_build(one_model)),
        runs=runs,
        target=TARGET,
    )
