"""Builds the models on a scratch database.

dbt runs on a copy of the project inside the scratch folder, and is given only relative paths. So
it writes nothing where onlevel is installed, no path of the user's passes through Jinja, and the
profile is the same in every folder, which lets one saved parse serve them all.
"""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

import yaml

from onlevel import parse_cache
from onlevel.database import DATABASE, settings
from onlevel.display import Display
from onlevel.inputs.spec import input_specs
from onlevel.project import PROJECT_DIR

WORKER = Path(__file__).with_name("dbt_worker.py")
PROJECT_FILES = ("dbt_project.yml", "macros/**/*", "models/**/*", "tests/*.sql")
# Every place is named, so that dbt looks neither in ~/.dbt nor in a folder above.
ARGUMENTS = (
    *("--project-dir", ".", "--profiles-dir", ".", "--log-level", "none"),
    *("--log-level-file", "debug", "--no-use-colors", "--no-use-colors-file", "--no-write-json"),
)


def run_dbt(
    scratch: Path,
    log: Path,
    display: Display,
    memory_limit: str | None,
    command: Sequence[str] = ("build",),
) -> str | None:
    """Run a command of dbt's, and give the cause if it failed."""
    files = _project_files() | {"profiles.yml": _profile(memory_limit)}
    for name, content in files.items():
        (scratch / name).parent.mkdir(parents=True, exist_ok=True)
        (scratch / name).write_bytes(content)
    variables = json.dumps(_variables())
    cached = parse_cache.entry_for([variables.encode(), *map(str.encode, files), *files.values()])
    parse = scratch / "target" / "partial_parse.msgpack"
    parse_cache.restore(cached, parse)

    with subprocess.Popen(
        [sys.executable, "-P", WORKER, *command, *ARGUMENTS, "--vars", variables],
        cwd=scratch,
        env=_environment(),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            cause = _follow(process.stdout or [], display)
        except BaseException:
            process.kill()
            raise
        finally:
            with suppress(OSError):
                shutil.copyfile(scratch / "logs" / "dbt.log", log)
    if process.returncode == 0:
        parse_cache.save(cached, parse)
        return None
    return cause or f"dbt ended with status {process.returncode}, perhaps for lack of memory."


def _project_files() -> dict[str, bytes]:
    paths = sorted(path for pattern in PROJECT_FILES for path in PROJECT_DIR.glob(pattern))
    return {
        path.relative_to(PROJECT_DIR).as_posix(): path.read_bytes()
        for path in paths
        if path.is_file()
    }


def _profile(memory_limit: str | None) -> bytes:
    profiles = yaml.safe_load((PROJECT_DIR / "profiles.yml").read_bytes())
    output = profiles["onlevel"]["outputs"]["duckdb"]
    output["path"] = DATABASE
    output["config_options"] |= settings(memory_limit)
    profile = {"onlevel": {"target": "duckdb", "outputs": {"duckdb": output}}}
    return yaml.safe_dump(profile).encode()


def _variables() -> dict[str, object]:
    return {
        "onlevel_examples": False,
        # The database is scratch, so dbt may run on past an error and find all the others.
        "onlevel_stop_on_errors": False,
        "onlevel_file_findings": "onlevel_inputs.file_findings",
        "onlevel_left_out": "onlevel_inputs.left_out",
    } | {f"onlevel_{name}": f"onlevel_inputs.{name}" for name in input_specs()}


def _environment() -> dict[str, str]:
    inherited = {name: text for name, text in os.environ.items() if not name.startswith("DBT_")}
    return inherited | {"PYTHONUTF8": "1", "PYTHONIOENCODING": "utf-8", "DO_NOT_TRACK": "1"}


def _follow(lines: Iterable[str], display: Display) -> str | None:
    """Show the worker's progress. Give its first cause of failure, or else its last words."""
    cause = stray = None
    for line in lines:
        try:
            event = dict(json.loads(line))
        except (ValueError, TypeError):
            stray = line.strip() or stray
            event = {"log": line.rstrip()}
        if "log" in event:
            display.log(event["log"])
        if event.get("total"):
            display.step("Computing the exhibits", event["done"], event["total"])
        cause = cause or event.get("cause")
    return cause or stray
