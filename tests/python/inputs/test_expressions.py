"""Columns, variables and filters that sources.yml gives as SQL."""

import re
from datetime import date
from decimal import Decimal

import duckdb
import pytest

from onlevel.common.places import Places
from onlevel.inputs.expressions.computing import PLACES
from onlevel.inputs.rows.narrowing import FEWEST_ROWS
from onlevel.project import PROJECT_DIR
from saved_files import load, save

ENTRY = "- file: a.*\n  input: premiums\n"
FACTORS = {"rating_factors.csv": "variable,level,factor\nkind,a,1\n"}


def worked(folder, text, sql, column="earned_premium", rest=""):
    values = {"year": 2020, "earned_premium": 1}
    values.pop(column, None)
    sources = f"{ENTRY}  columns:\n    {column}:\n      sql: |\n        {sql}\n  values: {values}\n"
    files = {"a.csv": text.replace("|", "\n") + "\n"} if text else {}
    return load(folder, files | {"sources.yml": sources + rest})


@pytest.mark.parametrize(
    ("text", "sql", "expected"),
    [
        ('A,B|"$1,234.50",(5)|-,1e2|5%,1', "A + B", ["1229.5", "100", "1.05"]),
        ("A;B|1.234,5;2|0,1;3", "A * B", ["2469", "0.3"]),
        ("Net Prem,Veh.Age|2,3", '"net prem" * Veh.Age', ["6"]),
        ("A,B|2,3|2.01,2|0.3,0.1", "A / B", ["0.67", "1.01", "3"]),
        ("A,B|999999999.99,1.000001", "A * B * B * B / 1000", ["1000003"]),
        ("A,B|NA,1|,2|3,4", "coalesce(A, 0) + B", ["1", "2", "7"]),
        ("A,B|,1", "coalesce(A, B)", ["1"]),
        ("A,B|13/01/2020,01/02/2020", "B - A", ["19"]),
        ("A,B|2020-01-13,", "coalesce(B, A + 5) - A", ["5"]),
        ("A,B|2,", "A + coalesce(B * 2 / B, 0)", ["2"]),
        ("A,B|43843,1", "month(A + interval 1 month)", ["2"]),
        ("A,B|20200113,1", "month(A) + day(A)", ["14"]),
        ("A,B|1,2|5,2", "cast(A / B as integer)", ["1", "3"]),
        ("A,B|07,1|10,1", "A + B", ["8", "11"]),
        ("A,B|1,1|none,2|3,3", "case when A = 'none' then 0 else A * B end", ["1", "0", "9"]),
        ("A,B|4,0|4,2", "if(B != 0 and A / B > 1, 1, 2)", ["2", "1"]),
    ],
)
def test_an_amount(tmp_path, text, sql, expected):
    loaded = worked(tmp_path, text, sql)
    assert (loaded.values("premiums", "earned_premium"), loaded.problems) == (expected, [])


@pytest.mark.parametrize(
    ("text", "sql", "expected"),
    [
        ("A,B|007,x|12,y", "A", ["007", "12"]),
        ("A,B|007,2003.0|7,2004.0", "A || '-' || B", ["007-2003", "7-2004"]),
        ("A,B|007,x|7,y", "if(A = '007', 'yes', 'no')", ["yes", "no"]),
        ("A,B|9,10|10,9", "if(A > B, 'yes', 'no')", ["no", "yes"]),
        ("A,B|9,x|11,y", "if(A > '10', 'yes', 'no')", ["no", "yes"]),
        ("A,B|2,x|1,y", "if(A = '1.5' or A >= '2.4', 'yes', 'no')", ["no", "no"]),
        ("A,B|1,x|2,y|A1,z", "if(A in ('1', 'A1'), 'yes', 'no')", ["yes", "no", "yes"]),
        ("A,B|53703,x", "left(A, 3)", ["537"]),
        ("A,B|NA,x|EU,y", "lower(A)", ["na", "eu"]),
        ("A,B|NA,x|1,y", "if(A is null, 'none', 'some')", ["none", "some"]),
        ("A,B|TRUE,x|false,y", "if(A, B, 'no')", ["x", "no"]),
        ("A,B|13/01/2020,x|02/03/2020,y", "if(A < '2020-02-15', B, 'late')", ["x", "late"]),
    ],
)
def test_a_code(tmp_path, text, sql, expected):
    loaded = worked(tmp_path, text, sql, "segment")
    assert (loaded.values("premiums", "segment"), loaded.problems) == (expected, [])


@pytest.mark.parametrize(
    ("text", "sql", "severity", "words"),
    [
        ("A,B|1,1|tbc,1|3,1", "A * B", "error", 'A is "tbc", B is "1". A cell is not the number'),
        ("A,B|1,1|tbc,1|3,1", "if(A > B, 1, 0)", "error", 'A is "tbc"'),
        ("A,B|1,1|1,0", "if(A / B > 1, 1, 0)", "error", "divides by zero"),
        ("A,B|1,1|0,1", "if(ln(A) > 1, 1, 0)", "error", "logarithm"),
        ("A,B|1,1|999,1", "exp(A)", "error", 'A is "999"'),
        ("A,B|1,1|1,", "A + B", "warning", 'gives a blank where A is "1", B is blank'),
        ("A,B|9,1|9,", "greatest(A - B, 0)", "warning", "passes over a blank"),
        ("A,B|1,1|,1", "case when A = 1 then 5 else 6 end", "warning", "passes over a blank"),
        ("A,B|1,1|2,1", "case when A = 1 then 5 end", "warning", "gives a blank"),
        ('A,B|500,1|"2,500",1', "if(A in ('500', '2500'), 1, 2)", "warning", '"2,500" does not'),
        ("A;B|500,5;1|2.500;1", "if(A = '2500', 1, 2)", "warning", '"2.500" does not'),
        ("A,B|1,1|0.50,1", "case A when '0.5' then 1 else 2 end", "warning", '"0.50" does not'),
        ("A,B|1,1|2500,1", "if(A != '$2,500', 1, 2)", "warning", '"2500" does not'),
    ],
)
def test_a_row_that_fails_is_named(tmp_path, text, sql, severity, words):
    loaded = worked(tmp_path, text, sql)
    assert loaded.problems == [(severity, "not_worked_out", 3, None)]
    assert loaded.finding_places["not_worked_out"] == "a.csv line 3"
    assert words in loaded.messages
    assert bool(loaded.rows("premiums")) == (severity == "warning")


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        ("keep_if: Brnch = 'N'", 'Did you mean "Branch"?'),
        ("keep_if: earned_premium", "true or false"),
        ("keep_if: current_date > '2020-01-01'", 'no column "current_date"'),
        ("keep_if: lower(Branch) > year", "Branch is read as text"),
        ("keep_if: year > '01/02/03'", "Write a date as"),
        ("keep_if: (select true)", "subquery"),
        ("columns: {earned_premium: {sql: round(year, 2)}}", "Put quotes"),
        ("columns: {earned_premium: {sql: interval 1 day}}", "a number, a date or text"),
    ],
)
def test_a_mistake_is_named_by_its_line(tmp_path, rest, words):
    text = "year,Branch,earned_premium\n2020,N,5\n"
    loaded = load(tmp_path, {"a.csv": text, "sources.yml": f"{ENTRY}  {rest}"})
    assert loaded.problems == [("error", "bad_sources", 3, None)]
    assert words in loaded.messages


def test_keep_if_counts_what_it_leaves_out(tmp_path):
    text = "N,State,Prem|1,a,6|0,a,6|2,b,x|3,a,6|,a,6"
    loaded = worked(tmp_path, text, "Prem / N", rest="  where: {State: a}\n  keep_if: N > 0")
    assert loaded.values("premiums", "earned_premium") == ["6", "2"]
    assert loaded.problems == [("warning", "rows_filtered", 6, None)]
    assert "2 of 4 rows are left out by keep_if: N > 0. A blank" in loaded.messages
    assert loaded.places("premiums", "earned_premium")[1] == "a.csv line 5, Prem / N (worked out)"


def test_entries_may_differ_only_in_keep_if(tmp_path):
    sources = f"{ENTRY}  keep_if: year < 2021\n{ENTRY}  keep_if: year >= 2021\n"
    loaded = load(
        tmp_path, {"a.csv": "year,earned_premium\n2020,1\n2021,2", "sources.yml": sources}
    )
    assert (loaded.values("premiums", "earned_premium"), loaded.problems) == (["1", "2"], [])


def test_scale_and_add_up_apply_to_the_result(tmp_path):
    loaded = worked(tmp_path, "A,B|1,3|1,2", "A / B", rest="  scale: 1000\n  add_up: true")
    assert (loaded.values("premiums", "earned_premium"), loaded.problems) == (["833.33"], [])


@pytest.mark.parametrize(("times", "value", "rules"), [(2, "10", 1), (1000, "5000", 0)])
def test_a_unit_in_a_heading_is_left_to_the_expression(tmp_path, times, value, rules):
    loaded = worked(tmp_path, "A ($000),B|5,1", f"A * {times}")
    assert loaded.values("premiums", "earned_premium") == [value]
    assert [rule for _, rule, *_ in loaded.problems] == ["heading_unit"] * rules


@pytest.mark.parametrize("kind", ["csv", "xlsx", "parquet"])
def test_each_format_gives_the_same_records(tmp_path, kind):
    rows = """(values ('007', date '2020-01-31', 1500.5::double, true),
        ('8', '2021-03-01', 0, true),
        ('9', '2021-03-01', 250, false)) as t(Code, Start, "Sum Insured", Open)"""
    if kind == "xlsx":
        header, day = ["Code", "Start", "Sum Insured", "Open"], "yyyy-mm-dd"
        body = [[(7, "000"), (date(2020, 1, 31), day), 1500.5, True]]
        body += [[n, (date(2021, 3, 1), day), s, n == 8] for n, s in ((8, 0), (9, 250))]
        save(tmp_path / "a.xlsx", {"Book": [header, *body]})
    else:
        duckdb.sql(f"copy (from {rows}) to '{tmp_path / f'a.{kind}'}'")
    sources = """
- file: a.*
  input: class_experience
  columns:
    policy_id: {sql: "'P' || Code"}
    year: {sql: Start + interval 11 month}
    exposure: {sql: '"Sum Insured" / 1000'}
  variables: {kind: {sql: "case when Open then 'a' else 'b' end"}}
  keep_if: '"Sum Insured" > 0'
"""
    loaded = load(tmp_path, FACTORS | {"sources.yml": sources})
    assert loaded.rows("class_experience", "policy_id, year, exposure, variable_1") == [
        ("P007", "2020", "1.5005", "a"),
        ("P9", "2022", "0.25", "b"),
    ]
    trail = Places(loaded.connection).expressions_of("class_experience")
    assert trail.endswith(
        """kind: case when Open then 'a' else 'b' end; keep_if: "Sum Insured" > 0"""
    )
    assert loaded.problems == []


def test_a_large_file_rounds_as_a_small_one_does(tmp_path):
    """Each odd number of cents gives a half, which its double may fall just short of."""
    cents = [*range(1, FEWEST_ROWS + 2), 10**13 + 1]
    text = "A\n" + "".join(f"{Decimal(n).scaleb(-2)}\n" for n in cents)
    sources = "- {file: a.csv, input: class_experience, values: {exposure: 1},\n"
    sources += "   columns: {premium: {sql: A / 2}}}"
    loaded = load(tmp_path, {"a.csv": text, "sources.yml": sources})
    halves = [Decimal((n + 1) // 2).scaleb(-2) for n in cents]
    assert loaded.values("class_experience", "premium") == halves


def test_a_total_that_keep_if_lets_through_is_still_seen(tmp_path):
    rest = "  add_up: true\n  keep_if: B != 'West'"
    loaded = worked(tmp_path, "A,B|1,North|1,Total|5,West", "A", rest=rest)
    assert "total_row" in loaded.rules


def test_a_rating_table_may_work_out_a_key_and_its_values(tmp_path):
    sources = """
- file: a.csv
  input: rating_tables
  values: {table_name: t}
  variables: {age: {sql: "Low || '-' || High"}}
  columns: {value: {sql: 1 + Load / 100}}
"""
    loaded = load(tmp_path, {"a.csv": "Low,High,Load\n16,24,80\n", "sources.yml": sources})
    assert loaded.rows("rating_tables", "variable_1, value") == [("16-24", "1.8")]
    assert loaded.problems == []


def test_results_have_the_places_that_the_models_hold():
    macro = (PROJECT_DIR / "macros" / "inputs" / "kinds.sql").read_text("utf-8")
    places = re.findall(r"'(\w+)': \{'type': 'decimal[^']*', 'places': ([0-9]+)", macro)
    assert {kind: int(number) for kind, number in places} == PLACES
