"""Runs the steps of a plan on DuckDB, but for those that would only give the same again.

Each relation has a digest of its content. A step is left out if its SQL, and the digests of all
that it reads, are as they were when it last ran. A step whose subject has no data is only given
its columns.
"""

import time
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import nullcontext
from dataclasses import replace
from graphlib import TopologicalSorter
from threading import Lock
from typing import NamedTuple

import duckdb

from onlevel.common.sql import identifier
from onlevel.engine.progress import Progress
from onlevel.engine.steps import EMPTY, Step, StepError, digest_of, execute
from onlevel.output.database import WORKERS, Connection


class Made(NamedTuple):
    # Digests: of what the relation was made from, and of what it holds.
    recipe: str
    content: str


class Runner:
    def __init__(self, connection: Connection, made: dict[str, Made], progress: Progress) -> None:
        """`made` says what the database holds, by step, and is kept up to date."""
        self._connection, self._made, self._progress = connection, made, progress
        # Each pass over the records uses every core, and two at once would double the memory.
        self._records = Lock()
        self._cursors: dict[str, Connection] = {}

    def run(self, steps: Sequence[Step], given: Mapping[str, str]) -> dict[str, str]:
        """`given` has a digest of all else that the steps read. Give the cause of each failure.

        A model that fails is dropped, and so are those that follow from it.
        """
        for schema in {step.schema for step in steps if step.relation}:
            self._connection.execute(f"create schema if not exists {identifier(schema)}")
        named, failures = {step.name: step for step in steps}, {}
        views = {step.name for step in steps if step.kind == "view"}
        contents = {name: digest for name, digest in given.items() if name not in named}
        order = TopologicalSorter({s.name: [r for r in s.reads if r in named] for s in steps})
        order.prepare()
        ahead = _work_ahead(steps)
        waiting: list[tuple[Step, str]] = []
        running: dict[Future[Made], Step] = {}
        with ThreadPoolExecutor(WORKERS) as pool:
            try:
                while order.is_active():
                    waiting += self._to_run(order, named, contents)
                    waiting.sort(key=lambda entry: ahead[entry[0].name])
                    while waiting and len(running) < WORKERS:
                        step, recipe = waiting.pop()
                        is_heavy = not views.isdisjoint(step.reads)
                        running[pool.submit(self._make, step, recipe, is_heavy)] = step
                    for future in wait(running, return_when=FIRST_COMPLETED).done:
                        step = running.pop(future)
                        if cause := self._settle(step, future, contents):
                            failures[step.name] = cause
                        order.done(step.name)
                    done = len(named.keys() & contents.keys())
                    self._progress.step("Computing the exhibits", done, len(steps))
            except BaseException:
                pool.shutdown(wait=False, cancel_futures=True)
                for cursor in list(self._cursors.values()):
                    cursor.interrupt()
                raise
        return failures

    def _to_run(
        self, order: TopologicalSorter[str], named: Mapping[str, Step], contents: dict[str, str]
    ) -> Iterator[tuple[Step, str]]:
        """Each step that can start, with its recipe. One that is left out frees others at once."""
        while ready := order.get_ready():
            for step in (_as_needed(named[name], contents) for name in ready):
                if recipe := self._recipe_to_run(step, contents):
                    yield step, recipe
                else:
                    order.done(step.name)

    def _recipe_to_run(self, step: Step, contents: dict[str, str]) -> str | None:
        if not all(name in contents for name in step.reads):
            self._drop(step)
            return None
        recipe = digest_of(step.sql, [contents[name] for name in step.reads])
        if (made := self._made.get(step.name)) and made.recipe == recipe:
            contents[step.name] = made.content
            return None
        self._made.pop(step.name, None)
        return recipe

    def _settle(self, step: Step, future: Future[Made], contents: dict[str, str]) -> str | None:
        try:
            self._made[step.name] = future.result()
        except duckdb.FatalException:
            raise
        except (duckdb.Error, StepError) as error:
            self._progress.log(f"ERROR in {step.name}: {error}")
            self._drop(step)
            return str(error)
        contents[step.name] = self._made[step.name].content
        return None

    def _make(self, step: Step, recipe: str, is_heavy: bool) -> Made:
        with self._records if is_heavy else nullcontext(), self._connection.cursor() as cursor:
            self._cursors[step.name], start = cursor, time.perf_counter()
            try:
                content = execute(cursor, step)
            finally:
                del self._cursors[step.name]
            verb = "passed" if step.kind == "test" else "created"
            self._progress.log(f"OK {verb} {step.name} in {time.perf_counter() - start:.3f}s")
        return Made(recipe, content or recipe)

    def _drop(self, step: Step) -> None:
        self._made.pop(step.name, None)
        if step.relation:
            self._connection.execute(f"drop {step.kind} if exists {step.relation}")


def _work_ahead(steps: Sequence[Step]) -> dict[str, int]:
    """The longest chain that starts at each step, in characters of SQL. The longest goes first."""
    ahead: dict[str, int] = {}
    for step in reversed(steps):
        ahead[step.name] = ahead.get(step.name, 0) + len(step.sql)
        for name in step.reads:
            ahead[name] = max(ahead.get(name, 0), ahead[step.name])
    return ahead


def _as_needed(step: Step, contents: Mapping[str, str]) -> Step:
    is_ready = all(name in contents for name in step.reads)
    if step.needs and is_ready and contents.get(step.needs, "").startswith(EMPTY):
        return replace(step, sql=step.columns, language="sql", reads=[])
    return step
