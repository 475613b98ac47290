"""Workbooks: sheets, formats, formulas and errors."""

from datetime import date

import openpyxl
import pytest
import xlsxwriter

from onlevel.inputs import limits
from saved_files import load, save

LOSSES = [["Filing", "Year", "Reported Loss"], ["nl", 2005, 1200]]


def test_a_sheet_for_each_input(tmp_path):
    filings = [[], [None, "Filings"], [None, "Filing", "Prepared On"], []]
    filings.append([None, "nl", (date(2007, 4, 3), "mm/dd/yy")])
    sheets = {"Filings": filings, "LOSSES": LOSSES, "Premium": [["x"]], "Sheet1": []}
    save(tmp_path / "Our filing.xlsx", sheets)
    loaded = load(tmp_path, with_filings=False)
    assert loaded.rows("filings") == [(5, "nl", "2007-04-03")]
    assert loaded.rows("losses") == [(2, "nl", "all", "all", "2005", "1200")]
    assert loaded.file("losses")[1:3] == ("Our filing.xlsx", "LOSSES")
    assert loaded.problems == [("warning", "unknown_sheet", None, None)]


def test_a_workbook_named_for_one_input(tmp_path):
    save(tmp_path / "losses.xlsx", {"Cover": [["Draft"]], "Data": LOSSES})
    assert load(tmp_path).rows("losses") == [(2, "nl", "all", "all", "2005", "1200")]
    save(tmp_path / "losses.xlsx", {"Old": LOSSES, "New": LOSSES})
    assert load(tmp_path).findings == [("error", "two_sources", None, None)]


def test_selected_values(tmp_path):
    values = [(0.0722, "0.00%"), 1.1 * 1.1, 1.035, "0,5", (date(2008, 2, 16), "d-mmm"), 1e-7]
    rows = [["segment", "value"], *([(1, "00"), value] for value in values)]
    save(tmp_path / "assumptions.xlsx", {"Sheet1": rows})
    expected = ["0.0722", "1.21", "1.035", "0.5", "2008-02-16", "0.0000001"]
    assert load(tmp_path).rows("assumptions", "segment, value") == [("01", v) for v in expected]


def test_printed_figures_keep_their_places(tmp_path):
    values = [(0.5, "0.000"), (0.07, "0.0%"), (1200, "#,##0_);(#,##0)"), "1.50", (0.125, "0.0")]
    rows = [["filing", "printed"], *(["nl", value] for value in values)]
    save(tmp_path / "published.xlsx", {"Sheet1": rows})
    expected = ["0.500", "7.0%", "1200", "1.50", "0.125"]
    assert load(tmp_path).values("published", "printed") == expected


def test_formulas_errors_and_merged_cells(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "losses.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, LOSSES[0])
        sheet.merge_range("A2:A5", "nl")
        sheet.write_column("B2", [2002, 2003, 2004, 2005])
        sheet.write_formula("C2", "=1/0", None, "#DIV/0!")
        sheet.write_formula("C3", "=2+3")
        sheet.write_formula("C4", "=2+3", None, 5)
        sheet.write("C5", 0)
    loaded = load(tmp_path)
    assert loaded.rows("losses") == [
        (4, "nl", "all", "all", "2004", "5"),
        (5, "nl", "all", "all", "2005", "0"),
    ]
    assert loaded.findings == [
        ("error", "error_cell", 2, "reported_loss"),
        ("error", "uncomputed_formula", 3, "reported_loss"),
    ]


def test_a_formula_saved_without_any_result(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(LOSSES[0])
    book.active.append(["nl", 2005, "=2+3"])
    book.save(tmp_path / "losses.xlsx")
    assert load(tmp_path).findings == [("error", "uncomputed_formula", 2, "reported_loss")]


@pytest.mark.parametrize("limit", ["WORKBOOK_BYTES", "WORKBOOK_EXPANDED_BYTES"])
def test_limits(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 1000)
    save(tmp_path / "all.xlsx", {"losses": LOSSES})
    assert load(tmp_path).findings == [("error", "too_large", None, None)]


def test_a_merged_amount_is_not_counted_twice(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "losses.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, LOSSES[0])
        sheet.merge_range("A2:A3", "nl")
        sheet.write_column("B2", [2004, 2005])
        sheet.merge_range("C2:C3", 1200)
    loaded = load(tmp_path)
    assert loaded.rows("losses") == [(2, "nl", "all", "all", "2004", "1200")]
    assert loaded.findings == [("error", "merged_amount", 3, "reported_loss")]


def test_a_percent_sign_typed_into_the_format(tmp_path):
    patterns = ['0.0"%"', "0.0\\%", "0.0%", "0.0_%"]
    rows = [["segment", "value"], *(["a", (0.5, pattern)] for pattern in patterns)]
    save(tmp_path / "assumptions.xlsx", {"Sheet1": rows})
    assert load(tmp_path).values("assumptions", "value") == ["0.5%", "0.5%", "0.5", "0.5"]
