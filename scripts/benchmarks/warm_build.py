"""A warm `dbt build` of the examples with their tests, against the least that dbt can cost."""

from pathlib import Path

from benchmarks.projects import copy_of_onlevel, dbt_build, one_model_project
from benchmarks.timing import Comparison, Task, compare

TARGET = 5


def measure(scratch: Path, runs: int) -> list[Comparison]:
    onlevel = copy_of_onlevel(scratch / "onlevel")
    one_model = one_model_project(scratch / "one_model")
    return compare(
        Task("onlevel", lambda: dbt_build(onlevel)),
        Task("one-model project", lambda: dbt_build(one_model)),
        runs=runs,
        target=TARGET,
    )
