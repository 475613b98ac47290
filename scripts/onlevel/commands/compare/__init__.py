"""The command `compare`: why two scenarios, or two filings, give different indications."""

from pathlib import Path

from rich.console import Console

from onlevel.commands.built import database_in, opened
from onlevel.commands.compare.figures import attributed
from onlevel.commands.compare.printing import parts_of
from onlevel.commands.compare.sides import pair_named
from onlevel.reports.filing import scenarios


def print_comparison(source: Path, start: str, end: str, filing: str | None) -> None:
    database = database_in(source)
    with opened(database) as connection:
        pair = pair_named(scenarios(connection), start, end, filing)
    console = Console()
    for part in parts_of(pair, attributed(database, pair)):
        console.print(part)
