"""Triangles as spreadsheets have them, years across the top, and headers on two rows."""

from datetime import date

import pytest

from saved_files import load, save

BODY = "2022,100,150,175\n2023,110,160,\n2024,120,,\n"
CELLS = [(2022, 1, 100), (2022, 2, 150), (2022, 3, 175), (2023, 1, 110), (2023, 2, 160)]
CELLS.append((2024, 1, 120))
KEYS = {
    "age_months": "age_months::int // 12",
    "lag": "lag::int",
    "valued_on": "valued_on[:4]::int - year::int + 1",
}


def cells(loaded, key="age_months", figure="reported_loss"):
    return sorted(loaded.rows("triangles", f"year::int, {KEYS[key]}, {figure}::int"))


@pytest.mark.parametrize(
    ("text", "key"),
    [
        (f"AY,12,24,36\n{BODY}", "age_months"),
        (f",12,24,36\n{BODY}", "age_months"),
        (f"Auto BI\nIncurred losses\n\nAccident Year,12 mos,24 mos,36 mos\n{BODY}", "age_months"),
        (f",Months of development,,\nAccident Year,12,24,36\n{BODY}", "age_months"),
        (f"Accident,Age in months,,\nYear,12,24,36\n{BODY}", "age_months"),
        (f"Accident Year,Age in months,,\n,12,24,36\n{BODY}", "age_months"),
        (f"origin,X12,X24,X36\n{BODY}", "age_months"),
        (f"AY,1,2,3\n{BODY}", "lag"),
        (f"AY,0,1,2\n{BODY}", "lag"),
        (f"AY,Dev Year 1,Dev Year 2,Dev Year 3\n{BODY}", "lag"),
        ("AY,12,24,36,Total\n2022,100,150,175,9\n2023,110,160,,9\n2024,120,,,9", "age_months"),
        ("AY,12,24,36\n2022,100,150,175\n2023,110,160,-\n2024,120, - ,--", "age_months"),
        ("AY,12,24,36\n2022,100,150,175\n2023,110,160,#N/A\n2024,120,NA,NaN", "age_months"),
        ("AY,12,24,36\nAY 2022,100,150,175\nAY 2023,110,160\nAY 2024,120", "age_months"),
        ("AY,2022,2023,2024\n2022,100,150,175\n2023,-,110,160\n2024,,,120", "valued_on"),
        (
            ",12/31/2022,12/31/2023,12/31/2024\n2022,100,150,175\n2023,,110,160\n2024,,,120",
            "valued_on",
        ),
        ("Age,2022,2023,2024\n12,100,110,120\n24,150,160,-\n36,175,,", "age_months"),
        (",2022,2023,2024\n12,100,110,120\n24,150,160,\n36,175,,", "age_months"),
        ("AY,2022,2023,2024\n1,100,110,120\n2,150,160,\n3,175,,", "lag"),
    ],
)
def test_a_wide_triangle(tmp_path, text, key):
    loaded = load(tmp_path, {"triangles.csv": text})
    assert loaded.problems == []
    assert cells(loaded, key) == CELLS
    assert "layout_across" in loaded.rules


def test_a_dash_above_the_diagonal_is_kept(tmp_path):
    loaded = load(tmp_path, {"triangles.csv": "AY,12,24\n2023,-,5\n2024,-,-\n"})
    rows = loaded.rows("triangles", "year, age_months, reported_loss")
    assert rows == [("2023", "12", "-"), ("2024", "12", "-"), ("2023", "24", "5")]


@pytest.mark.parametrize(
    ("title", "figure"), [("Paid losses", "paid_loss"), ("Reported claim counts", "reported_count")]
)
def test_the_title_names_the_figure(tmp_path, title, figure):
    loaded = load(tmp_path, {"triangles.csv": f"{title}\nAY,12,24,36\n{BODY}"})
    assert cells(loaded, figure=figure) == CELLS


@pytest.mark.parametrize("title", ["Case reserves", "Unpaid losses", "Paid and incurred", "IBNR"])
def test_another_figure_is_asked_about(tmp_path, title):
    loaded = load(tmp_path, {"triangles.csv": f"{title}\nAY,12,24,36\n{BODY}"})
    assert [finding[:2] for finding in loaded.problems] == [("error", "ambiguous_heading")]


def test_excel_dates_and_errors(tmp_path):
    days = [(date(year, 12, 31), "mmm-yy") for year in (2022, 2023, 2024)]
    rows = [[None, *days], [2022, 100, 150, 175], [2023, "#N/A", 110, 160], [2024, "-", None, 120]]
    save(tmp_path / "triangles.xlsx", {"BI": rows})
    loaded = load(tmp_path)
    assert (cells(loaded, "valued_on"), loaded.problems) == (CELLS, [])
    assert loaded.places("triangles", "reported_loss")[-1].startswith(
        "triangles.xlsx sheet BI cell D4, 2024-12-31"
    )


@pytest.mark.parametrize(
    "text",
    [
        ",Paid ($000),,Reported,\nAY,12,24,12,24\n2023,1,2,3000,4000\n2024,5,,6000,",
        ",12,,24,\nAY,Paid ($000),Reported,Paid ($000),Reported\n2023,1,3000,2,4000\n2024,5,6000,,",
        "AY,Item,12,24\n2023,Paid ($000),1,2\n2024,Paid ($000),5,\n"
        "2023,Incurred,3000,4000\n2024,Incurred,6000,",
    ],
)
def test_paid_and_reported_in_one_table(tmp_path, text):
    loaded = load(tmp_path, {"triangles.csv": text})
    assert loaded.problems == []
    assert cells(loaded, figure="paid_loss") == [(2023, 1, 1000), (2023, 2, 2000), (2024, 1, 5000)]
    assert cells(loaded) == [(2023, 1, 3000), (2023, 2, 4000), (2024, 1, 6000)]


def test_two_blocks_of_a_sheet(tmp_path):
    paid = [["Paid"], ["AY", 12, 24], [2023, 1, 2], [2024, 5]]
    reported = [["Reported"], ["AY", 12, 24], [2023, 3, 4], [2024, 6]]
    save(tmp_path / "Review.xlsx", {"BI": [[None, *row] for row in [*paid, [], *reported]]})
    entry = "- {file: Review.xlsx, input: triangles, range: '%s', scale: 1000}\n"
    loaded = load(tmp_path, {"sources.yml": entry % "B2:D4" + entry % "B7:D"})
    assert loaded.problems == []
    assert cells(loaded, figure="paid_loss") == [(2023, 1, 1000), (2023, 2, 2000), (2024, 1, 5000)]
    assert cells(loaded) == [(2023, 1, 3000), (2023, 2, 4000), (2024, 1, 6000)]
    place = "Review.xlsx sheet BI cell D8, 24 (times 1,000)"
    assert loaded.places("triangles", "reported_loss")[-1] == place


@pytest.mark.parametrize(("month", "day"), [(12, "12-31"), (6, "06-30")])
def test_blocks_by_age_and_by_valuation_merge(tmp_path, month, day):
    files = {
        "filings.csv": f"filing,year_end_month\nnl,{month}\n",
        "paid.csv": "Paid\nAY,1,2\n2023,1,2\n2024,5,\n",
        "reported.csv": f"AY,2023-{day},2024-{day}\n2023,3,4\n2024,,6\n",
        "sources.yml": "- {file: paid.csv, input: triangles}\n"
        "- {file: reported.csv, input: triangles}\n",
    }
    rows = load(tmp_path, files).rows("triangles", "year, paid_loss, reported_loss")
    assert sorted(rows) == [("2023", "1", "3"), ("2023", "2", "4"), ("2024", "5", "6")]


@pytest.mark.parametrize(
    "text",
    [
        ",2023,2024\nEarned premium ($000),1.5,2\nWritten premium,1600,2100",
        "Year,2023,2024,Total\nEarned,1500,2000,3500\nWritten,1600,2100,3700",
        ",Premium,\nYear,Earned,Written\n2023,1500,1600\n2024,2000,2100",
        "Calendar,Earned,Written\nYear,Premium,Premium\n2023,1500,1600\n2024,2000,2100",
        "Year,Earned Premium,Written Premium\n,($000),($000)\n2023,1.5,1.6\n2024,2,2.1",
    ],
)
def test_premium_sheets(tmp_path, text):
    loaded = load(tmp_path, {"premiums.csv": text})
    rows = loaded.rows("premiums", "year, earned_premium, written_premium")
    assert (rows, loaded.problems) == ([("2023", "1500", "1600"), ("2024", "2000", "2100")], [])


def test_a_heading_that_is_enough_alone_is_shown_alone(tmp_path):
    text = ",Premium,\nyear,earned_premium,written_premium\n2023,1,2\n"
    loaded = load(tmp_path, {"premiums.csv": text})
    assert loaded.places("premiums", "written_premium") == ["premiums.csv line 3, written_premium"]


def test_findings_on_titles_and_headers_name_no_cell(tmp_path):
    files = {
        "triangles.csv": f"In thousands\nAY,12,24,36\n{BODY}",
        "premiums.csv": "year,Earned Premium ($000)\n2023,1\n2024,x\n",
    }
    assert load(tmp_path, files).finding_places == {
        "title_rows": "triangles.csv line 1",
        "scaled_amounts": "triangles.csv line 1",
        "usual_heading": "triangles.csv line 2",
        "layout_across": "triangles.csv line 2",
        "heading_unit": "premiums.csv line 1",
        "not_a_number": "premiums.csv line 3, Earned Premium ($000) (times 1,000)",
    }
