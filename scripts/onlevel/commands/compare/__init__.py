"""The command `compare`: why two scenarios, or two filings, give different indications."""

from pathlib import Path

from rich.console import Console
from rich.text import Text

from onlevel.commands.built import database_in, opened, stale_since
from onlevel.commands.compare.figures import attributed
from onlevel.commands.compare.printing import parts_of
from onlevel.commands.compare.sides import pair_named
from onlevel.reports.filing import scenarios


def print_comparison(
    source: Path, start: str, end: str, filing: str | None, schema: str | None = None
) -> None:
    with database_in(source, schema) as database:
        with opened(database) as connection:
            pair = pair_named(scenarios(connection), start, end, filing)
            stale = stale_since(source, connection)
        comparison = attributed(database, pair)
    console = Console()
    for part in parts_of(pair, comparison):
        console.print(part)
    for line in stale:
        console.print(Text(line), soft_wrap=True)
