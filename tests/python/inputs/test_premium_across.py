"""A book with its premium in a column for each coverage."""

import pytest

from saved_files import load

BOOK = """\
policy_id,Age,Glass,BI,PD,PremTot
1,30,15,60.5,4,79.5
2,40,0.0,,7,7
3,50,,-,0,0
4,60,(5),NA,,-5
"""
FACTORS = "coverage,variable,level,factor\nTPL,age,30,1\n"
ENTRY = "- file: a.csv\n  input: {}\n  values: {{exposure: 1}}\n"
ACROSS = "  across: {key: coverage, figure: premium%s}\n"


def book(folder, columns="", text=BOOK, name="class_experience"):
    sources = ENTRY.format(name) + ACROSS % (columns and f", columns: {{{columns}}}")
    return load(folder, {"a.csv": text, "sources.yml": sources, "rating_factors.csv": FACTORS})


@pytest.mark.parametrize("name", ["class_experience", "in_force"])
def test_a_coverage_that_was_not_bought_has_no_row(tmp_path, name):
    columns = "Wind: Glass, TPL: {add: [BI, PD]}, Half: {sql: PD / 2}"
    loaded = book(tmp_path, columns, name=name)
    assert loaded.rows(name, "coverage, policy_id, variable_1, exposure, premium") == [
        ("Wind", "1", "30", "1", "15"),
        ("Wind", "4", "60", "1", "(5)"),
        ("TPL", "1", "30", "1", "64.500000000000"),
        ("TPL", "2", "40", "1", "7.000000000000"),
        ("Half", "1", "30", "1", "2"),
        ("Half", "2", "40", "1", "3.5"),
    ]
    assert loaded.problems == []
    places = ["a.csv line 2, Glass", "a.csv line 2, BI + PD", "a.csv line 2, PD / 2 (worked out)"]
    assert loaded.places(name, "premium")[::2] == places


def test_unused_headings_are_the_coverages(tmp_path):
    loaded = book(tmp_path)
    assert loaded.values("class_experience", "coverage") == ["Glass", "Glass", "BI", "PD", "PD"]
    assert "read as coverages, and their cells as premium: Glass, BI, PD." in loaded.messages


@pytest.mark.parametrize(
    ("text", "columns", "words"),
    [
        ("BI,Region\n5,North\n", "", "no premium, it seems: Region."),
        ("BI,VehAge\n5,3\n", "", "no premium, it seems: VehAge."),
        ("PremBI,Bonus\n5,50\n", "", "no premium, it seems: Bonus."),
        ("BI,PD,loss\n5,3,100\n", "BI: BI, PD: PD", "loss would count again"),
        (BOOK, "BI: BI, PD: BI", "already under BI"),
        (BOOK, "BI: BI, bi: PD", "twice"),
        (BOOK, "Wind: Glas", 'Did you mean "Glass"?'),
    ],
)
def test_it_refuses_rather_than_guess(tmp_path, text, columns, words):
    loaded = book(tmp_path, columns, text)
    assert loaded.problems == [("error", "bad_sources", 4, None)]
    assert words in loaded.messages


def test_a_word_among_the_premiums_is_reported(tmp_path):
    loaded = book(tmp_path, "TPL: {add: [BI, PD]}", "BI,PD\n1,2\n0,free\n")
    assert loaded.finding_places["not_a_number"] == "a.csv line 3, BI + PD"


def test_each_coverage_may_have_an_entry(tmp_path):
    sources = "".join(
        f"- {{file: a.csv, input: class_experience, values: {{coverage: {code}, exposure: 1}},\n"
        f"   columns: {{premium: {code}, loss: {code} Loss}}, keep_if: {code} > 0}}\n"
        for code in ("BI", "PD")
    )
    text = "BI,PD,BI Loss,PD Loss\n5,0,70,0\n6,2,0,30\n"
    loaded = load(tmp_path, {"a.csv": text, "sources.yml": sources})
    rows = [("BI", "5", "70"), ("BI", "6", "0"), ("PD", "2", "30")]
    assert (loaded.rows("class_experience", "coverage, premium, loss"), loaded.problems) == (
        rows,
        [],
    )


def test_any_input_may_list_its_columns_across(tmp_path):
    sources = """
- file: a.csv
  input: premiums
  across: {key: coverage, figure: earned_premium, columns: {BI: A, PD: {add: [B], subtract: [A]}}}
"""
    loaded = load(tmp_path, {"a.csv": "year,A,B,C\n2020,0,5,9\n", "sources.yml": sources})
    assert loaded.rows("premiums", "coverage, earned_premium") == [("BI", "0"), ("PD", "5")]
