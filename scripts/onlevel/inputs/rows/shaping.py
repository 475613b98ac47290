"""Turns a table's cells into rows of its input, and records where each column came from.

A strip gives one row for each line of the table. A table with a key across the top has a strip for
each such column. Each strip numbers its rows in a range of its own, so that a row's number alone
leads back to its cell.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal

from duckdb import DuckDBPyConnection

from onlevel.common.spec import ColumnSpec
from onlevel.common.sql import Cells, identifier, literal, matches, one_row
from onlevel.inputs import limits
from onlevel.inputs.findings import Report
from onlevel.inputs.header.across import YEAR
from onlevel.inputs.header.headings import PERCENT, heading, meanings
from onlevel.inputs.header.layout import Layout, Terms
from onlevel.inputs.rows import amounts

ISO_DATE = " *[0-9]{4}-[0-9]{2}-[0-9]{2}([ T].*)?"
# Under a heading in percent, values that are all below this are likelier to be fractions.
SMALLEST_PERCENTAGE = Decimal("0.25")
# Less is the noise of adding doubles.
LEAST_PREMIUM = "1e-6"


@dataclass
class Strip:
    terms: dict[str, Terms]
    values: dict[str, str] = field(default_factory=dict)
    condition: str = "true"
    # Of a strip across: its place, and a unit that its row's label gives.
    place: int | None = None
    unit: Decimal | None = None
    # Of a strip across: its figure, and the condition for the lines that leave it blank.
    figure: str = ""
    is_blank: str = "false"


@dataclass
class Shaper:
    connection: DuckDBPyConnection
    layout: Layout
    cells: Cells
    report: Report
    # The codes that the table lacks, and the SQL for the last month of a filing's year.
    implied: Mapping[str, str]
    year_end_month: Callable[[str], str]
    _checked: set[int] = field(default_factory=set)

    def strips(self) -> list[Strip]:
        layout = self.layout
        values = {name: said.text for name, said in layout.values.items()} | {**self.implied}
        terms = {name: parts for name, parts in layout.terms.items() if name not in values}
        if not layout.across:
            return [Strip(terms, values)]
        return [
            Strip(
                terms | {figure or own: layout.terms_across(place)},
                values | {layout.across_key: key},
                f"{condition} and not {self._is_empty(place)}",
                place,
                unit,
                figure or own,
                f"{condition} and {self._is_empty(place)}",
            )
            for figure, condition, unit in self._labels()
            for place, (key, own) in layout.across.items()
        ]

    def query(self, strip: Strip, offset: int) -> str:
        cells = {name: literal(text) for name, text in strip.values.items()}
        if self.layout.across_key in self.layout.keys.values():
            cells[self.layout.across_key] = f"cells._level_{strip.place}"
        for name, terms in strip.terms.items():
            cells[name] = self._column(self.layout.spec.column(name), terms, strip)
        if "year" in strip.terms:
            cells["year"] = self._year(strip.terms["year"][0][0], cells.get("filing", "null"))
        names = [name for name in self.layout.spec.column_names if name in cells]
        selected = "".join(f", {cells[name]} as {identifier(name)}" for name in names)
        if strip.place is not None and self.layout.spec.name == "triangles":
            selected += f", {amounts.is_dash(self._cell(strip.place))} as _is_dash"
        line = f"cast(source_line + {offset} as integer)" if offset else "source_line"
        return f"select {line} as source_line{selected} from {self._rows} where {strip.condition}"

    def blanks(self, strip: Strip, offset: int) -> str:
        """The keys of a strip's blank cells, which give no row of their own."""
        recipe, spec = self.layout.recipe, self.layout.spec
        # There a blank has a meaning: nothing moved, or the coverage was not bought.
        condition = "false" if recipe.incremental or recipe.has_premium_across else strip.is_blank
        keys = {name: t for name, t in strip.terms.items() if not spec.column(name).is_summed}
        return self.query(replace(strip, terms=keys, condition=condition), offset)

    def unit_of(self, place: int, column: ColumnSpec, strip: Strip) -> Decimal | None:
        if self.layout.label is None or place != strip.place:
            return self.layout.fields[place].unit
        return (self.layout.recipe.scale if column.is_scaled else None) or strip.unit

    @property
    def _rows(self) -> str:
        return f"({self.cells.query}) as cells"

    def _cell(self, place: int) -> str:
        return f"cells.{identifier(self.layout.fields[place].name)}"

    def _is_empty(self, place: int) -> str:
        """A dash in a manual's grid is a rate that is not offered, and never a factor of 0."""
        terms = self.layout.terms_across(place)
        is_empty = " and ".join(amounts.is_nothing(self._cell(p)) for p, _ in terms)
        if self.layout.spec.has_own_keys:
            return f"({is_empty} or {amounts.is_dash(self._cell(place))})"
        if self.layout.recipe.has_premium_across:
            total = " + ".join(f"{sign} * {self._premium(p)}" for p, sign in terms)
            return f"coalesce(abs({total}) < {LEAST_PREMIUM}, false)"
        return f"({is_empty})"

    def _premium(self, place: int) -> str:
        """Null for a cell that is no number, whose row must stay so that it is reported."""
        text = f"cast({self._cell(place)} as varchar)"
        number = f"try_cast({amounts.plain(text)} as double)"
        unit = self.layout.fields[place].unit or 1
        return f"{unit} * coalesce({number}, case when {amounts.is_nothing(text)} then 0 end)"

    def _labels(self) -> Iterator[tuple[str, str, Decimal | None]]:
        """Each figure that the rows name, with the condition for its rows and its unit."""
        if self.layout.label is None:
            yield "", "true", None
            return
        cell = f"coalesce({self._cell(self.layout.label)}, '')"
        query = f"select {cell}, min(source_line) from {self._rows} group by all"
        for text, line in self.connection.execute(f"{query} order by 2 limit 100").fetchall():
            found = [
                c
                for c in meanings(heading(text), self.layout.spec)
                if c in self.layout.spec.figures
            ]
            if len(found) == 1:
                yield found[0].name, f"{cell} = {literal(text)}", heading(text).unit
            elif found:
                names = " or ".join(column.name for column in found)
                message = f'"{text}" may be {names}. Which is it? Rename the row.'
                self.report.refuse("ambiguous_heading", message, line)
            else:
                message = f'"{text}" names no figure of this input, so its rows are not read.'
                self.report.add("unknown_row", message, line)

    def _column(self, column: ColumnSpec, terms: Terms, strip: Strip) -> str:
        recipe = self.layout.recipe
        units = {place: self.unit_of(place, column, strip) for place, _ in terms}
        is_combined = column.is_summed and (recipe.add_up or recipe.incremental)
        first, sign = terms[0]
        if len(terms) == 1 and sign > 0 and not units[first] and not is_combined:
            return self._cell(first)
        if units[first] == PERCENT:
            return self._percentage(first)
        parts = [(amounts.scaled(self._number(p, strip), units[p]), sign) for p, sign in terms]
        total = " ".join(f"{'+' if sign > 0 else '-'} coalesce({part}, 0)" for part, sign in parts)
        is_blank = " and ".join(f"({part}) is null" for part, _ in parts)
        total = f"case when {is_blank} then null else 0 {total} end"
        return total if self.layout.spec.is_records else self._as_text(total, first)

    def _as_text(self, number: str, place: int) -> str:
        text = amounts.as_text(number)
        if not self.layout.fields[place].shows_signs:
            return text
        signs = f"regexp_extract(cast({self._cell(place)} as varchar), '[+]?[$€£]|^ *[+]')"
        return f"trim({signs}) || {text}"

    def _number(self, place: int, strip: Strip) -> str:
        """A cell that is no number is reported here, since its text cannot go on to the models."""
        cell, column = self._cell(place), self.layout.fields[place]
        if column not in self.cells.text_columns:
            return f"try_cast({cell} as {amounts.TYPE})"
        number = amounts.number(cell)
        if place not in self._checked or self.layout.label is not None:
            self._checked.add(place)
            faults = self.connection.execute(f"""
                select source_line, {cell} from {self._rows}
                where {number} is null and not {amounts.is_nothing(cell)} and {strip.condition}
                order by 1 limit {limits.FINDINGS_PER_RULE}
            """).fetchall()
            for line, text in faults:
                self.report.refuse("not_a_number", f'"{text}" is not a number.', line, column.name)
        return number

    def _percentage(self, place: int) -> str:
        """A cell with its own sign, or a word such as `indicated`, goes on as it is."""
        text = f"cast({self._cell(place)} as varchar)"
        number = amounts.number(text)
        query = f"select max(abs({number})), arg_max(source_line, abs({number})) from {self._rows}"
        largest, line = one_row(self.connection, query)
        if largest and largest < SMALLEST_PERCENTAGE and place not in self._checked:
            self._checked.add(place)
            message = (
                f"The largest value is {largest.normalize():f}, which the heading makes "
                f"{largest.normalize():f}%. If the values are fractions, take the % out of it."
            )
            self.report.add("unit_in_doubt", message, line, self.layout.fields[place].name)
        return f"coalesce({self._as_text(amounts.scaled(number, PERCENT), place)}, {text})"

    def _year(self, place: int, filing: str) -> str:
        """AY 2021 is a year, and a date gives the year in which it falls."""
        cell = self._cell(place)
        text = f"trim(cast({cell} as varchar))"
        is_date, is_named = matches(text, ISO_DATE), matches(text, f"(?i){YEAR.pattern}")
        query = f"""
            select min(source_line) filter ({is_date}), bool_or({is_named} and {text} >= 'A')
            from {self._rows}
        """
        line, has_names = one_row(self.connection, query)
        if line and place not in self._checked:
            message = "A date where a year is wanted is read as the year in which it falls."
            self.report.add("date_as_year", message, line, self.layout.fields[place].name)
        self._checked.add(place)
        if not line and not has_names:
            return cell
        day = f"try_cast({text}[:10] as date)"
        last_month = self.year_end_month(filing)
        return f"""coalesce(case
            when {is_date} then (year({day}) + (month({day}) > {last_month})::int)::varchar
            when {is_named} then regexp_extract({text}, '[0-9]{{4}}')
        end, {text})"""
