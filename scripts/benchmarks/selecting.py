"""From a selection sent to the workbench to the new indication."""

import json
import subprocess
import sys
import time
from http.client import HTTPConnection
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from benchmarks.book import CLAIM_TRANSACTIONS, write_book
from benchmarks.projects import dbt_build, one_model_project, onlevel
from benchmarks.timing import Comparison, Series


def measure(scratch: Path, runs: int) -> list[Comparison]:
    onlevel(scratch, "init", "example")
    write_book(scratch / "book", CLAIM_TRANSACTIONS)
    one_model = one_model_project(scratch / "one_model")
    dbt = Series("one-model project", [dbt_build(one_model).seconds for _ in range(runs + 1)][1:])
    example, book = (
        Series(f"a selection, {n}", _selections(scratch / n, runs)) for n in ("example", "book")
    )
    return [Comparison(example, dbt, 0.25), Comparison(book, example, 3)]


def _selections(folder: Path, runs: int) -> list[float]:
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
            seconds = []
            for number in range(runs + 1):
                view = ask("view", {})
                rows = [{"name": "profit_provision", "value": f"{0.03 + number / 100:.2f}"}]
                start = time.perf_counter()
                answer = ask("decide", view["keys"] | {"revision": view["revision"], "rows": rows})
                seconds.append(time.perf_counter() - start)
                assert answer.get("indication"), answer
        finally:
            server.kill()
    return seconds[1:]
