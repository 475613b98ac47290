"""Runs dbt in a process of its own, and writes its log as lines of JSON.

It is started by its path, and imports nothing of onlevel.
"""

import gc
import json
import os
import sys
import threading
import time
from typing import Any

HEARTBEAT_SECONDS = 0.2
FAILED = ("error", "fail", "runtime error")

_writing = threading.Lock()


def send(**fields: object) -> None:
    try:
        with _writing:
            sys.stdout.write(json.dumps(fields) + "\n")
            sys.stdout.flush()
    except OSError:
        # Nobody reads the pipe, so the command was killed. dbt must not outlive it.
        os._exit(1)


def beat() -> None:
    while True:
        send()
        time.sleep(HEARTBEAT_SECONDS)


def relay(event: Any) -> None:  # noqa: ANN401
    if event.info.level != "debug":
        send(log=event.info.msg)


def main() -> None:
    threading.Thread(target=beat, daemon=True).start()
    # dbt makes millions of lasting objects, and sweeping them again and again is slow.
    gc.set_threshold(200_000, 50, 100)
    # Only now, since the import takes seconds in which the command may be killed.
    from dbt.cli.main import dbtRunner  # noqa: PLC0415

    outcome = dbtRunner(callbacks=[relay]).invoke(sys.argv[1:])
    if outcome.exception:
        send(cause=str(outcome.exception))
    for result in getattr(outcome.result, "results", []):
        if result.status in FAILED:
            send(cause=f"{result.node.name}: {result.message}")
    # Never released: a heartbeat in the middle of Python's shutdown would abort it.
    _writing.acquire()
    sys.exit(0 if outcome.success else 1)


if __name__ == "__main__":
    main()
