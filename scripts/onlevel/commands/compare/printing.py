"""A comparison as the console shows it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby

from rich import box
from rich.table import Table
from rich.text import Text

from onlevel.commands.compare.figures import Comparison, Indication
from onlevel.commands.compare.sides import Pair
from onlevel.headline import NO_INDICATIONS, NO_VALUE
from onlevel.reports.comparisons import DRIVERS, PARTS, has_effect
from onlevel.reports.filing import TOTAL
from onlevel.reports.formats import in_brief

# As many as fit side by side on a console of 80 columns.
COVERAGES_IN_A_TABLE = 6
ORDER_NOTE = "The drivers are changed in this order, and another would split it otherwise."


def parts_of(pair: Pair, comparison: Comparison) -> Iterator[Table | Text]:
    """Each is Text and not str, because rich would read a code such as [b] as markup."""
    yield Text(f"From {pair.start} to {pair.end}\n", style="bold")
    if not comparison.indications:
        yield Text(NO_INDICATIONS)
        return
    yield from (_side_by_side(comparison.indications), Text())
    moved = [
        row
        for row in comparison.indications
        if any(map(has_effect, comparison.steps.get(row[:2], {}).values()))
    ]
    for _, group in groupby(moved, lambda row: row.segment):
        rows = list(group)
        for start in range(0, len(rows), COVERAGES_IN_A_TABLE):
            yield from (_split(rows[start : start + COVERAGES_IN_A_TABLE], comparison), Text())
    if moved:
        yield Text(ORDER_NOTE)
    elif comparison.steps:
        yield Text("No driver has an effect on any coverage that both sides have.")
    else:
        yield Text("The two sides have no coverage in common.")
    yield from map(Text, _caveats(pair, comparison))


def _side_by_side(indications: Sequence[Indication]) -> Table:
    table = _table("Indications", ["Segment", "Coverage"], ["From", "To", "Difference"])
    for segment, coverage, *values in indications:
        is_total = coverage == TOTAL
        labels = map(Text, (segment, "Overall" if is_total else coverage))
        table.add_row(*labels, *map(_change, values), style="bold" if is_total else None)
    return table


def _split(rows: Sequence[Indication], comparison: Comparison) -> Table:
    table = _table(f"{rows[0].segment}, by driver", ["Driver"], [row.coverage for row in rows])
    walks = [comparison.steps[row[:2]] for row in rows]
    for driver in dict.fromkeys(driver for walk in walks for driver in walk):
        steps = [walk.get(driver, {"effect": Decimal(0)}) for walk in walks]
        name = DRIVERS.get(driver, _words(driver).capitalize())
        table.add_row(name, *(_change(step["effect"]) for step in steps))
        for column, part in PARTS.get(driver, {}).items():
            if any(step[column] != 0 for step in steps):
                table.add_row(f"  {part}", *(_change(step[column]) for step in steps))
    table.add_row("Difference", *(_change(row.difference) for row in rows), style="bold")
    return table


def _caveats(pair: Pair, comparison: Comparison) -> Iterator[str]:
    rows = [row for row in comparison.indications if row.coverage != TOTAL]
    for side, alone in (
        (pair.start, [row for row in rows if row.end is None]),
        (pair.end, [row for row in rows if row.start is None]),
    ):
        if alone:
            yield f"Only in {side}: {', '.join(f'{r.segment} {r.coverage}' for r in alone)}."
    for row in (row for row in rows if row[:2] in comparison.steps and row.difference):
        # As where the releases that built the two sides calculate differently.
        if not any(step["effect"] for step in comparison.steps[row[:2]].values()):
            yield f"{row.segment} {row.coverage}: no driver accounts for the difference."
    for (segment, coverage), walk in comparison.steps.items():
        yield from (
            f"{segment} {coverage}: {part.lower()} has no result, so its effect is counted with "
            "the next part that changed."
            for driver, parts in PARTS.items()
            for column, part in parts.items()
            if walk[driver][column] is None
        )
    for segment, coverage, driver in comparison.skipped:
        yield (
            f"{segment} {coverage}: the {_words(driver)} step has no result, so its effect is "
            "counted with the next driver that changed."
        )


def _table(title: str, keys: Sequence[str], figures: Sequence[str]) -> Table:
    table = Table(
        title=Text(title, style="bold", no_wrap=False),
        title_justify="left",
        box=box.SIMPLE_HEAD,
        show_edge=False,
        pad_edge=False,
        min_width=len(title),
    )
    for heading in keys:
        table.add_column(heading, overflow="fold")
    for heading in figures:
        table.add_column(Text(heading), justify="right", overflow="fold")
    return table


def _change(value: Decimal | None) -> str:
    text = in_brief(value, "change1") or NO_VALUE
    return text if value else text.removeprefix("+")


def _words(code: str) -> str:
    return code.replace("_", " ")
