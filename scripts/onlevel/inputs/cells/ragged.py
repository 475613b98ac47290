"""Finds the rows of a CSV file whose cells do not lie under their headers."""

import re

from duckdb import DuckDBPyConnection

from onlevel.common.spec import ColumnSpec
from onlevel.common.sql import WORK_TABLE, matches, one_row
from onlevel.inputs import limits
from onlevel.inputs.findings import Report
from onlevel.inputs.header import headers
from onlevel.inputs.header.layout import Layout

# Nobody gives bare digits as one of these, as they do for a policy or a level.
IN_WORDS = ("reason", "variable", "item", "entry")


def measures(cells: list[str], layout: Layout, header: list[str], delimiter: str) -> str:
    """What check_rows needs to know of each row, as a select list over the cells."""
    found = layout.fields
    width = " ".join(f"when {cell} is null then {place}" for place, cell in enumerate(cells))
    unnamed = [f"when trim({cells[place]}) != '' then {place}" for place in layout.unnamed]
    # The two halves of 1,234, were it typed without quotes.
    splits = [
        f"when length({cells[place]}) <= 6 and "
        + matches(cells[place], r" *[-+($]*[0-9]{1,3}")
        + " then "
        + matches(cells[place + 1], r"[0-9]{3}([.][0-9]*)?[)]? *")
        for place, column in found.items()
        if delimiter == "," and column.may_be_number
        if place not in layout.across
    ]
    plain = {place: re.findall("[a-z0-9]+", header[place].lower()) for place in found}
    repeats = [
        f"case when contains(lower({cells[place]}), '{words[0]}') then "
        f"regexp_replace(lower({cells[place]}), '[^a-z0-9]', '', 'g') "
        f"= '{''.join(words)}' else false end"
        for place, words in plain.items()
        if words
    ] or ["false"]
    # A Markdown fence, left from pasting, counts as a blank line.
    is_split = " or ".join(f"case {split} end" for split in splits) or "false"
    return f"""
        case {width} else {len(cells)} end as _width,
        case when starts_with(c0, '```') and c1 is null then true
            when length(c0) > 0 and ascii(c0) > 32 then false
            else trim(concat({", ".join(cells)}), ' \t') = '' end as _is_blank,
        case when _width > {len(header)} then trim(concat({", ".join(cells[len(header) :])})) != ''
            else false end as _overflows,
        {"case " + " ".join(unnamed) + " end" if unnamed else "null::integer"} as _unnamed,
        coalesce({is_split}, false) as _is_split,
        {_spill(cells, found) if delimiter == "," else "null::varchar"} as _spill,
        case when {repeats[0]} then {" and ".join(repeats)} else false end as _is_header
    """


def _spill(cells: list[str], found: dict[int, ColumnSpec]) -> str:
    """A number whose second half has filled an optional column, so that its row looks whole."""
    spills = []
    for place, column in found.items():
        following = found.get(place + 1)
        if not column.may_be_number or not following:
            continue
        head, tail = cells[place : place + 2]
        if (following.role or following.name) in IN_WORDS:
            is_tail = matches(tail, r"[0-9]+([.][0-9]*)?[%)]? *")
        elif following.is_numeric and following.optional:
            is_tail = f"starts_with({tail}, '0') and " + matches(tail, r"0[0-9]{2}([.][0-9]*)? *")
        else:
            continue
        is_head = matches(head, r" *[-+($]*[0-9]{1,3}")
        spills.append(f"case when {is_tail} and {is_head} then {head} || ',' || {tail} end")
    return f"coalesce({', '.join(spills)})" if spills else "null::varchar"


def check_rows(
    connection: DuckDBPyConnection, layout: Layout, delimiter: str, report: Report
) -> str:
    """Report the rows, and give the condition that the sound ones meet."""
    width = len(layout.header)
    is_data = "not _is_blank and not _is_header"
    narrowest, unnamed, unnamed_line, repeat_line = one_row(
        connection,
        f"""
        select
            min(_width) filter ({is_data}),
            arg_min(_unnamed, source_line),
            min(source_line) filter (_unnamed is not null),
            min(source_line) filter (_is_header)
        from {WORK_TABLE}
        """,
    )
    if repeat_line:
        headers.note_repeat(repeat_line, report)
    if unnamed_line:
        headers.warn_unnamed(unnamed, unnamed_line, report)
    if narrowest is None:
        return is_data

    # A shift may push out only an empty cell, or fill one that the other rows leave off. So
    # empty cells past the header pass only when every row has them, and no number looks split.
    is_shifted = f"""(
        _overflows or _width > {max(width, narrowest)}
        or (_is_split and _width > {min(width, narrowest)})
    )"""
    shifted = connection.execute(f"""
        select source_line, _width, count(*) over () from {WORK_TABLE}
        where {is_data} and {is_shifted} order by source_line limit {limits.FINDINGS_PER_RULE}
    """).fetchall()
    for number, (line, cells, count) in enumerate(shifted, 1):
        message = too_long(cells, width if cells > width else narrowest, delimiter)
        if number == len(shifted) < count:
            message += f" So do {count - number:,} later rows."
        report.add("ragged_row", message, line)

    _warn_of_spills(connection, f"{is_data} and not {is_shifted}", report)

    # Leaving off a closing remark, such as a reason, is harmless. So is a triangle's future.
    needed = [
        place + 1
        for place, column in layout.fields.items()
        if (column.kind != "text" or not column.optional)
        and place not in (*layout.across, *layout.watched)
    ]
    if narrowest < max(needed, default=0):
        line, count = one_row(
            connection,
            f"select min(source_line), count(*) from {WORK_TABLE} "
            f"where {is_data} and _width < {max(needed)}",
        )
        message = (
            f"The row has fewer cells than the header ({count:,} such in all), and its last "
            "columns are read as blank. Check that no cell is missing from the middle."
        )
        report.add("short_row", message, line)
    return f"{is_data} and not {is_shifted}"


def _warn_of_spills(connection: DuckDBPyConnection, sound: str, report: Report) -> None:
    spills = connection.execute(f"""
        select source_line, trim(_spill) from {WORK_TABLE}
        where _spill is not null and {sound} order by source_line limit {limits.FINDINGS_PER_RULE}
    """).fetchall()
    for line, text in spills:
        head, _, tail = text.partition(",")
        message = (
            f"{text} is read as two cells, {head} and {tail}. If it is one number, write it with "
            "no comma in its thousands, and with a decimal point."
        )
        report.add("split_number", message, line)


def too_long(cells: int, expected: int, delimiter: str) -> str:
    mend = "Remove the extra cells, or put quotes around a cell that holds the separator."
    if delimiter == ",":
        mend = 'Remove the extra cells, or put quotes around a cell with a comma, as in "1,234".'
    return f"The row has {cells} cells where {expected} are expected, so it is not read. {mend}"
