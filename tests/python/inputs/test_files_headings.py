"""Usual headings, units, and the codes that a simple file leaves out."""

import re

import duckdb
import jinja2
import pytest

from onlevel.common.sql import matches
from onlevel.inputs.rows import amounts
from onlevel.project import PROJECT_DIR
from saved_files import load, save

PREMIUM = "year,earned_premium\n2023,5\n"


def test_usual_headings_of_a_loss_run(tmp_path):
    text = "Claim No,Date of Loss,As At,Paid,Outstanding\n007,2023-02-01,2023-12-31,5,6\n"
    loaded = load(tmp_path, {"claim_snapshots.csv": text})
    rows = loaded.rows(
        "claim_snapshots", "claim_id, accident_on, valued_on, paid_loss, case_reserve"
    )
    assert rows == [("007", "2023-02-01", "2023-12-31", "5", "6")]
    assert loaded.rules == ["usual_heading"]


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("premiums", "AY,Premium,x"),
        ("triangles", "AY,Age,Loss"),
        ("losses", "AY,Incurred,Reported"),
    ],
)
def test_two_meanings_are_asked_about(tmp_path, name, header):
    loaded = load(tmp_path, {f"{name}.csv": f"{header}\n2023,12,5\n"})
    assert {finding[:2] for finding in loaded.problems} == {("error", "ambiguous_heading")}
    assert loaded.rows(name) == []


@pytest.mark.parametrize("extra", ["Paid", "Age", "Development", "2023", "Incurred", "LOB"])
def test_a_file_that_needs_no_usual_heading_gets_none(tmp_path, extra):
    text = f"filing,segment,coverage,year,age_months,reported_loss,{extra}\nnl,a,b,2023,12,5,7\n"
    loaded = load(tmp_path, {"triangles.csv": text})
    assert loaded.rows("triangles") == [(2, "nl", "a", "b", "2023", "12", "5")]


def test_a_unit_is_applied_once(tmp_path):
    text = "Effective Date,Rate Change (%)\n2023-01-01,5\n2023-02-01,5%\n2023-03-01,(2.5)\n"
    loaded = load(tmp_path, {"rate_changes.csv": text})
    assert loaded.values("rate_changes", "rate_change") == ["0.05", "5%", "-0.025"]
    assert (loaded.problems, "heading_unit" in loaded.rules) == ([], True)


def test_a_unit_that_the_format_shows_is_not_applied(tmp_path):
    changes = [5, (0.05, "0.0%"), (5, '0.0"%"')]
    premiums = [1.5, (1500, "#,##0,"), (1.5, "#,##0.0")]
    sheets = {
        "rate_changes": [
            ["effective_on", "Rate Change (%)"],
            *(["2023-01-01", c] for c in changes),
        ],
        "premiums": [["year", "Earned Premium ($000)"], *([2023, p] for p in premiums)],
    }
    save(tmp_path / "all.xlsx", sheets)
    loaded = load(tmp_path)
    assert loaded.values("rate_changes", "rate_change") == ["0.05", "0.05", "5%"]
    assert loaded.values("premiums", "earned_premium") == ["1500"] * 3


def test_a_unit_is_not_applied_on_top_of_scale(tmp_path):
    files = {
        "p.csv": "In thousands\nyear,Earned Premium ($000),Earned Exposure\n2023,1.5,7\n",
        "sources.yml": "- {file: p.csv, input: premiums, scale: 1000}",
    }
    loaded = load(tmp_path, files)
    assert loaded.rows("premiums", "earned_premium, earned_exposure") == [("1500", "7")]
    assert loaded.problems == []


def test_fractions_under_a_percent_heading_are_doubted(tmp_path):
    loaded = load(tmp_path, {"rate_changes.csv": "effective_on,Rate Change %\n2023-01-01,0.05\n"})
    assert loaded.problems == [("warning", "unit_in_doubt", 2, "rate_change")]


THOUSANDS = ["in $1,000s", "Amounts in thousand dollars", "kEUR", "($ in 1000s)", "TEUR", "$000s"]
THOUSANDS += ["(000 omitted)", "£'000"]
MILLIONS = ["$MM", "USD m", "in EUR million", "in $ mn"]


@pytest.mark.parametrize("title", THOUSANDS + MILLIONS)
def test_a_scale_in_a_title_gives_the_line_that_mends_it(tmp_path, title):
    loaded = load(tmp_path, {"premiums.csv": f'"{title}"\n{PREMIUM}'})
    assert loaded.problems == [("warning", "scaled_amounts", 1, None)]
    assert loaded.values("premiums", "earned_premium") == ["5"]
    loaded = load(tmp_path, {"sources.yml": re.search("- {.*}", loaded.messages)[0]})
    assert loaded.values("premiums", "earned_premium") == [
        "5000" if title in THOUSANDS else "5000000"
    ]
    assert loaded.problems == []


@pytest.mark.parametrize(
    "title",
    ["Limit of $1 million", "$500K deductible", "Years 2000 to 2024", "$1M limits", "Form M"],
)
def test_innocent_titles(tmp_path, title):
    assert load(tmp_path, {"premiums.csv": f"{title}\n{PREMIUM}"}).problems == []


@pytest.mark.parametrize("text", [PREMIUM, "filing,segment,year,earned_premium\n,,2023,5\n"])
def test_the_folder_names_the_filing(tmp_path, text):
    files = {"premiums.csv": text, "assumptions.csv": "assumption,value\ninterest_rate,0\n"}
    loaded = load(tmp_path / "Auto 25", files, with_filings=False)
    assert loaded.values("filings", "filing") == ["Auto 25"]
    assert loaded.rows("premiums", "filing, segment, coverage") == [("Auto 25", "all", "all")]
    assert loaded.rows("assumptions", "filing, segment, coverage") == [("Auto 25", "*", "*")]
    assert loaded.problems == []


@pytest.mark.parametrize(("other", "expected"), [("bi ", ["bi"]), ("PD", [])])
def test_a_code_is_implied_only_where_there_is_one(tmp_path, other, expected):
    losses = f"coverage,year,reported_loss\nBI,2023,1\n{other},2024,1\n"
    loaded = load(tmp_path, {"premiums.csv": PREMIUM, "losses.csv": losses})
    assert loaded.values("premiums", "lower(coverage)") == expected
    assert loaded.rules == ["code_assumed" if expected else "missing_column"]


@pytest.mark.parametrize(("first", "severity"), [("0", "note"), ("1", "note"), ("x", "warning")])
def test_the_row_numbers_of_r_and_pandas(tmp_path, first, severity):
    text = f'"",year,earned_premium\n"{first}",2023,5\n"2",2024,6\n'
    loaded = load(tmp_path, {"premiums.csv": text})
    assert [finding[0] for finding in loaded.findings] == [severity]


def test_files_of_another_purpose_do_not_stop_a_build(tmp_path):
    files = {"claim_snapshots.csv": "id,photo\n1,a.jpg\n", "sources.yml": "version: 2\nsources: []"}
    loaded = load(tmp_path, {"premiums.csv": PREMIUM, **files})
    assert [finding[:2] for finding in loaded.findings] == [("warning", "unknown_file")] * 2


@pytest.mark.parametrize(
    "content",
    [
        "",
        b"\x00\x01\x02\xff" * 50,
        "1,2023-01-05,2023-12-31,5,3\n",
        "claim_id,valued_on,paid_loss,case_reserve\n1,2023-01-05,5,3\n",
        'claim_id,accident_on,valued_on,paid_loss,case_reserve\n"1,2023-01-05,2023-12-31,5,3\n',
    ],
)
def test_a_damaged_loss_run_is_an_error(tmp_path, content):
    loaded = load(tmp_path, {"premiums.csv": PREMIUM, "claim_snapshots.csv": content})
    assert "error" in [finding[0] for finding in loaded.findings]


def test_the_reader_and_the_models_read_numbers_alike():
    (source,) = (
        found[0]
        for path in (PROJECT_DIR / "macros").rglob("*.sql")
        if (found := re.search(r"(?s){% macro plain_number.*?endmacro %}", path.read_text("utf-8")))
    )
    helpers = {
        "matches": matches,
        "replace_all": lambda text, old, new: f"regexp_replace({text}, '{old}', '{new}', 'g')",
    }
    macro = jinja2.Template(source).make_module({"onlevel": helpers}).plain_number("cell", False)
    cells = [
        f"{before}{body}{after}".strip()
        for before in ["", "-", "+", "$", "-$", "$-", "(", "$(", "($", "\u2212", "€ "]
        for body in ["", "5", "1,234.5", "1 234", "12,34", ".5", "5.", "1e3", "1.5E-2", "x"]
        for after in ["", ")", "-", " CR", "DR", " Cr", " €", "%"]
        if body or after != "-"
    ]
    query = (
        f"select cell, {amounts.number('cell')}, try_cast({macro} as {amounts.TYPE}) "
        "from (select unnest(?) as cell)"
    )
    rows = duckdb.execute(query, [cells]).fetchall()
    assert [row for row in rows if row[1] != row[2]] == []
    assert ("1,234.5 CR", -1234.5, -1234.5) in rows
