"""The records are checked by summary. Whichever rows are spoiled, the findings lead to them."""

import re
from collections import defaultdict
from decimal import ROUND_HALF_UP, Decimal

import pytest

from small_filing import together
from spoiled_records import spoiled_book
from warehouse import planned

BOOKS = {seed: spoiled_book(seed) for seed in range(24)}
INPUTS = together(filing for filing, _ in BOOKS.values())
LINES = {id(row): line for rows in INPUTS.values() for line, row in enumerate(rows, 2)}
# What these rules have one finding for. Any other has one for each column and territory.
SAID_ONCE = {
    "extra_digits": lambda _: (),
    "blank_amount": lambda _: (),
    "digits_lost": lambda cell: cell.column,
    "placeholder_date": lambda cell: cell.column,
}
RULES = [*SAID_ONCE, "not_a_date", "not_a_number", "out_of_range", "blank_cell"]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return planned(tmp_path_factory.mktemp("spoiled"), INPUTS)


def test_the_books_hold_every_kind_of_fault():
    assert {cell.rule for _, cells in BOOKS.values() for cell in cells} == {*RULES, None}


@pytest.mark.parametrize("seed", BOOKS)
def test_each_fault_is_found_with_its_first_line_and_its_count(built, seed):
    filing, spoiled = BOOKS[seed]
    groups = defaultdict(list)
    for cell in (cell for cell in spoiled if cell.rule):
        place = SAID_ONCE.get(cell.rule, lambda c: (c.column, c.row.get("territory")))(cell)
        groups[cell.input, cell.rule, place].append(LINES[id(cell.row)])
    expected = [(name, rule, min(lines), len(lines)) for (name, rule, _), lines in groups.items()]

    query = "from findings where filing = ? and rule in ?"
    found = [
        (row["input"], row["rule"], row["line"], count_in(row["message"]))
        for row in built.rows(query, filing.code, RULES)
    ]
    assert sorted(found) == sorted(expected)


def count_in(message):
    said = re.search(r"([0-9]+) (row\(s\)|rows of|such cells)", message)
    return int(said[1]) if said else 1


@pytest.mark.parametrize("seed", BOOKS)
@pytest.mark.parametrize(
    ("name", "column", "total"),
    [
        ("claim_transactions", "paid", "paid"),
        ("claim_transactions", "reserve_change", "reserve_change"),
        ("claim_snapshots", "paid_loss", "paid"),
        ("policy_transactions", "written_premium", "written_premium"),
    ],
)
def test_every_row_and_every_cent_is_counted_once(built, seed, name, column, total):
    filing, _ = BOOKS[seed]
    cells = [row[column] for row in filing.inputs[name]]
    cents = [
        Decimal(cell).quantize(Decimal("0.01"), ROUND_HALF_UP)
        for cell in cells
        if re.fullmatch("[0-9.]+", cell)
    ]
    query = f"""
        select sum(row_count) as row_count, sum({total}) as total
        from onlevel_working.stg_record_codes where filing = ? and input = ?
    """
    assert built.rows(query, filing.code, name) == [{"row_count": len(cells), "total": sum(cents)}]
