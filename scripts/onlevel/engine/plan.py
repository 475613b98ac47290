"""A plan is the models and data tests as dbt compiled them, in an order in which they can run.

It holds nothing of the user's inputs, and is kept in the user's cache under a hash of all that it
was compiled from, so it is never stale. A build goes on without the cache where it must.
"""

import hashlib
import json
import os
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict, dataclass
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from filelock import FileLock
from platformdirs import user_cache_path

from onlevel.engine.compiler import compile_steps, project_files
from onlevel.engine.progress import Progress
from onlevel.engine.shapes import RatingShape, Shape
from onlevel.engine.steps import Step, leading_to

PLANS_KEPT = 32
COMPILE_SECONDS = 120
# Those that compile and run the models, read the files and fit the GLM.
LIBRARIES = (
    *("dbt-core", "dbt-duckdb", "duckdb"),
    *("openpyxl", "python-calamine", "PyYAML", "xlrd"),
    *("glum", "numpy", "pandas", "scipy", "tabmat"),
)


@dataclass(frozen=True)
class Plan:
    steps: dict[str, Step]

    def leading_to(self, names: Iterable[str]) -> list[Step]:
        return leading_to(list(self.steps.values()), names)

    def between(self, first: str, last: str) -> list[Step]:
        following = {first}
        for step in self.steps.values():
            if following.intersection(step.reads):
                following.add(step.name)
        return [step for step in self.leading_to([last]) if step.name in following]


@cache
def product_digest() -> str:
    """Of all that reads the files, compiles the models or runs them."""
    package = Path(__file__).parents[1]
    code = [
        path for name in ("common", "engine", "inputs") for path in (package / name).rglob("*.*")
    ]
    contents = [_release(name).encode() for name in LIBRARIES]
    contents += [path.read_bytes() for path in sorted(code) if path.suffix != ".pyc"]
    contents += [name.encode() + content for name, content in project_files().items()]
    return hashlib.sha256(b"".join(hashlib.sha256(c).digest() for c in contents)).hexdigest()


def _release(library: str) -> str:
    try:
        return version(library)
    except PackageNotFoundError:
        return ""


def plan_for(
    shape: Shape,
    progress: Progress,
    *,
    rating: RatingShape | None = None,
    until: str | None = None,
    fresh: bool = False,
) -> Plan:
    """Without `rating`, it rates by the default steps. With `until`, it stops at that model."""
    key = hashlib.sha256(json.dumps([product_digest(), shape, rating, until]).encode()).hexdigest()
    folder = os.environ.get("ONLEVEL_CACHE") or user_cache_path("onlevel", appauthor=False)
    entry = Path(folder) / f"onlevel-plan-{key[:32]}.json"
    steps = None if fresh else _restored(entry)
    if steps is None:
        progress.step("Compiling the models, for this run and later ones")
        with _turn_to_compile(entry):
            steps = None if fresh else _restored(entry)
            if steps is None:
                steps = compile_steps(shape, rating, until, progress)
                _save(entry, steps)
    return Plan({step.name: step for step in steps})


@contextmanager
def _turn_to_compile(entry: Path) -> Iterator[None]:
    """Builds that start together wait for one compilation, if the cache can hold a lock."""
    with ExitStack() as stack:
        with suppress(OSError):
            lock = FileLock(entry.parent / "locks" / entry.stem[-1], timeout=COMPILE_SECONDS)
            stack.enter_context(lock)
        yield


def _restored(entry: Path) -> list[Step] | None:
    with suppress(OSError, ValueError, TypeError):
        digest, _, text = entry.read_bytes().partition(b"\n")
        if hashlib.sha256(text).hexdigest().encode() == digest:
            with suppress(OSError):
                entry.touch()
            return [Step(**step) for step in json.loads(text)]
    return None


def _save(entry: Path, steps: list[Step]) -> None:
    text = json.dumps([asdict(step) for step in steps]).encode()
    with suppress(OSError):
        entry.parent.mkdir(parents=True, exist_ok=True)
        partial = entry.with_suffix(f".{os.getpid()}")
        partial.write_bytes(hashlib.sha256(text).hexdigest().encode() + b"\n" + text)
        partial.replace(entry)
        entries = sorted(entry.parent.glob("onlevel-*"), key=lambda path: path.stat().st_mtime)
        for old in entries[:-PLANS_KEPT]:
            old.unlink()
