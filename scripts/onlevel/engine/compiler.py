"""Has dbt compile the project against empty inputs of a given shape.

dbt runs on a copy of the project in a temporary folder, and is given only relative paths. So it
writes nothing where onlevel is installed, and no path or data of the user's passes through Jinja.
"""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import replace
from graphlib import TopologicalSorter
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import duckdb

from onlevel.common.sql import identifier
from onlevel.engine.progress import Progress
from onlevel.engine.shapes import RATING_SHAPE, SHAPED, RatingShape, Shape
from onlevel.engine.steps import Step, leading_to, make_empty
from onlevel.errors import ModelError
from onlevel.output import database
from onlevel.output.database import Connection
from onlevel.project import PROJECT_DIR

WORKER = Path(__file__).with_name("dbt_worker.py")
PROJECT_FILES = ("dbt_project.yml", "profiles.yml", "macros/**/*", "models/**/*", "tests/*.sql")
# Every place is named, so that dbt looks neither in ~/.dbt nor in a folder above.
ARGUMENTS = (
    *("compile", "--project-dir", ".", "--profiles-dir", ".", "--target", "duckdb"),
    *("--log-level", "none", "--log-level-file", "none", "--no-use-colors"),
)
INPUT = re.compile(rf"\b{SHAPED}\.\w+")
GATE_HOOK = "stop_on_errors"
DEPENDS_ON = re.compile(r"^\s*-- depends_on:.*", re.MULTILINE)


def project_files() -> dict[str, bytes]:
    paths = sorted(path for pattern in PROJECT_FILES for path in PROJECT_DIR.glob(pattern))
    return {
        path.relative_to(PROJECT_DIR).as_posix(): path.read_bytes()
        for path in paths
        if path.is_file() and path.suffix != ".pyc"
    }


def compile_steps(
    shape: Shape, rating: RatingShape | None, until: str | None, progress: Progress
) -> list[Step]:
    with TemporaryDirectory(prefix="onlevel-", ignore_cleanup_errors=True) as name:
        project = Path(name)
        for path, content in project_files().items():
            (project / path).parent.mkdir(parents=True, exist_ok=True)
            (project / path).write_bytes(content)
        with database.connect(project, None) as connection:
            connection.execute(f"create schema {SHAPED}")
            for relation, columns in shape.items():
                listed = ", ".join(f"{identifier(name)} {kind}" for name, kind in columns.items())
                connection.execute(f"create table {SHAPED}.{relation} ({listed})")
            if rating:
                query = f"create table {RATING_SHAPE} as select unnest(?, recursive := true)"
                connection.execute(query, [rating])
        selected = ("--select", f"+{until}", "--indirect-selection", "empty") if until else ()
        _run_dbt(project, (*selected, "--vars", _vars(shape, is_shaped=bool(rating))), progress)
        steps = _steps(json.loads((project / "target" / "manifest.json").read_bytes())["nodes"])
        with database.connect(project, None) as connection:
            return _with_columns(steps, connection)


def _vars(shape: Shape, *, is_shaped: bool) -> str:
    slots = sum(name.startswith("variable_") for name in shape["in_force"])
    variables: dict[str, object] = {"onlevel_examples": False, "onlevel_inputs_exist": True}
    variables |= {"onlevel_is_plan": True, "onlevel_variable_count": slots}
    variables |= {"onlevel_rating_shape": f"main.{RATING_SHAPE}"} if is_shaped else {}
    return json.dumps(variables | {f"onlevel_{name}": f"{SHAPED}.{name}" for name in shape})


def _run_dbt(project: Path, options: Iterable[str], progress: Progress) -> None:
    inherited = {name: text for name, text in os.environ.items() if not name.startswith("DBT_")}
    settings = {"PYTHONUTF8": "1", "PYTHONIOENCODING": "utf-8", "DO_NOT_TRACK": "1"}
    with subprocess.Popen(
        [sys.executable, "-P", WORKER, *ARGUMENTS, *options],
        cwd=project,
        env=inherited | settings | {"ONLEVEL_DATABASE": database.DATABASE},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            cause = _follow(process.stdout or [], progress)
        except BaseException:
            process.kill()
            raise
    if process.returncode != 0:
        raise ModelError(
            cause or f"dbt ended with status {process.returncode}, perhaps for lack of memory."
        )


def _follow(lines: Iterable[str], progress: Progress) -> str | None:
    """Pass on the worker's log. Give its first cause of failure, or else its last words."""
    cause = stray = None
    for line in lines:
        try:
            event = dict(json.loads(line))
        except (ValueError, TypeError):
            stray = line.strip() or stray
            event = {"log": line.rstrip()}
        if "log" in event:
            progress.log(event["log"])
        cause = cause or event.get("cause")
    return cause or stray


def _steps(nodes: dict[str, Any]) -> list[Step]:
    def is_inlined(key: str) -> bool:
        return bool(nodes[key]["config"]["materialized"] == "ephemeral")

    def parents(key: str) -> set[str]:
        direct = nodes[key]["depends_on"]["nodes"]
        return {p for near in direct for p in (parents(near) if is_inlined(near) else {near})}

    def is_gate(key: str) -> bool:
        return GATE_HOOK in str(nodes[key]["config"].get("post-hook"))

    def parents_read(key: str) -> list[str]:
        """No gate stops a plan, so a model that only follows one can run beside it."""
        code, is_sql = (
            DEPENDS_ON.sub("", nodes[key]["compiled_code"]),
            nodes[key]["language"] == "sql",
        )
        gates = {parent for parent in parents(key) if is_sql and is_gate(parent)}
        return sorted(parents(key) - {g for g in gates if nodes[g]["relation_name"] not in code})

    def needs(node: dict[str, Any]) -> str | None:
        own_input = f"{SHAPED}.{node['name'].removeprefix('stg_')}"
        is_staging = node["name"].startswith("stg_") and own_input in node["compiled_code"]
        return own_input if is_staging else node["config"]["meta"].get("needs") or None

    compiled = (key for key in sorted(nodes) if nodes[key].get("compiled"))
    steps = (key for key in compiled if nodes[key]["resource_type"] != "operation")
    graph = {key: parents_read(key) for key in steps if not is_inlined(key)}
    return [
        Step(
            name=node["name"],
            kind=node["config"]["materialized"],
            schema=node["schema"],
            relation=node["relation_name"],
            sql=node["compiled_code"],
            # dbt does not count a relation that a var names among a model's parents.
            reads=[nodes[parent]["name"] for parent in graph[key]]
            + sorted(set(INPUT.findall(node["compiled_code"]))),
            language=node["language"],
            needs=needs(node),
            is_gate=is_gate(key),
        )
        for key in TopologicalSorter(graph).static_order()
        for node in [nodes[key]]
    ]


def _with_columns(steps: list[Step], connection: Connection) -> list[Step]:
    """Planning a model costs as much without rows as with them, so it is done here, once."""
    for schema in {step.schema for step in steps if step.relation}:
        connection.execute(f"create schema if not exists {identifier(schema)}")
    try:
        wanted = leading_to(steps, (step.name for step in steps if step.needs))
        columns = {step.name: make_empty(connection, step) for step in wanted}
    except duckdb.Error:
        # The run meets the same failure, and can say which error in the inputs explains it.
        return [replace(step, needs=None) for step in steps]
    return [replace(step, columns=columns[step.name]) if step.needs else step for step in steps]
