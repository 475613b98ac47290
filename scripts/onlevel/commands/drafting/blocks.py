"""Finds the triangles on a sheet that holds several, or has its workings around one."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, takewhile

from openpyxl.utils import get_column_letter

from onlevel.common.spec import AGE_KEYS
from onlevel.inputs.header import across
from onlevel.inputs.header.headers import NUMBER

TITLE_ROWS = 3


@dataclass(frozen=True)
class Block:
    range: str
    key: str
    corner: str
    title: str


def triangles_in(rows: list[list[str]]) -> Iterator[Block]:
    """Each is a rising run of ages, with years going down from the cell on its left."""
    last_used = dict.fromkeys(range(max(map(len, rows), default=0)), -1)
    for index, row in enumerate(rows):
        for key, first, last in _runs(row):
            below = (cells[first - 1 : first] for cells in rows[index + 1 :])
            years = list(takewhile(across.are_years, below))
            # With a number in its corner, it is a row of data that happens to rise.
            if len(years) < 2 or last_used[first] >= index or NUMBER.fullmatch(row[first - 1]):
                continue
            above = rows[max(index - TITLE_ROWS, last_used[first] + 1) : index]
            title = " ".join(
                cell for cells in above for cell in cells[first - 1 : last + 1] if cell
            )
            # The rows that were not looked at may go on with it.
            end = index + 1 + len(years)
            last_used |= dict.fromkeys(range(first - 1, last + 1), end - 1)
            corners = f"{get_column_letter(first)}{index + 1}:{get_column_letter(last + 1)}"
            is_open = end >= len(rows) > 99
            yield Block(corners + ("" if is_open else str(end)), key, row[first - 1], title)


def _runs(row: list[str]) -> Iterator[tuple[str, int, int]]:
    is_key = [bool(across.time_keys({0: cell}, AGE_KEYS)[1]) for cell in row]
    for keyed, group in groupby(range(len(row)), key=is_key.__getitem__):
        places = list(group)
        key, values = across.time_keys({place: row[place] for place in places}, AGE_KEYS)
        order = [(len(value), value) for value in values.values()]
        if keyed and places[0] and len(order) == len(places) > 1 and order == sorted(set(order)):
            yield key, places[0], places[-1]
