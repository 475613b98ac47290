"""Runs the onlevel command as a user does, and looks at what it leaves."""

import csv
import hashlib
import os
import subprocess
import sys
from pathlib import Path

import duckdb

from warehouse import PROJECT, Inputs

COMMAND = (sys.executable, "-m", "onlevel")
# The tests' plans are kept from run to run, apart from the developer's own.
os.environ.setdefault("ONLEVEL_CACHE", str(PROJECT / "target" / "test_plans"))
ENVIRONMENT = os.environ | {
    "PYTHONPATH": str(PROJECT / "scripts"),
    "PYTHONUTF8": "1",
    "COLUMNS": "100",
}


def start(*arguments, command=COMMAND, env=ENVIRONMENT, **options) -> subprocess.Popen:
    return subprocess.Popen(
        [*command, *arguments],
        env=env,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        **options,
    )


def onlevel(*arguments, status=0, **options) -> str:
    """The console of a run, which must end with this status and no traceback."""
    process = start(*arguments, **options)
    console, _ = process.communicate()
    assert process.returncode == status, console
    assert "Traceback" not in console
    return console


def write_inputs(folder: Path, inputs: Inputs) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in inputs.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
            writer.writeheader()
            writer.writerows(rows)
    return folder


def hashes(folder: Path) -> dict[str, str]:
    """Every file below a folder, apart from the command's working files."""
    return {
        path.relative_to(folder).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in folder.rglob("*")
        if path.is_file() and ".onlevel" not in path.relative_to(folder).parts
    }


def query(folder: Path, sql: str, *parameters) -> list[tuple]:
    with duckdb.connect(folder / "output" / "onlevel.duckdb", read_only=True) as connection:
        return connection.execute(sql, parameters).fetchall()


def squeezed(text: str) -> list[str]:
    return [" ".join(line.split()) for line in text.splitlines()]
