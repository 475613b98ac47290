"""Reads the cells that expressions use: each as a number, a date or text, as its use calls for."""

import re
from collections import Counter
from dataclasses import dataclass, replace

from duckdb import DuckDBPyConnection

from onlevel.common.spec import ColumnSpec
from onlevel.common.sql import NUMBER_MARK, Cells, identifier, literal, matches, one_row, trimmed
from onlevel.inputs.cells.date_text import readings
from onlevel.inputs.cells.decimals import ANY_NUMBER
from onlevel.inputs.expressions.guard import ISO_DAY, failure
from onlevel.inputs.header.layout import Layout
from onlevel.inputs.recipe import Expression, Use
from onlevel.inputs.rows import amounts

SAMPLE = 10_000
# Such as 007, or an id too long to be an amount.
CODE = r"[^-.,0-9]*(0[0-9]+|[0-9]{16,})\s*"
PLAIN = "-?[0-9]{1,30}([.][0-9]*)?"
# More places than these would overflow in a product, and were a double's to begin with.
EXACT_PLACES = 6
STRAY = "A cell is not what it needs"
TYPES = {"d": "date", "b": "boolean"}


@dataclass(frozen=True)
class Operand:
    place: int
    # A number (n), text (t), a date (d), true or false (b), filled or not (f), or blank (0).
    kind: str

    @property
    def name(self) -> str:
        return f"_{self.kind}_{self.place}"


def with_operands(
    connection: DuckDBPyConnection, cells: Cells, layout: Layout
) -> tuple[Cells, dict[Use, Operand]]:
    """Copy the cells, so that the file's decimal mark and order of dates apply to the copies."""
    texts = {
        place: f"cast({identifier(layout.fields[place].name)} as varchar)"
        for place in layout.operands.values()
    }
    own = {place: _own_kind(connection, cells, text) for place, text in texts.items()}
    operands: dict[Use, Operand] = {}
    added: dict[ColumnSpec, str] = {}
    spelt: list[ColumnSpec] = []
    targets = [(column.kind, formula) for column, formula in layout.computed.values()]
    for target, formula in targets + [("", formula) for formula in layout.conditions]:
        for use in formula.uses:
            place = layout.operands[use.heading]
            operand = operands[use] = Operand(place, _kind(use, own[place]))
            # Whether 1,234 may be a fraction goes by what it is a number of.
            field = layout.fields[place]
            number = field.kind if field.is_numeric else "money" if target == "money" else "number"
            kind = {"n": number, "d": "date"}.get(operand.kind, "code")
            column = ColumnSpec(operand.name, kind, role=field.role if kind == field.kind else "")
            if column.name not in [other.name for other in added]:
                added[column] = texts[place]
                # The point of a number that Parquet stores is a decimal point in any file.
                spelt += [column] * (field in cells.text_columns or kind == "date")
    if not added:
        return cells, {}
    further = ", ".join(f"{text} as {column.name}" for column, text in added.items())
    return replace(
        cells,
        query=f"select *, {further} from ({cells.query})",
        columns=[*cells.columns, *added],
        text_columns=[*cells.text_columns, *spelt],
    ), operands


def _own_kind(connection: DuckDBPyConnection, cells: Cells, text: str) -> str:
    """That of most cells, so that one stray cannot turn numbers into text. Codes give c."""
    cell = trimmed(f"ltrim({text}, '{NUMBER_MARK}')")
    filled = f"select {cell} as cell from ({cells.query}) where not {amounts.is_nothing('cell')}"
    kinds: Counter[str] = Counter()
    query = f"select cell, count(*) from ({filled} limit {SAMPLE}) group by all order by all"
    for value, count in connection.execute(query).fetchall():
        kinds[_kind_of(value)] += count
    kind = max(kinds, key=lambda kind: (kinds[kind], kind == "n"), default="")
    return "c" if kind == "n" and _exists(connection, cells.query, matches(text, CODE)) else kind


def _kind_of(text: str) -> str:
    if re.fullmatch(f"{ANY_NUMBER}|{amounts.DASH}", text):
        return "n"
    return "b" if text.lower() in ("true", "false") else "d" if readings(text) else "t"


def _kind(use: Use, own: str) -> str:
    """A column that is blank throughout has no kind of its own, and fits any other."""
    if use.wanted in ("t", "d"):
        return use.wanted
    if not own and not use.texts:
        return "0"
    if use.wanted == "n":
        return own if own in ("d", "b") else "n"
    is_ordered = use.wanted == "<"
    if use.texts:
        is_day = re.fullmatch(ISO_DAY, use.texts[0])
        if (is_day and own != "t") or (is_ordered and own == "d"):
            return "d"
        return "b" if own == _kind_of(use.texts[0]) == "b" else "t"
    if use.wanted == "?" and own in ("n", "d"):
        return "f"
    return "n" if own == "c" and is_ordered else own.replace("c", "t")


def typed(connection: DuckDBPyConnection, query: str, operand: Operand) -> str:
    """SQL for its value. A stray cell fails, but only in a row that comes to use it."""
    cell = operand.name
    if operand.kind == "0":
        return "null"
    if operand.kind == "t":
        return f"nullif(regexp_replace({trimmed(cell)}, '^([0-9]+)[.]0+$', '\\1'), '')"
    if operand.kind == "f":
        return f"(case when not {amounts.is_nothing(cell)} then {cell} end)"
    if operand.kind == "n":
        if not _exists(connection, query, f"not {matches(cell, PLAIN)}"):
            return _number(connection, query, cell)
        bare = amounts.plain(f"rtrim({cell}, '% ')")
        share = f"printf('%.15g', try_cast({bare} as double) / 100)"
        text = f"case when contains({cell}, '%') then {share} else {amounts.plain(cell)} end"
        value = _number(connection, query, text)
    else:
        is_day = matches(trimmed(cell), f"{ISO_DAY}([ T].*)?|(?i)true|false")
        value = (
            f"try_cast(case when {is_day} then {trimmed(cell)}[:10] end as {TYPES[operand.kind]})"
        )
    is_stray = f"{value} is null and not {amounts.is_nothing(cell)}"
    if not _exists(connection, query, is_stray):
        return value
    return f"(case when not ({is_stray}) then {value} when {failure(STRAY)} = 0 then null end)"


def is_number_spelt_otherwise(cell: str, text: str, texts: tuple[str, ...]) -> str | None:
    """SQL for a cell such as 2,500, whose `text` is none of `texts`, though one is its number."""
    numbers = [t for t in texts if re.fullmatch(ANY_NUMBER, t) and not re.fullmatch(CODE, t)]
    if not numbers:
        return None
    meant = ", ".join(amounts.number(literal(number)) for number in numbers)
    # The file's decimal mark is not applied to text, so either may be meant.
    spellings = [cell, f"translate({cell}, ',.', '.,')"]
    is_meant = " or ".join(f"{amounts.number(spelling)} in ({meant})" for spelling in spellings)
    others = ", ".join(map(literal, texts))
    return f"{text} not in ({others}) and not {matches(cell, CODE)} and ({is_meant})"


def _exists(connection: DuckDBPyConnection, query: str, condition: str) -> bool:
    return bool(one_row(connection, f"select exists (from ({query}) where {condition})")[0])


def _number(connection: DuckDBPyConnection, query: str, text: str) -> str:
    places, largest = one_row(
        connection,
        f"""
        select
            max(case when contains(lower(text), 'e-') then 99 when contains(lower(text), 'e')
                then length(regexp_extract(text, '[.]([0-9]*[1-9])', 1))
                else length(rtrim(regexp_extract(text, '[.](.*)', 1), '0')) end),
            max(abs(try_cast(text as double)))
        from (select {text} as text from ({query}))
        """,
    )
    places = places or 0
    if places > EXACT_PLACES or (largest or 0) >= 10 ** (18 - places):
        return f"try_cast({text} as double)"
    # Text is cast to 18 digits much faster than to 38, which a product needs.
    wide = f"decimal(38, {places})" if places else "bigint"
    return f"cast(try_cast({text} as decimal(18, {places})) as {wide})"


def bound(formula: Expression, values: dict[Use, str]) -> str:
    return re.sub("\0([0-9]+)\0", lambda found: values[formula.uses[int(found[1])]], formula.sql)
