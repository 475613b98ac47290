"""Lays out a policy's steps, with the present manual beside the proposed."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby

from onlevel.commands.rate.steps import RatedPolicy, Row
from onlevel.common.places import Places
from onlevel.headline import fine_change

MANUALS = ("present", "proposed")
HEADINGS = [
    ["", "", "Present", "", "Proposed", "", ""],
    ["Step", "", "operand", "value", "operand", "value", "Row of the table"],
]
FIGURES = range(2, 6)

# A heading across all the columns, or a cell for each.
Line = str | list[str]


def policy_lines(policy: RatedPolicy, places: Places) -> list[str]:
    """They end with a blank line."""
    totals = policy.totals
    scenario = "" if totals["scenario"] == "base" else f" (scenario {totals['scenario']})"
    lines: list[Line] = [
        f"Policy {totals['policy_id']} in {totals['filing']}: {totals['segment']}{scenario}",
        *HEADINGS,
        *steps_of(policy, places),
    ]
    return [*_aligned(lines), ""]


def steps_of(policy: RatedPolicy, places: Places) -> list[Line]:
    """Each part under its heading and before a blank line, and then the premiums."""
    lines: list[Line] = []
    for _, rows in groupby(policy.steps, key=lambda row: row["row_place"]):
        steps = list(rows)
        lines.append(_heading(steps[0]))
        # Steps share a line if they have one number and do the same.
        for _, alike in groupby(steps, key=lambda row: (row["step"], _action(row))):
            lines += _step_lines({row["manual"]: row for row in alike}, places)
        lines.append("")
    return [*lines, *_premium_lines(policy)]


def _heading(row: Row) -> str:
    if row["scope"] == "policy":
        return "The policy"
    return ", ".join(filter(None, [row["unit_id"] and f"Unit {row['unit_id']}", row["coverage"]]))


def _action(row: Row) -> str:
    rounding = f", to {_plain(row['round_to'])}" if row["round_to"] else ""
    name = f" = {row['name']}" if row["name"] else ""
    return f"{row['operation']} {row['operand']}{rounding}{name}"


def _step_lines(pair: dict[str, Row], places: Places) -> Iterator[Line]:
    row = next(iter(pair.values()))
    figures = [
        _figure(pair[manual][name]) if manual in pair else ""
        for manual in MANUALS
        for name in ("operand_value", "value")
    ]
    sources = {manual: _source(own, places) for manual, own in pair.items()}
    first, *others = (
        [sources[row["manual"]]]
        if len(set(sources.values())) == 1
        else [f"{manual}: {source}" for manual, source in sources.items() if source]
    )
    yield [_plain(row["step"]), _action(row), *figures, first]
    for source in others:
        yield [*[""] * FIGURES.stop, source]


def _source(row: Row, places: Places) -> str:
    if not row["table_input"]:
        return ""
    column = "value" if row["table_input"] == "rating_tables" else "relativity"
    place = places.of(row["table_input"], row["table_line"], column).row
    if row["next_table_line"] not in (None, row["table_line"]):
        other = places.of(row["table_input"], row["next_table_line"], column)
        return f"interpolated between {place} and {other.row.removeprefix(_file(place))}"
    if row["is_selected"]:
        return f"{row['table_row']}, the proposed relativity in place of {place}"
    return f"{row['table_row']}, {place}"


def _file(place: str) -> str:
    """All but the last two words, which are the line or the cell."""
    return place.rsplit(" ", 2)[0] + " "


def _premium_lines(policy: RatedPolicy) -> Iterator[Line]:
    totals, recorded = policy.totals, policy.recorded
    present, change = _figure(totals["current_premium"]), totals["rate_change"]
    yield ["", "Premium before limits", "", present, "", _figure(totals["uncapped_premium"]), ""]
    remark = "" if change is None else f"a change of {fine_change(change)}"
    yield ["", "Premium after limits", "", present, "", _figure(totals["proposed_premium"]), remark]
    if recorded:
        is_same = recorded["recorded_premium"] == recorded["manual_premium"]
        remark = (
            "reproduced" if is_same else f"the manual gives {_figure(recorded['manual_premium'])}"
        )
        if not recorded["is_whole"]:
            remark += ", before the policy's steps"
        yield ["", "Recorded premium", "", _figure(recorded["recorded_premium"]), "", "", remark]


def _plain(number: Decimal | int) -> str:
    return f"{Decimal(number).normalize():f}"


def _figure(number: Decimal | None) -> str:
    """Every digit that it has, and at least the cents."""
    if number is None:
        return "-"
    whole, _, places = f"{number:,f}".partition(".")
    return f"{whole}.{places.rstrip('0'):0<2}"


def _aligned(lines: list[Line]) -> Iterator[str]:
    rows = [line for line in lines if isinstance(line, list)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for line in lines:
        if isinstance(line, str):
            yield line
        else:
            cells = [
                cell.rjust(width) if place in FIGURES else cell.ljust(width)
                for place, (cell, width) in enumerate(zip(line, widths, strict=True))
            ]
            yield "  ".join(cells).rstrip()
