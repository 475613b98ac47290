"""Decimal marks and date orders are settled by a file's own cells, or refused."""

import pytest

from onlevel.common.spec import input_specs
from saved_files import load

COLUMNS = {
    "premiums": "earned_premium",
    "counts": "reported_count",
    "factors": "value",
    "assumptions": "value",
    "published": "printed",
    "filings": "prepared_on",
}


def load_cells(folder, name, cells, separator=";"):
    others = [need[0] for need in input_specs()[name].needs if COLUMNS[name] not in need]
    others = list(dict.fromkeys(["filing", *others]))
    rows = [(*others, COLUMNS[name]), *((*["1"] * len(others), f'"{cell}"') for cell in cells)]
    return load(folder, {f"{name}.csv": "\n".join(separator.join(row) for row in rows)})


@pytest.mark.parametrize(
    ("name", "separator", "cells", "expected"),
    [
        ("premiums", ";", ["1,035", "12,5"], ["1.035", "12.5"]),
        ("premiums", ";", ["1.234,56", "1.234", "1 234,5 $"], ["1234.56", "1234", "1 234.5 $"]),
        ("premiums", ";", ["1,035", "12.5"], ["1,035", "12.5"]),
        ("premiums", ";", ["(12,5)", "12,5OO", "1,5E+06"], ["(12.5)", "12,5OO", "1.5E+06"]),
        ("premiums", ";", ["12,5-", "1.234 CR"], ["12.5-", "1234 CR"]),
        ("premiums", ",", ["1,035"], ["1,035"]),
        ("premiums", ",", ["12,5", "13,25"], ["12.5", "13.25"]),
        ("premiums", "\t", ["1,035"], ["1,035"]),
        ("counts", ";", ["1,035"], ["1,035"]),
        ("factors", ";", ["1,035", "indicated"], ["1.035", "indicated"]),
        ("factors", ";", ["1.035"], ["1.035"]),
        ("assumptions", ";", ["7,125 %", "16.02.2008"], ["7.125 %", "2008-02-16"]),
        ("assumptions", ",", ["20080216", "Feb 16, 2008"], ["20080216", "2008-02-16"]),
        ("published", ";", ["0,500", "1,030"], ["0.500", "1.030"]),
    ],
)
def test_numbers(tmp_path, name, separator, cells, expected):
    loaded = load_cells(tmp_path, name, cells, separator)
    assert loaded.values(name, COLUMNS[name]) == expected
    assert loaded.problems == []


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["03/04/2007", "16/02/2008 0:00"], ["2007-04-03", "2008-02-16"]),
        (["03/04/2007", "2/16/2008 12:00:00 AM"], ["2007-03-04", "2008-02-16"]),
        (["04/04/2007", "2008/2/3", "20080216"], ["2007-04-04", "2008-02-03", "2008-02-16"]),
        (["1er août 2007", "16 févr. 2008"], ["2007-08-01", "2008-02-16"]),
        (["3 juin 2007", "3 juil. 2007"], ["2007-06-03", "2007-07-03"]),
        (["Saturday, February 16th, 2008", "16FEB2008"], ["2008-02-16", "2008-02-16"]),
        (["2008-02-16T23:00:00Z"], ["2008-02-16"]),
        (["31/02/2008", "soon", "2008", "17578"], ["31/02/2008", "soon", "2008", "17578"]),
    ],
)
def test_dates(tmp_path, cells, expected):
    loaded = load_cells(tmp_path, "filings", cells)
    assert loaded.values("filings", "prepared_on") == expected
    assert loaded.problems == []


def test_two_digit_years_are_read_with_a_warning(tmp_path):
    loaded = load_cells(tmp_path, "filings", ["16-Feb-08", "12/31/98"])
    assert loaded.values("filings", "prepared_on") == ["2008-02-16", "1998-12-31"]
    assert loaded.problems == [("warning", "two_digit_year", 2, "prepared_on")]


@pytest.mark.parametrize(
    ("name", "separator", "cells", "rule", "line"),
    [
        ("premiums", ";", ["12", "1,035"], "ambiguous_number", 3),
        ("premiums", ";", ["1.035"], "ambiguous_number", 2),
        ("premiums", ";", ["1,5", "2,5", "3.5"], "mixed_decimal_marks", 4),
        ("premiums", ",", ["1,234", "12,50"], "mixed_decimal_marks", 3),
        ("filings", ",", ["2008-02-16", "03/04/2007"], "ambiguous_date", 3),
        ("filings", ",", ["16-02-08"], "ambiguous_date", 2),
        ("filings", ",", ["16/02/2008", "02/17/2008"], "mixed_date_orders", 3),
    ],
)
def test_doubt_is_refused(tmp_path, name, separator, cells, rule, line):
    loaded = load_cells(tmp_path, name, cells, separator)
    assert loaded.problems == [("error", rule, line, COLUMNS[name])]
    assert f'"{cells[line - 2]}"' in loaded.messages
    assert loaded.rows(name) == []


@pytest.mark.parametrize(("other", "count"), [("250", 1), ("1250.500", 0)])
def test_money_that_may_have_a_point_for_thousands_is_queried(tmp_path, other, count):
    loaded = load_cells(tmp_path, "premiums", ["100.000", other], "\t")
    assert loaded.problems == [("warning", "ambiguous_number", 2, "earned_premium")] * count
    assert len(loaded.rows("premiums")) == 2
