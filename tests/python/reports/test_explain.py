"""`onlevel explain` and `onlevel report`, and the described formulas that they rest on."""

import shutil
from dataclasses import replace

import pytest

from awkward_filings import LABELS
from command_line import onlevel
from formula_check import disagreements, filings_of
from onlevel.errors import UsageError
from onlevel.reports.catalog import exhibits
from onlevel.reports.documents import file_stem
from onlevel.reports.explain import find_figure
from warehouse import example_inputs


@pytest.mark.parametrize("fixture", ["example", "awkward"])
def test_each_described_formula_gives_what_sql_gives(request, fixture):
    for filing in filings_of(request.getfixturevalue(fixture).folder / "onlevel.duckdb"):
        assert list(disagreements(filing)) == []


def test_every_described_exhibit_feeds_exhibit_cells(example):
    nodes = example.artifact("manifest")["nodes"]
    parents = nodes["model.onlevel.exhibit_cells"]["depends_on"]["nodes"]
    assert {nodes[parent]["alias"] for parent in parents} >= set(exhibits())


def test_the_trail_runs_from_the_indication_to_an_input_line(example):
    console = onlevel("explain", example.folder, "taxis", "tpl")
    times, minus = "\N{MULTIPLICATION SIGN}", "\N{MINUS SIGN}"
    formula = f"0.3058 {times} 240.2% + (1 {minus} 0.3058) {times} 5.76% = +77.5%"
    assert formula in console.splitlines()[0]
    keys = [(row["segment"], row["coverage"], row["year"]) for row in example_inputs()["losses"]]
    line = keys.index(("taxis", "TPL", "2004")) + 2
    assert f"From losses.csv line {line}, reported_loss." in console


def test_a_selection_gives_its_reason_and_what_was_indicated(example):
    keys = ["private_passenger", "COMP", "--territory", "3", "--year", "2005"]
    figure = ["--exhibit", "territory_experience", "--column", "adjusted_ultimate_count"]
    console = onlevel("explain", example.folder, *keys, *figure)
    assert "The data indicates 0.9331. Reason: As used in the filing" in console


def test_a_segment_alone_explains_its_overall_change(example):
    assert "= +2.8%" in onlevel("explain", example.folder, "interurban", "--depth", "0")


@pytest.mark.parametrize(
    ("arguments", "valid"),
    [
        (["taxis", "BI"], "TPL, AB, UA."),
        (["taxis", "TPL", "--year", "1999"], "2004, 2005, total."),
        (["taxis", "TPL", "--column", "x"], "earned_premium"),
        (["taxis", "--exhibit", "x"], "rate_level"),
        (["taxis", "--scenario", "x"], "base"),
    ],
)
def test_a_wrong_key_lists_the_valid_ones(example, arguments, valid):
    assert valid in onlevel("explain", example.folder, *arguments, status=2).split("Choose from")[1]


def test_a_blank_figure_is_said_to_be_blank(example):
    figure = ["taxis", "TPL", "--year", "2004", "--column", "credibility"]
    assert "credibility is blank" in onlevel("explain", example.folder, *figure, status=2)


def test_a_filing_without_exhibits_has_nothing_to_explain(example):
    filing = next(iter(filings_of(example.folder / "onlevel.duckdb")))
    with pytest.raises(UsageError, match="has no exhibits"):
        find_figure(replace(filing, rows={}), None, {}, None)


def test_an_input_is_not_taken_for_the_database(tmp_path):
    (tmp_path / "losses.csv").write_text("filing,year\nnl,2005\n")
    assert "is not a database" in onlevel("explain", tmp_path / "losses.csv", status=1)


def test_labels_print_as_typed(awkward):
    console = onlevel("explain", awkward.folder, "cars", "BI", "--filing", "../odd")
    assert " ".join(LABELS) in console


def test_report_draws_a_scenario_inside_the_output_folder(awkward, tmp_path):
    folder = tmp_path / "filing"
    folder.mkdir()
    shutil.copy(awkward.folder / "onlevel.duckdb", folder)
    onlevel("report", folder, "--scenario", "high")
    drawn = [path for path in tmp_path.rglob("*") if path.suffix in (".pdf", ".xlsx", ".html")]
    assert {path.parent for path in drawn} == {folder / "output"}
    assert {path.name.partition("--")[2] for path in drawn} == {
        "high.pdf",
        "high.xlsx",
        "high.html",
    }


def test_file_names_are_safe_and_distinct():
    codes = ["a/b", "a\\b", "a_b", "..", ".", "C:x", "nul", "a--b", "é" * 300, "é" * 301]
    stems = [file_stem(code, "base") for code in codes] + [file_stem("a", "b")]
    assert len(set(stems)) == len(stems)
    assert not [stem for stem in stems if set(stem) & set("/\\:.") or len(stem.encode()) > 100]
    assert file_stem("fa_nl_2007", "base") == "fa_nl_2007"
    assert file_stem("nul", "base") != "nul"
