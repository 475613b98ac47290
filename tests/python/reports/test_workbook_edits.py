"""An edit in the workbook gives what a build of the same edit gives, or else no figure at all.

To search further, name other worked cases in ONLEVEL_CASES, and the edits of each in ONLEVEL_EDITS.
"""

import os
from decimal import Decimal, InvalidOperation
from random import Random
from typing import NamedTuple

import duckdb
import pytest

from filing_builder import combined
from onlevel.reports.expressions import Given
from onlevel.reports.filing import Figure, load_filing
from onlevel.reports.workbook.checks import ALARM
from onlevel.reports.workbook.layout import lay_out
from onlevel.reports.workbook.writer import write_book
from review_filings import Book, even
from small_filing import SmallFiling
from spreadsheets import agrees, key_of, recalculated
from warehouse import planned
from worked import CASES

HEADLINE = ("rate_level", "cars", "BI", "total", "credibility_weighted_change")
KEYS = ("filing", "scenario", "segment", "coverage", "year", "age_months", "territory", "level")
MULTIPLES = ("0", "0.1", "0.5", "0.9", "1.1", "3", "-1")
SEEDED = (
    "every_method_with_weights_by_year",
    "the_experience_gives_its_own_trend",
    "taylor_ashe_tail_inverse_power",
    "zeros_in_the_other_averages",
    "discounting_with_a_tail",
    "the_manual_takes_the_proposed_territories_once",
)


class Edit(NamedTuple):
    base: SmallFiling
    table: str
    index: int
    column: str
    text: str

    def __str__(self):
        row = self.base.inputs[self.table][self.index]
        return f"{self.base.code} {self.table} {row}: {self.column} to {self.text!r}"


def edit(base, table, text, column="value", **keys):
    index = next(n for n, row in enumerate(base.inputs[table]) if keys.items() <= row.items())
    return Edit(base, table, index, column, text)


def assuming(base, name, text):
    return edit(base, "assumptions", text, assumption=name)


PURE = SmallFiling("pure").assume("indication_method", "pure_premium")
PURE.assume("credibility_claims", 2000).assume("full_credibility_standard", 1082)
PURE.change("premiums", 0, earned_exposure="10").change("premiums", 1, earned_exposure="10")
PLAIN = SmallFiling("plain").factor("premium_trend_factor", 1)
PLAIN.factor("year_weight", 1, year=2021).factor("year_weight", 1, year=2022)
UNEARNED = SmallFiling("unearned").change("premiums", 0, earned_premium="0")
UNEARNED.change("premiums", 1, earned_premium="0")
CAPPED = Book("capped", even("-0.1", "0", "0.3"), target="0.05", cap="0.15")

# With the change worked by hand from that of SmallFiling, or None where no figure may be shown.
NAMED = [
    (assuming(PURE, "credibility_claims", "270"), None),
    (assuming(PURE, "credibility_claims", "1082"), -0.067),
    (assuming(PURE, "indication_method", "loss_ratio"), None),
    # (0.5 + 0.1) / 0.75 - 1 = -20%, weighted equally with 3%.
    (edit(PLAIN, "factors", "1.2", factor="premium_trend_factor"), -0.085),
    # Half the claims leave a credibility of 0.3536, for -6.7% against 3%.
    (edit(PLAIN, "factors", "0", factor="year_weight"), -0.004),
    (assuming(PLAIN, "variable_expense", "0.99"), None),
    (edit(PLAIN, "factors", "-1", factor="projection_factor"), None),
    (edit(PLAIN, "premiums", "", "earned_premium"), None),
    (edit(UNEARNED, "premiums", "2000", "earned_premium"), None),
    (assuming(CAPPED, "territory_change_cap", "0.5"), -0.019),
    (assuming(CAPPED, "territory_change_cap", "0.16"), -0.019),
    (assuming(CAPPED, "selected_rate_change", "0.14"), -0.019),
]


def random_edits(base, count):
    """Small changes, and those that cross a branch: to zero, from zero, and by a multiple."""
    random, columns = Random(f"{base.code} {count}"), {}
    for table, rows in base.inputs.items():
        for index, row in enumerate(rows):
            for column in sorted(row.keys() - KEYS) * (row.get("scenario", "base") == "base"):
                try:
                    cell = (table, index, column, Decimal(row[column]))
                except InvalidOperation:
                    continue
                name = row.get("factor") or row.get("assumption") or column
                columns.setdefault((table, name), []).append(cell)
    for name in random.sample(sorted(columns), min(count, len(columns))):
        *place, value = random.choice(columns[name])
        changed = (value or 1) * Decimal(random.choice(MULTIPLES))
        places = min(value.as_tuple().exponent, 0 if abs(value) >= 2 else -2)
        yield Edit(base, *place, f"{round(changed, -places) + 0:f}")


def edited(change, code):
    inputs = {
        table: [row | {"filing": code} for row in rows]
        for table, rows in change.base.inputs.items()
    }
    inputs[change.table][change.index][change.column] = change.text
    return inputs


class Outcome(NamedTuple):
    # By figure: what the workbook shows, and the figure of the rebuild, if it has the row.
    shown: dict
    rebuilt: dict
    is_refused: bool
    has_alarm: bool

    @property
    def errors(self):
        return [key for key, value in self.shown.items() if str(value).startswith("#")]


def typed_in(filing, change, line, path):
    """Draws the workbook with the edit made, and gives its figures' places, if it has the cell."""
    book = lay_out(filing)
    rows = [row for row in filing.inputs.get(change.table, []) if row.values["line"] == line]
    if not rows or (place := book.places.get(Given(rows[0], change.column))) is None:
        return None
    [entries] = [page.rows[place.row] for page in book.pages if page.name == place.page]
    content = Decimal(change.text) if change.text[-1:].isdigit() else change.text
    entries[place.column] = entries[place.column]._replace(content=content)
    write_book(filing, book, path)
    figures = (cell for cell in book.places if isinstance(cell, Figure))
    return {key_of(f): book.places[f] for f in figures if not f.row.exhibit.as_built}


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    folder, count = tmp_path_factory.mktemp("edits"), int(os.environ.get("ONLEVEL_EDITS", "2"))
    edits = [change for change, _ in NAMED]
    for code in os.environ.get("ONLEVEL_CASES", "").split() or SEEDED:
        edits += random_edits(CASES[code](), count)
    bases = {change.base.code: change.base.inputs for change in edits}
    inputs = combined([*bases.values(), *(edited(e, f"edit_{n}") for n, e in enumerate(edits))])
    warehouse = planned(folder, inputs, keep_going=True)
    assert warehouse.status == 0, warehouse.console
    left_out = warehouse.rows("from findings where rule = 'coverage_left_out'")
    refused = {row["filing"] for row in left_out}
    assert not refused & bases.keys()

    drawn = {}
    with duckdb.connect(folder / "onlevel.duckdb", read_only=True) as connection:
        filings = {code: load_filing(connection, code) for code in bases}
        for number, change in enumerate(edits):
            code, path = f"edit_{number}", folder / f"{number}.xlsx"
            first = [row["filing"] for row in inputs[change.table]].index(change.base.code)
            line = first + change.index + 2
            if places := typed_in(filings[change.base.code], change, line, path):
                tables = {} if code in refused else load_filing(connection, code).rows
                rows = (row for own in tables.values() for row in own)
                figures = (Figure(row, c.name) for row in rows for c in row.exhibit.figures)
                drawn[change] = path, places, {key_of(f): f for f in figures}, code in refused
    results = recalculated((path for path, *_ in drawn.values()), folder)
    return {
        change: Outcome(
            {key: values.get(at) for key, at in places.items()}, *rest, ALARM in values.values()
        )
        for (change, (_, places, *rest)), values in zip(drawn.items(), results, strict=True)
    }


@pytest.mark.parametrize(("change", "wanted"), NAMED, ids=range(len(NAMED)))
def test_an_edit_gives_its_change_or_says_that_it_cannot(outcomes, change, wanted):
    outcome = outcomes[change]
    if wanted is None:
        assert (outcome.shown[HEADLINE], outcome.has_alarm) == ("#N/A", True)
    else:
        assert outcome.shown[HEADLINE] == wanted


def test_a_limit_is_followed_while_it_holds_the_same_territories(outcomes):
    key = ("proposed_rates", "cars", "BI", "3", "rate_change")
    shown = [outcomes[change].shown[key] for change, _ in NAMED if change.base is CAPPED]
    assert shown == ["#N/A", 0.16, "#N/A"]


def test_every_number_shown_is_that_of_the_rebuild(outcomes):
    misses = []
    for change, outcome in outcomes.items():
        if outcome.is_refused:
            # What comes before the fault is still sound arithmetic.
            if not outcome.errors or isinstance(outcome.shown.get(HEADLINE), int | float):
                misses.append(f"{change}: a build refuses it")
            continue
        for key in sorted(outcome.shown.keys() - outcome.errors, key=str):
            figure, found = outcome.rebuilt.get(key), outcome.shown[key]
            # A band that empties has no row in the rebuild.
            is_emptied = figure is None and key[0] == "dislocation" and found == 0
            if not is_emptied and not (figure and agrees(figure, found, figure.value)):
                misses.append(f"{change}: {key} is {found}, not {figure and figure.value}")
    assert not misses, "\n".join(misses)


def test_most_edits_that_a_build_accepts_are_followed(outcomes):
    accepted = [outcome for outcome in outcomes.values() if not outcome.is_refused]
    assert sum(not outcome.errors for outcome in accepted) > len(accepted) / 2
