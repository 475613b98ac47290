"""Builds a copy of the dbt project on chosen inputs, and queries the result.

A build costs seconds, so put many filings in one and share it through a fixture.
"""

import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import duckdb

from onlevel.engine.keep_going import leave_out_errors
from onlevel.engine.kept import kept_in
from onlevel.engine.progress import Progress
from onlevel.engine.warehouse import Warehouse as Engine

PROJECT = Path(__file__).resolve().parents[3]
PROJECT_FILES = ("dbt_project.yml", "profiles.yml")
PROJECT_FOLDERS = ("models", "macros", "seeds", "tests")
# Of each mart, and then of each of its columns.
COMMENTS = """
    select table_name, null as column_name, comment from duckdb_tables() where schema_name = 'main'
    union all
    select table_name, column_name, comment from duckdb_columns()
    where schema_name = 'main' and not internal
"""
COPIES = tempfile.TemporaryDirectory(prefix="onlevel-copies-", ignore_cleanup_errors=True)
# dbt's own entry point. It makes millions of lasting objects, and sweeping them is slow.
DBT = "import gc; gc.set_threshold(200_000, 50, 100); from dbt.cli.main import cli; cli()"

Row = dict[str, str]
Inputs = dict[str, list[Row]]
# Rows, or the text of a CSV file for what rows cannot express.
Seed = Sequence[Mapping[str, object]] | str


class Cell(NamedTuple):
    """The key of one figure of a filing. A plain tuple of the same values equals it."""

    scenario: str
    exhibit: str
    segment: str | None
    coverage: str | None
    territory: str | None
    period: str | None
    row_key: str | None
    column_name: str


@dataclass(frozen=True)
class Warehouse:
    """A finished `dbt build`, green or red."""

    folder: Path
    status: int
    console: str

    def rows(self, sql: str, *parameters: object) -> list[dict[str, Any]]:
        result = self._connection.execute(sql, parameters)
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    @cached_property
    def _connection(self) -> duckdb.DuckDBPyConnection:
        # Opening costs more than a query. An open file would lock out the next build, so copy it.
        copy = shutil.copy(self.folder / "onlevel.duckdb", tempfile.mkdtemp(dir=COPIES.name))
        return duckdb.connect(copy, read_only=True)

    def cells(self, filing: str) -> dict[Cell, Decimal]:
        rows = self.rows("select * from exhibit_cells where filing = ?", filing)
        cells = {Cell(*(row[key] for key in Cell._fields)): row["value"] for row in rows}
        assert len(cells) == len(rows), f"{filing} has two figures with the same key"
        return cells

    def artifact(self, name: str) -> dict[str, Any]:
        """One of dbt's JSON files, such as `manifest` or `run_results`."""
        return json.loads((self.folder / "target" / f"{name}.json").read_text(encoding="utf-8"))

    def copy_to(self, folder: Path) -> Path:
        """A checkout as this build left it. The next build there need not parse the project."""
        ignored = shutil.ignore_patterns("compiled", "run", "logs")
        return shutil.copytree(self.folder, folder, ignore=ignored, dirs_exist_ok=True)

    def statuses(self) -> dict[str, str]:
        """How each seed, model and test ended, by name: success, pass, fail, skipped..."""
        results = self.artifact("run_results")["results"]
        return {result["unique_id"].split(".")[2]: result["status"] for result in results}


def example_inputs(filing: str = "fa_nl_2007") -> Inputs:
    """A fresh copy of one filing of the shipped seeds, free to be changed."""
    inputs = {}
    for path in (PROJECT / "seeds").rglob("*.csv"):
        with path.open(encoding="utf-8-sig", newline="") as file:
            inputs[path.stem] = [row for row in csv.DictReader(file) if row["filing"] == filing]
    return inputs


def build(
    folder: Path, inputs: Mapping[str, Seed] | None = None, *options: str, ansi: bool = False
) -> Warehouse:
    """Run `dbt build` in `folder`, on the shipped seeds unless `inputs` replace them.

    An input that is not given keeps only its header. The header of one that is given is the
    keys of its rows. A second build in the same folder keeps the database of the first.
    """
    _copy_project(folder)
    if inputs is not None:
        _replace_seeds(folder / "seeds", inputs)
    process = dbt(folder, "build", *options, ansi=ansi)
    return Warehouse(folder, process.returncode, process.stdout)


def planned(
    folder: Path, inputs: Mapping[str, Seed], *, keep_going: bool = False, asked: Sequence[str] = ()
) -> Warehouse:
    """The same models from the compiled plan, which is several times as fast as dbt."""
    files = folder / "inputs"
    files.mkdir(parents=True)
    for name, seed in inputs.items():
        if seed:
            _write_seed(files / f"{name}.csv", seed)
    with kept_in(folder / "kept", None) as kept:
        engine = Engine(files, kept, Progress())
        refusal = engine.read()
        engine.ask_about(asked)
        failures = refusal or engine.run()
        while keep_going and leave_out_errors(kept.connection):
            failures = engine.run()
    (folder / "kept" / "onlevel.duckdb").rename(folder / "onlevel.duckdb")
    warehouse = Warehouse(folder, 0, "")
    errors = failures or warehouse.rows("from findings where severity = 'error'")
    return Warehouse(folder, int(bool(errors)), str(errors))


def dbt(folder: Path, *arguments: str, ansi: bool = False) -> subprocess.CompletedProcess[str]:
    program = [Path(__file__).with_name("ansi_dbt.py")] if ansi else ["-c", DBT]
    # The caller's own dbt settings could point the build at another project or database.
    environment = {name: text for name, text in os.environ.items() if not name.startswith("DBT_")}
    return subprocess.run(
        [sys.executable, "-P", *program, *arguments, "--no-use-colors", "--log-level-file", "none"],
        cwd=folder,
        env=environment | {"PYTHONUTF8": "1"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        check=False,
    )


def _copy_project(folder: Path) -> None:
    for name in PROJECT_FOLDERS:
        shutil.copytree(
            PROJECT / name,
            folder / name,
            ignore=shutil.ignore_patterns("python"),
            dirs_exist_ok=True,
        )
    for name in PROJECT_FILES:
        shutil.copy(PROJECT / name, folder)


def _replace_seeds(seeds: Path, inputs: Mapping[str, Seed]) -> None:
    paths = {path.stem: path for path in seeds.rglob("*.csv")}
    unknown = inputs.keys() - paths.keys()
    assert not unknown, f"the project has no seed named {sorted(unknown)}"
    for name, path in paths.items():
        header = path.read_text(encoding="utf-8").splitlines()[0]
        _write_seed(path, inputs.get(name) or f"{header}\n")


def _write_seed(path: Path, seed: Seed) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        if isinstance(seed, str):
            file.write(seed)
            return
        columns = list(dict.fromkeys(column for row in seed for column in row))
        writer = csv.DictWriter(file, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows(seed)
