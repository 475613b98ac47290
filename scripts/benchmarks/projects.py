"""Scratch dbt projects to time, which leave the checkout's own database alone."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]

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


def dbt_build(project: Path) -> None:
    run(project, Path(sysconfig.get_path("scripts")) / "dbt", "build")


def onlevel(folder: Path, *arguments: str) -> None:
    run(folder, sys.executable, "-m", "onlevel", *arguments)


def run(folder: Path, *command: str | Path) -> None:
    """In a process of its own, as a user runs it, so that starting it counts."""
    process = subprocess.run(
        command,
        cwd=folder,
        # The caller's own dbt settings could point the build at another project or database.
        env={name: text for name, text in os.environ.items() if not name.startswith("DBT_")},
        capture_output=True,
        text=True,
        check=False,
    )
    if process.returncode != 0:
        raise SystemExit(f"{process.stdout}{process.stderr}That failed, so it was not timed.")
