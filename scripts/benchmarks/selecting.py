"""From a selection sent to the workbench to the new indication, and to the whole page."""

import json
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from benchmarks.book import CLAIM_TRANSACTIONS, write_book
from benchmarks.projects import dbt_build, one_model_project, onlevel
from benchmarks.timing import Comparison, Series

Ask = Callable[[str, dict[str, Any]], dict[str, Any]]


def measure(scratch: Path, runs: int) -> list[Comparison]:
    indication, page = of_example(scratch, runs)
    write_book(scratch / "book", CLAIM_TRANSACTIONS)
    with _served(scratch / "book") as ask:
        book = [_select(ask, number)[0] for number in range(runs + 1)][1:]
    return [indication, page, Comparison(Series("a selection, book", book), indication.subject, 3)]


def of_example(scratch: Path, runs: int) -> list[Comparison]:
    """The two sides take turns, after one turn to warm them."""
    onlevel(scratch, "init", "example")
    one_model = one_model_project(scratch / "one_model")
    with _served(scratch / "example") as ask:
        turns = [(*_select(ask, n), dbt_build(one_model).seconds) for n in range(runs + 1)]
    indications, pages, builds = zip(*turns[1:], strict=True)
    dbt = Series("one-model project", builds)
    return [
        Comparison(Series("a selection, example", indications), dbt, 0.25),
        Comparison(Series("a selection and its page, example", pages), dbt, None),
    ]


def _select(ask: Ask, number: int) -> tuple[float, float]:
    """The seconds until the indication, and until the page."""
    view = ask("view", {})
    rows = [{"name": "profit_provision", "value": f"{0.03 + number / 100:.2f}"}]
    start = time.perf_counter()
    answer = ask("decide", view["keys"] | {"revision": view["revision"], "rows": rows})
    indicated = time.perf_counter()
    assert answer.get("indication"), answer
    assert ask("view", view["keys"])["main"]
    return indicated - start, time.perf_counter() - start


@contextmanager
def _served(folder: Path) -> Iterator[Ask]:
    command = [sys.executable, "-m", "onlevel", "serve", str(folder), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        address = urlsplit(server.stdout.readline().split()[-1])

        def ask(action: str, body: dict[str, Any]) -> dict[str, Any]:
            connection = HTTPConnection(address.netloc)
            origin = {"Origin": f"http://{address.netloc}"}
            connection.request("POST", address.path + action, json.dumps(body), origin)
            return dict(json.load(connection.getresponse()))

        try:
            yield ask
        finally:
            server.kill()
