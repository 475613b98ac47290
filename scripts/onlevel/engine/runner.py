"""Runs the steps of a plan on DuckDB, but for those that would only give the same again.

Each relation has a digest of its content. A step is left out if its SQL, and the digests of all
that it reads, are as they were when it last ran. Planning a model costs as much without rows as
with them, so one that is known to make nothing of no data is only given its columns.
"""

import hashlib
import json
import time
from collections.abc import Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import nullcontext
from dataclasses import replace
from graphlib import TopologicalSorter
from threading import Lock
from typing import Any, NamedTuple

import duckdb

from onlevel.engine.compiler import Step
from onlevel.engine.progress import Progress
from onlevel.inputs.sql import identifier, one_row
from onlevel.output.database import WORKERS, Connection

# A larger table is taken to have changed whenever it is made again.
DIGESTED_ROWS = 20_000
EMPTY = "empty"


class Made(NamedTuple):
    # Digests: of what the relation was made from, and of what it holds.
    recipe: str
    content: str


class FailedTestError(Exception):
    pass


def digest_of(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def content_of(connection: Connection, relation: str) -> str:
    """In any order of rows. DuckDB's own hash would not do: it takes a wide -1 for 0."""
    total = "sum(cast(md5_number(cast(_row as varchar)) >> 32 as hugeint))"
    found = one_row(connection, f"select count(*), {total} from {relation} as _row")
    return digest_of(*found) if found[0] else EMPTY


class Runner:
    def __init__(self, connection: Connection, made: dict[str, Made], progress: Progress) -> None:
        """`made` says what the database holds, by step, and is kept up to date."""
        self._connection, self._made, self._progress = connection, made, progress
        # Each pass over the records uses every core, and two at once would double the memory.
        self._records = Lock()
        self._cursors: dict[str, Connection] = {}
        # The relations that hold nothing of the user's.
        self._without_data: set[str] = set()
        self.blanks: dict[str, str] = {}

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
        running: dict[Future[Made], Step] = {}
        with ThreadPoolExecutor(WORKERS) as pool:
            try:
                while order.is_active():
                    for step in (named[name] for name in order.get_ready()):
                        self._note_data(step, contents)
                        if recipe := self._recipe_to_run(step, contents):
                            is_heavy = not views.isdisjoint(step.reads)
                            running[pool.submit(self._make, step, recipe, is_heavy)] = step
                        else:
                            order.done(step.name)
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

    def _note_data(self, step: Step, contents: dict[str, str]) -> None:
        if all(name in self._without_data or contents.get(name) == EMPTY for name in step.reads):
            self._without_data.add(step.name)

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
        except (duckdb.Error, FailedTestError) as error:
            self._progress.log(f"ERROR in {step.name}: {error}")
            self._drop(step)
            return str(error)
        contents[step.name] = self._made[step.name].content
        return None

    def _make(self, step: Step, recipe: str, is_heavy: bool) -> Made:
        with self._records if is_heavy else nullcontext(), self._connection.cursor() as cursor:
            self._cursors[step.name], start = cursor, time.perf_counter()
            try:
                content = self._execute(cursor, step)
            finally:
                del self._cursors[step.name]
            verb = "passed" if step.kind == "test" else "created"
            self._progress.log(f"OK {verb} {step.name} in {time.perf_counter() - start:.3f}s")
        return Made(recipe, content or recipe)

    def _execute(self, cursor: Connection, step: Step) -> str | None:
        if step.name not in self._without_data:
            return _execute(cursor, step)
        if step.blank:
            return _execute(cursor, replace(step, sql=step.blank, language="sql"))
        if (content := _execute(cursor, step)) == EMPTY:
            described = cursor.execute(f"describe {step.relation}").fetchall()
            columns = [f"cast(null as {kind}) as {identifier(n)}" for n, kind, *_ in described]
            self.blanks[step.name] = f"select {', '.join(columns)} where false"
        return content

    def _drop(self, step: Step) -> None:
        self._made.pop(step.name, None)
        if step.relation:
            self._connection.execute(f"drop {step.kind} if exists {step.relation}")


def _execute(cursor: Connection, step: Step) -> str | None:
    """Give the digest of a table's content, where that is worth working out."""
    if not step.relation:
        if failing := one_row(cursor, f"select count(*) from (\n{step.sql}\n)")[0]:
            raise FailedTestError(f"This data test fails in {failing:,} row(s).")
        return None
    if step.language == "python":
        return _execute_python(cursor, step)
    made = cursor.execute(f"create or replace {step.kind} {step.relation} as (\n{step.sql}\n)")
    if step.kind == "view" or (rows := made.fetchall()[0][0]) > DIGESTED_ROWS:
        return None
    return content_of(cursor, step.relation) if rows else EMPTY


def _execute_python(cursor: Connection, step: Step) -> str:
    """As dbt-duckdb does: dbt has put the object that knows the model's parents beside its code."""
    compiled: dict[str, Any] = {"__name__": __name__}
    exec(compile(step.sql, step.name, "exec"), compiled)
    parents = compiled["dbtObj"](lambda name: cursor.sql(f"from {name}"))
    compiled["model"](parents, cursor).query(
        "_result", f"create or replace table {step.relation} as from _result"
    )
    return content_of(cursor, str(step.relation))
