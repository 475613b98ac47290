"""Prints the headline indications of a built database, and a count of its findings."""

import argparse
from collections.abc import Callable, Container, Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal, localcontext
from itertools import groupby
from pathlib import Path

import duckdb
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from onlevel.reports.formats import in_brief

DATABASE = Path("onlevel.duckdb")
NO_INDICATIONS = "No indications: they need premiums, losses, and expense and profit assumptions."
SEVERITIES = ("error", "warning", "note")
NO_VALUE = "-"

# A segment's overall change comes last, in the column of the changes that it averages.
HEADLINE_SQL = """
    select * from (
        select
            filing, scenario, segment, coverage,
            on_level_earned_premium, projected_loss_ratio, indicated_change,
            credibility, complement, credibility_weighted_change, indicated_average_premium
        -- A database of an earlier release lacks the last of these.
        from (from main.indications union all by name select null as indicated_average_premium)
        where filing is not null
        union all by name
        select filing, scenario, segment, coverage, credibility_weighted_change
        from main.overall_rate_level
        where coverage = 'total'
    )
    order by
        filing, scenario <> 'base', scenario, segment,
        coverage = 'total', on_level_earned_premium desc, coverage
"""


def _shown(value: Decimal, form: str) -> str:
    """Ties go away from zero, as in the documents."""
    with localcontext(rounding=ROUND_HALF_UP):
        return format(value, form)


def amount(value: Decimal) -> str:
    return _shown(value, ",.0f")


def factor(value: Decimal) -> str:
    return _shown(value, ".4f")


def percentage(value: Decimal) -> str:
    return _shown(value, ".2%")


def change(value: Decimal) -> str:
    return _shown(value, "+.1%")


def fine_change(value: Decimal) -> str:
    return _shown(value, "+.2%")


# In the order of HEADLINE_SQL, each to the places that the weighted change is made from.
FIGURES: dict[str, Callable[[Decimal], str]] = {
    "On-level\npremium": amount,
    "Loss\nratio": percentage,
    "Change from\nexperience": change,
    "Credibility": factor,
    "Complement": fine_change,
    "Weighted\nchange": change,
}


def print_headline(database: Path, console: Console) -> None:
    with duckdb.connect(database, read_only=True) as connection:
        tables = list(indication_tables(connection))
        findings = findings_summary(connection)
    console.print()
    for table in tables:
        console.print(table, "")
    if not tables:
        console.print(NO_INDICATIONS)
    console.print(Text(findings))


def indication_tables(
    connection: duckdb.DuckDBPyConnection, left_out: Container[tuple[str, str]] = ()
) -> Iterator[Table]:
    """One table for each filing, scenario and segment, but for the scenarios left out."""
    rows = [row for row in connection.execute(HEADLINE_SQL).fetchall() if row[:2] not in left_out]
    for (filing, scenario, segment), segment_rows in groupby(rows, key=lambda row: row[:3]):
        suffix = "" if scenario == "base" else f" (scenario {scenario})"
        table = empty_table(f"{filing}: {segment}{suffix}")
        rates = []
        for _, _, _, coverage, *values, rate in segment_rows:
            rates += [f"{coverage} {in_brief(rate, 'per_unit')}"] if rate is not None else []
            figures = formatted(values)
            if coverage == "total":
                table.add_row("Overall", *[""] * (len(figures) - 1), figures[-1], style="bold")
            else:
                # Text, because rich would read a code such as [b] in a str as markup.
                table.add_row(Text(coverage), *figures)
        if rates:
            table.caption = Text(f"Indicated average premium: {'; '.join(rates)}", "bold")
            table.caption_justify = "left"
        yield table


def empty_table(title: str) -> Table:
    table = Table(
        title=Text(title, style="bold"),
        title_justify="left",
        box=box.SIMPLE_HEAD,
        show_edge=False,
        pad_edge=False,
        collapse_padding=True,
    )
    # A narrow terminal folds a figure, since one that is cut short reads as another figure.
    table.add_column("Coverage", overflow="fold")
    for heading in FIGURES:
        table.add_column(heading, justify="right", overflow="fold")
    return table


def formatted(values: Sequence[Decimal | None]) -> list[str]:
    return [
        NO_VALUE if value is None else show(value)
        for show, value in zip(FIGURES.values(), values, strict=True)
    ]


def findings_summary(connection: duckdb.DuckDBPyConnection) -> str:
    query = "select severity, count(*) from main.findings group by severity"
    counts: dict[str, int] = dict(connection.execute(query).fetchall())
    summary = ", ".join(counted(counts.get(severity, 0), severity) for severity in SEVERITIES)
    return f"Findings: {summary}." + (" The findings table lists them." if counts else "")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m onlevel.headline", description=__doc__)
    parser.add_argument("database", nargs="?", type=Path, default=DATABASE)
    database = parser.parse_args(arguments).database
    if not database.is_file():
        raise SystemExit(f"{database} does not exist. Run `dbt build` first.")
    try:
        print_headline(database, Console())
    except duckdb.Error as error:
        raise SystemExit(f"Cannot read the indications in {database}: {error}") from error


if __name__ == "__main__":
    main()
