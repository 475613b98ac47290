"""Files that could be read as other figures than they hold, with nothing to show for it."""

import pytest

from saved_files import PREMIUMS, load

TRIANGLE = "AY,12,24,36\n2021,500,800,950\n2022,510,810,\n2023,520,,\n"


@pytest.mark.parametrize("title", ["Exhibit 2 (in $000s)", "Premium in $MM,,,", "EUR million"])
def test_a_scale_in_a_title_just_over_the_header_is_only_warned_of(tmp_path, title):
    text = f"{title}\n{PREMIUMS},earned_exposure\nnl,a,b,2023,5,6,7\n"
    loaded = load(tmp_path, {"premiums.csv": text})
    assert loaded.rows("premiums", "earned_premium, earned_exposure") == [("5", "7")]
    assert loaded.problems == [("warning", "scaled_amounts", 1, None)]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("triangles", f"Triangle of Case Reserves\n\n{TRIANGLE}"),
        ("triangles", f"Open claim counts\n\n{TRIANGLE}"),
        ("triangles", f"Salvage and subrogation\n\n{TRIANGLE}"),
        ("triangles", f"Average incurred per claim\n\n{TRIANGLE}"),
        ("triangles", f"Paid ALAE\n\n{TRIANGLE}"),
        ("triangles", ",Development quarter,,\nAY,1,2,3\n2023,5,8,9\n"),
        ("premiums", "Earned exposures\n\nCoverage,2021,2022\nBI,1500,1600\n"),
    ],
)
def test_a_table_whose_title_says_otherwise_is_asked_about(tmp_path, name, text):
    loaded = load(tmp_path, {f"{name}.csv": text})
    assert [problem[:2] for problem in loaded.problems] == [("error", "ambiguous_heading")]
    assert loaded.rows(name) == []


def test_a_title_may_qualify_its_figure(tmp_path):
    loaded = load(tmp_path, {"triangles.csv": f"Incurred loss, net of salvage\n\n{TRIANGLE}"})
    assert (loaded.problems, len(loaded.values("triangles", "reported_loss"))) == ([], 6)


@pytest.mark.parametrize(
    ("last", "cells", "rules"),
    [("36*", 6, []), ("\uff13\uff16", 6, []), ("36+", 5, ["misspelt_column"]), ("12-24", 5, [])],
)
def test_no_age_is_dropped_in_silence(tmp_path, last, cells, rules):
    loaded = load(tmp_path, {"triangles.csv": TRIANGLE.replace("36", last)})
    assert len(loaded.rows("triangles")) == cells
    assert [problem[1] for problem in loaded.problems] == rules


@pytest.mark.parametrize(("row", "lines"), [(",11", [4]), ("Countrywide,11", [4]), ("CT,12", [])])
def test_a_total_that_is_added_up_shows_by_its_amount(tmp_path, row, lines):
    files = {
        "p.csv": f"Year,State,EP\n2021,NY,5\n2021,NJ,6\n2021,{row}\n",
        "sources.yml": "- {file: p.csv, input: premiums, add_up: true}",
    }
    assert [problem[1:3] for problem in load(tmp_path, files).problems] == [
        ("total_row", line) for line in lines
    ]


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("sources:\n  - name: raw\n", ("warning", "unknown_file")),
        ("version: 2\nsources:\n  - name: {{ var('x') }}: :\n", ("warning", "unknown_file")),
        ("- title: Basic Ratemaking\n  file: book.pdf\n", ("warning", "unknown_file")),
        ("- file: triangles.csv\n  imput: triangles\n", ("error", "bad_sources")),
        ("version: 1\nsources:\n- {file: t.csv, input: triangles}\n", ("error", "bad_sources")),
    ],
)
def test_only_a_sources_file_that_is_ours_can_stop_a_build(tmp_path, text, problem):
    loaded = load(tmp_path, {"triangles.csv": TRIANGLE, "sources.yml": text})
    assert [found[:2] for found in loaded.problems] == [problem]


def test_a_lone_row_of_another_figure_is_not_premium(tmp_path):
    loaded = load(tmp_path, {"premiums.csv": "Year,2023,2024\nPolicies in force,10,12\n"})
    assert [problem[:2] for problem in loaded.problems] == [("error", "ambiguous_heading")]


def run_mapped(folder, headings, mapping):
    amounts = ",5" * len(headings.split(","))
    text = f"claim_id,accident_on,valued_on,{headings}\nA,2023-01-05,2023-12-31{amounts}\n"
    entry = f"- {{file: a.csv, input: claim_snapshots, columns: {{paid_loss: {mapping}}}}}"
    return [problem[:2] for problem in load(folder, {"a.csv": text, "sources.yml": entry}).problems]


@pytest.mark.parametrize(
    "heading",
    [
        *("Paid in month", "Payment amount this period", "Incremental paid", "Paid MTD"),
        *("YTD_PAID", "PaidThisQtr", "Paid year-to-date", "Monthly payments", "Period paid"),
    ],
)
def test_a_heading_for_the_period_is_queried_as_paid_to_date(tmp_path, heading):
    assert run_mapped(tmp_path, heading, heading) == [("warning", "period_heading")]


@pytest.mark.parametrize(
    "heading",
    ["Paid to date", "Paid ITD", "Paid at end of this period", "Cumulative paid this month", "Net"],
)
def test_a_heading_to_date_passes(tmp_path, heading):
    assert run_mapped(tmp_path, heading, heading) == []


@pytest.mark.parametrize(("other", "count"), [("Paid before this month", 0), ("Fees MTD", 1)])
def test_the_period_passes_only_beside_earlier_payments(tmp_path, other, count):
    problems = run_mapped(tmp_path, f"Paid MTD,{other}", f"{{add: [Paid MTD, {other}]}}")
    assert problems == [("warning", "period_heading")] * count
