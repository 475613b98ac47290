"""The process that draws: it takes documents in turn, and tells of each as it is done."""

import errno
import gc
import json
import sys
from collections.abc import Callable
from functools import cache, partial
from itertools import groupby
from pathlib import Path

import duckdb

from onlevel.reports.documents import TOLD, Order
from onlevel.reports.filing import Filing, load_filing
from onlevel.reports.long_tables import write_long_tables

# These stop the command, which then leaves the last output whole.
FULL_DISK = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def draw_each(order: Order, paths: list[Path]) -> None:
    loaded = cache(partial(_loaded, order))
    for path in paths:
        outcome: dict[str, object] = {}
        try:
            _writer(order, path)(loaded(), path)
            outcome["beside"] = write_long_tables(loaded(), path.parent)
            if warning := loaded().cache.pop("warning", None):
                outcome["warning"] = warning
        except Exception as error:
            if isinstance(error, OSError) and error.errno in FULL_DISK:
                outcome["errno"] = error.errno
            outcome["cause"] = " ".join(f"{type(error).__name__}: {error}".split())[:300]
        # If the command was killed, this fails, and ends the process.
        print(TOLD + json.dumps(outcome), flush=True)


def _loaded(order: Order) -> Filing:
    part = {"segment": order.segments} if order.segments else {}
    with duckdb.connect(order.database, read_only=True) as connection:
        filing = load_filing(
            connection, order.filing, order.scenario, part=part, rate_pages=order.rate_pages
        )
    filing.stem, filing.is_stale = order.stem, order.is_stale
    if order.volume:
        names = ", ".join(filing.label("segment", segment) for segment in order.segments[:8])
        more = ", and others" * bool(order.segments[8:])
        filing.volume = f"{order.volume} of {order.volumes}: {names}{more}"
    if order.rate_pages:
        filing.keep_the_rate_pages()
    elif order.for_filing:
        filing.keep_what_is_filed(order.paragraphs)
    return filing


def _writer(order: Order, path: Path) -> Callable[[Filing, Path], None]:
    """Imported late, so that a library that will not load costs only the documents that use it."""
    if path.suffix == ".xlsx":
        from onlevel.reports.workbook import write_workbook  # noqa: PLC0415

        return write_workbook
    if path.suffix == ".html":
        from onlevel.reports.web import write_web  # noqa: PLC0415

        return write_web
    from onlevel.reports.pdf import write_manuscript, write_pdf  # noqa: PLC0415

    return write_manuscript if order.volume else write_pdf


if __name__ == "__main__":
    # Nearly all that is made for a filing is kept to its end, so garbage is looked for only then.
    gc.disable()
    for number, (fields, jobs) in enumerate(groupby(json.load(sys.stdin), lambda job: job[0])):
        if number:
            gc.collect()
        draw_each(Order(**fields), [Path(sys.argv[1], name) for _, name in jobs])
