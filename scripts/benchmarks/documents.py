"""Drawing the PDF, workbook and web report of the examples, against their dbt build."""

from pathlib import Path

from benchmarks.projects import copy_of_onlevel, dbt_build, onlevel
from benchmarks.timing import Comparison, Task, compare

TARGET = 1


def measure(scratch: Path, runs: int) -> list[Comparison]:
    project = copy_of_onlevel(scratch)
    dbt_build(project)
    return compare(
        Task("onlevel report", lambda: onlevel(project, "report", "onlevel.duckdb")),
        Task("dbt build", lambda: dbt_build(project)),
        runs=runs,
        target=TARGET,
    )
