"""The records are checked by summary. Whichever rows are spoiled, the findings lead to them."""

import re
from collections import defaultdict
from decimal import ROUND_HALF_UP, Decimal

import duckdb
import pytest

from command_line import onlevel, query, write_inputs
from record_filings import sound
from small_filing import together
from spoiled_records import spoiled_book
from warehouse import planned

BOOKS = {seed: spoiled_book(seed) for seed in range(24)}
UNSEEN = sound("unseen")
for key in (
    "C2022\u00a0",
    "\u00a0C2022",
    "C2022\t",
    "\ufeffC2022\u200b",
    "C2022\u3000 ",
    "É",
    "É\n",
):
    UNSEEN.claim(key, "2022-05-01", "2022-07-01", 10)
for mark in "\x1f\x7f\u034f\u3164\ufe0f":
    UNSEEN.claim(f"C2022{mark}", "2022-05-01", "2022-07-01", 10)
# The last row of each input can be read, but is the sum of the others.
TOTALS = sound("summed")
for n, amount in enumerate([*range(101, 111), "1055.004"]):
    TOTALS.claim(n, "2022-05-01", f"2022-{n + 2 if n > 3 else 6:02}-01", amount, 50, coverage="PD")
    TOTALS.policy(n, "2022-01-01", "2023-01-01", amount, coverage="PD")
    cells = {"accident_on": "2022-05-01", "valued_on": "2022-12-31", "paid_loss": amount}
    TOTALS.add("claim_snapshots", coverage="UM", claim_id=n, **cells)
TOTALS.inputs["claim_transactions"][-1]["reserve_change"] = 500
NO_AMOUNT = sound("no_amount").claim("C", "2022-05-01", "2022-07-01", "", "")
INPUTS = together([*(filing for filing, _ in BOOKS.values()), TOTALS, UNSEEN, NO_AMOUNT])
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

    sql = "from findings where filing = ? and rule in ?"
    found = [
        (row["input"], row["rule"], row["line"], count_in(row["message"]))
        for row in built.rows(sql, filing.code, RULES)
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
    sql = f"""
        select sum(row_count) as row_count, sum({total}) as total
        from onlevel_working.stg_record_codes where filing = ? and input = ?
    """
    assert built.rows(sql, filing.code, name) == [{"row_count": len(cells), "total": sum(cents)}]


def test_what_cannot_be_seen_at_the_end_of_an_id_does_not_split_a_claim(built):
    sql = "select reported_count from rate_level where filing = 'unseen' and period = '2022'"
    assert built.rows(sql) == [{"reported_count": 2}]


def test_a_cell_has_one_finding(built):
    sql = "select rule from findings where filing = 'no_amount' and rule in ?"
    assert built.rows(sql, [*RULES, "total_row"]) == [{"rule": "blank_cell"}]


@pytest.mark.parametrize("name", ["claim_transactions", "policy_transactions", "claim_snapshots"])
def test_a_row_that_is_the_sum_of_the_others_is_queried(built, name):
    sql = "from findings where filing = 'summed' and rule = 'total_row' and input = ?"
    (found,) = built.rows(sql, name)
    assert (found["severity"], found["line"]) == ("warning", LINES[id(TOTALS.inputs[name][-1])])
    assert "the sum of the 10 others" in found["message"]


def test_a_double_is_rounded_as_it_prints(tmp_path):
    filing = sound("doubles")
    # As doubles, each of these lies just short of its half cent.
    for n, paid in enumerate(["1.005", "0.285", "1.015", "0.145", "-4.015"]):
        filing.claim(n, "2022-05-01", "2022-07-01", paid)
    claims = write_inputs(tmp_path, filing.inputs) / "claim_transactions.csv"
    duckdb.read_csv(str(claims), dtype={"paid": "double"}).write_parquet(
        str(claims.with_suffix(".parquet"))
    )
    claims.unlink()
    onlevel("build", tmp_path, "--no-reports")
    # 400 + 1.01 + 0.29 + 1.02 + 0.15 - 4.02
    sql = "select reported_loss from rate_level where period = '2022'"
    assert query(tmp_path, sql) == [(Decimal("398.45"),)]
