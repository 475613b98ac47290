"""The command `compare`: why two scenarios, or two filings, give different indications."""

from pathlib import Path

from rich.console import Console

from onlevel.built import database_in, opened
from onlevel.compare.figures import attributed
from onlevel.compare.printing import parts_of
from onlevel.compare.sides import pair_named
from onlevel.reports.filing import scenarios


def print_comparison(source: Path, start: str, end: str, filing: str | None) -> None:
    database = database_in(source)
    with opened(database) as connection:
        pair = pair_named(scenarios(connection), start, end, filing)
    console = Console()
    for part in parts_of(pair, attributed(database, pair)):
        console.print(part)
