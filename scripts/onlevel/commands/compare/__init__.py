"""The command `compare`: why two scenarios, filings or folders give different indications."""

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from rich.console import Console
from rich.text import Text

from onlevel.commands.built import database_in, opened, stale_since
from onlevel.commands.compare.figures import Comparison, attributed
from onlevel.commands.compare.printing import parts_of
from onlevel.commands.compare.sides import Pair, pair_named, side_in
from onlevel.reports.filing import scenarios


def print_comparison(
    source: Path, start: str, end: str, filing: str | None, schema: str | None = None
) -> None:
    with database_in(source, schema) as database:
        with opened(database) as connection:
            pair = pair_named(scenarios(connection), start, end, filing)
            stale = stale_since(source, connection)
        comparison = attributed(pair, database, database)
    _print(pair, comparison, stale)


def print_folders(
    sources: Sequence[Path], names: Sequence[str | None], filing: str | None, schema: str | None
) -> None:
    """The old folder and then the new, each with the name of its side, if that was given."""
    sides, stale = [], []
    with ExitStack() as stack:
        databases = [stack.enter_context(database_in(source, schema)) for source in sources]
        for source, database, name, flag in zip(
            sources, databases, names, ("--from", "--to"), strict=True
        ):
            with opened(database) as connection:
                sides.append(side_in(str(source), scenarios(connection), name, filing, flag))
                stale += [f"{line} ({source})" for line in stale_since(source, connection)]
        pair = Pair(*sides)
        comparison = attributed(pair, *databases)
    _print(pair, comparison, stale)


def _print(pair: Pair, comparison: Comparison, stale: list[str]) -> None:
    console = Console()
    for part in parts_of(pair, comparison):
        console.print(part)
    for line in stale:
        console.print(Text(line), soft_wrap=True)
