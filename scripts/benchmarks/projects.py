"""Scratch dbt projects to time, which leave the checkout's own database alone."""

import csv
import os
import shutil
import sys
import sysconfig
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile

import psutil

from benchmarks.timing import Run

CHECKOUT = Path(__file__).resolve().parents[2]
POLL_SECONDS = 0.05

ONE_MODEL_FILES = {
    "dbt_project.yml": """\
name: one_model
profile: one_model
flags:
  send_anonymous_usage_stats: false
""",
    "profiles.yml": """\
one_model:
  target: local
  outputs:
    local: {type: duckdb, path: one_model.duckdb}
""",
    "models/one.sql": "{{ config(materialized='table') }}\nselect 1 as one\n",
}


def copy_of_onlevel(folder: Path) -> Path:
    for name in ("models", "macros", "seeds", "tests"):
        shutil.copytree(CHECKOUT / name, folder / name, ignore=shutil.ignore_patterns("python"))
    for name in ("dbt_project.yml", "profiles.yml"):
        shutil.copy(CHECKOUT / name, folder)
    return folder


def one_model_project(folder: Path) -> Path:
    for name, text in ONE_MODEL_FILES.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return folder


def dbt_build(project: Path) -> Run:
    return run(project, Path(sysconfig.get_path("scripts")) / "dbt", "build")


def onlevel(folder: Path, *arguments: str) -> Run:
    return run(folder, sys.executable, "-m", "onlevel", *arguments)


def build_again(folder: Path, *options: str) -> Run:
    return onlevel(folder, "build", ".", "--no-reports", *options)


def build_from_nothing(folder: Path, *options: str) -> Run:
    """The plan stays compiled, as it does once a user has built anything."""
    shutil.rmtree(folder / ".onlevel", ignore_errors=True)
    return build_again(folder, *options)


def select(folder: Path, assumption: str, value: float) -> None:
    """For every coverage of the base scenario, in place of what was selected before."""
    path = folder / "assumptions.csv"
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    chosen = {"scenario": "base", "segment": "*", "coverage": "*", "assumption": assumption}
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), extrasaction="ignore")
        writer.writeheader()
        writer.writerows(row for row in rows if row["assumption"] != assumption)
        writer.writerow(chosen | {"filing": rows[0]["filing"], "value": f"{value:.4f}"})


def run(folder: Path, *command: str | Path) -> Run:
    """In a process of its own, as a user runs it, so that starting it counts."""
    # The caller's own dbt settings could point the build at another project or database.
    environment = {name: text for name, text in os.environ.items() if not name.startswith("DBT_")}
    with TemporaryFile("w+", errors="replace") as console:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(command, cwd=folder, env=environment, stdout=console, stderr=console)
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(POLL_SECONDS)
        if process.returncode != 0:
            console.seek(0)
            raise SystemExit(f"{console.read()}That failed, so it was not timed.")
    return Run(time.perf_counter() - start, peak / 1e9)
