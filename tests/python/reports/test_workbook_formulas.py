"""Every operation of a formula's tree, whether or not an exhibit uses it, in LibreOffice."""

from datetime import date
from decimal import Decimal
from random import Random

import duckdb
import openpyxl
import pytest

from onlevel.common.places import Places
from onlevel.reports.expressions import OPERATIONS, Constant, Given, Operation, evaluate
from onlevel.reports.filing import Filing, Row
from onlevel.reports.workbook.grid import Entry, Formula, Page, Place
from onlevel.reports.workbook.layout import Book
from onlevel.reports.workbook.styles import DATE, Style
from onlevel.reports.workbook.writer import write_book
from spreadsheets import recalculated

INPUTS = Page("The inputs", "", "red", frozen_rows=1)


def given(value):
    cell = Given(Row("", {"value": value if isinstance(value, date) else Decimal(value)}), "value")
    INPUTS.place(cell, 0)
    INPUTS.add(Entry(cell.value, Style("input", DATE if isinstance(value, date) else "0.00")))
    return cell


def op(operator, *operands):
    nodes = (Constant(Decimal(o)) if isinstance(o, int) else o for o in operands)
    return Operation(operator, tuple(nodes))


def ties():
    """Halves, of which plain ROUND misses some."""
    random = Random(0)
    for index in range(100):
        odd = random.randrange(1, 2000, 2)
        factor = given(1 + Decimal(odd) / 2000)
        yield f"tie in a product {index}", op("round", op("*", THOUSAND, factor), 0)
        yield f"tie in a change {index}", op("round", op("-", factor, 1), 3)
        share = op("/", given(Decimal(odd * 37) / 100), given("7400"))
        yield f"tie in a quotient {index}", op("round", share, 4)


TWO, THREE, ZERO, SHARE, THOUSAND = map(given, ("2", "3", "0", "0.95", "1000"))
DAY = given(date(2008, 2, 16))
MANY = [given(Decimal(number % 97 + 1) / 8) for number in range(1600)]
LESS, MORE = op("<", TWO, THREE), op(">", TWO, THREE)
TEXT = Constant('say "so"')

CASES = {
    **{sign: op(sign, TWO, THREE) for sign in ("+", "-", "*", "/", "^")},
    **{sign: op(sign, TWO, THREE) for sign in ("<", "<=", ">", ">=", "=", "<>")},
    **{name: op(name, SHARE) for name in ("negate", "abs", "sqrt", "ln", "exp", "normal_inverse")},
    **{name: op(name, TWO, THREE, 7) for name in ("min", "max", "sum", "product", "average")},
    **{name: op(name, LESS, MORE, Constant(True)) for name in ("and", "or")},
    "t_inverse": op("t_inverse", op("/", TWO, THOUSAND), THREE),
    "cells": op("cells", TWO, THREE, ZERO),
    "too many cells": op("cells", *MANY[:600:2]),
    "is_number": op("is_number", TWO),
    "is no number": op("is_number", op("/", TWO, ZERO)),
    "not": op("not", LESS),
    "round": op("round", op("/", TWO, THREE), 4),
    "months": op("months", DAY),
    "months between": op("-", op("months", DAY), op("months", Constant(date(2005, 7, 31)))),
    "if": op("if", MORE, TWO, THREE),
    "if on text": op("if", op("=", TEXT, TEXT), TWO, THREE),
    "first": op("first", op("/", TWO, ZERO), op("sqrt", op("negate", TWO)), THREE),
    "negated power": op("negate", op("^", THREE, TWO)),
    "power of a negative": op("^", op("negate", THREE), TWO),
    "negative exponent": op("^", TWO, -2),
    "power of a power": op("^", TWO, op("^", THREE, TWO)),
    "less a difference": op("-", TWO, op("-", THREE, SHARE)),
    "over a product": op("/", TWO, op("*", THREE, SHARE)),
    "small constant": op("*", THOUSAND, Constant(Decimal("0.000001"))),
    "range": op("sum", *MANY),
    "filled down": op(
        "sum",
        *(
            op("*", op("ln", a), op("-", b, TWO))
            for a, b in zip(MANY[:50], MANY[50:100], strict=True)
        ),
    ),
    "too many arguments": op("max", *MANY[:600:2]),
    "too long": op("sum", *MANY[::2]),
    "too long to average": op("/", TWO, op("average", *MANY[::2])),
    "too long together": op("-", op("sum", *MANY[:700:2]), op("sum", *MANY[1:700:2])),
    **dict(ties()),
}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    page = Page("Cases", "", "red", frozen_rows=1)
    for node in CASES.values():
        page.add(Entry(Formula(node, None), Style("text", "General")))
    path = tmp_path_factory.mktemp("formulas") / "cases.xlsx"
    filing = Filing("cases", "base", None, None, None, None, {}, Places(duckdb.connect()))
    write_book(filing, Book([page, INPUTS], INPUTS.places), path)
    return path


@pytest.fixture(scope="module")
def formulas(path):
    sheet = openpyxl.load_workbook(path)["Cases"]
    return dict(zip(CASES, (cell.value for cell in sheet["A"]), strict=True))


def test_every_operation_has_a_case():
    assert {*OPERATIONS, "if", "first"} <= CASES.keys()


def test_a_spreadsheet_gets_the_value_of_each_tree(path):
    [values] = recalculated([path], path.parent)
    found = {name: float(values[Place("Cases", row, 0)]) for row, name in enumerate(CASES)}
    wanted = {name: float(evaluate(node)) for name, node in CASES.items()}
    assert found == pytest.approx(wanted, rel=1e-12)


def test_formulas_keep_within_excels_limits(path):
    for row in openpyxl.load_workbook(path)["Cases"].iter_rows(values_only=True):
        for formula in filter(None, row):
            assert len(formula) <= 8192
            arguments = [1]
            for letter in formula:
                if letter == "(":
                    arguments.append(1)
                elif letter == ")":
                    assert arguments.pop() <= 255
                elif letter == ",":
                    arguments[-1] += 1


def test_formulas_read_as_a_person_would_write_them(formulas):
    plain = {name: text.replace("'The inputs'!", "") for name, text in formulas.items()}
    assert plain["range"] == "=SUM(A7:A1606)"
    assert plain["filled down"] == "=SUMPRODUCT(LN(A7:A56)*(A57:A106-A1))"
    assert plain["negated power"] == "=-(A2^A1)"
    assert plain["round"] == "=ROUND(A1/A2,4)"
    assert plain["tie in a product 0"] == "=ROUND(ROUND(A5*A1607,6),0)"
