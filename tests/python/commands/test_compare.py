"""The command compare, and the comparisons in the documents."""

import shutil
from decimal import Decimal

import duckdb
import openpyxl
import pytest

from browser import filing_in
from command_line import hashes, onlevel, squeezed
from onlevel.commands.compare.sides import pair_named
from onlevel.errors import UsageError
from onlevel.reports.filing import load_filing
from onlevel.reports.sheets import sheets_of
from onlevel.reports.workbook import write_workbook

EXAMPLE = "fa_nl_2007"
KNOWN = {"old": ["base", "high"], "new": ["base", "high", "low"], "a:b": ["base"]}


@pytest.fixture
def database(example, tmp_path):
    return shutil.copyfile(example.folder / "onlevel.duckdb", tmp_path / "onlevel.duckdb")


def attribution_sheets(filing):
    return [sheet for sheet in sheets_of(filing) if sheet.exhibit.name == "change_attribution"]


@pytest.mark.parametrize(
    ("start", "end", "filing", "meant"),
    [
        ("old", "NEW", None, "old:base new:base"),
        ("base", "low", None, "new:base new:low"),
        ("old", "high", None, "old:base old:high"),
        ("old", "low", None, "old:base new:low"),
        ("base", "high", "old", "old:base old:high"),
        ("old:high", "high", "new", "old:high new:high"),
        ("a:b", "old:high", None, "a:b:base old:high"),
    ],
)
def test_a_side_is_a_scenario_a_filing_or_both(start, end, filing, meant):
    assert " ".join(map(str, pair_named(KNOWN, start, end, filing))) == meant


@pytest.mark.parametrize(
    ("start", "end", "filing", "words"),
    [
        ("base", "hihg", None, "new: base, high, low"),
        ("base", "low", "old", '"low" in old'),
        ("base", "high", None, "give --filing"),
        ("base", "high", "newer", "Choose from: old, new, a:b"),
        ("old", "old:base", None, "Both sides are old:base"),
    ],
)
def test_a_wrong_name_says_what_would_be_right(start, end, filing, words):
    with pytest.raises(UsageError, match=words):
        pair_named(KNOWN, start, end, filing)


def test_a_built_pair_is_printed_from_the_mart(example):
    lines = squeezed(onlevel("compare", example.folder, "base", "illustration"))
    steps = example.rows("""
        from change_attribution
        where scenario = 'illustration' and segment = 'taxis' and coverage = 'TPL' order by step
    """)
    start, end = steps[0]["change_before"], steps[-1]["change_after"]
    assert f"taxis TPL {start:+.1%} {end:+.1%} {end - start:+.1%}" in lines
    assert f"Trend {steps[3]['effect']:+.1%}" in lines
    assert "Experience 0.0%" in lines
    assert [line for line in lines if "by driver" in line] == ["taxis, by driver"]


def test_another_pair_is_worked_out_on_a_copy(database):
    # As `onlevel build` leaves it: the rerun must need no input.
    with duckdb.connect(database) as connection:
        connection.execute("drop schema onlevel_inputs cascade")
    before = hashes(database.parent)
    lines = squeezed(onlevel("compare", database, "illustration", "base"))
    first = lines.index("Experience 0.0%")
    *effects, difference = (Decimal(line.split()[-1][:-1]) for line in lines[first : first + 10])
    assert sum(effects) == difference != 0
    assert sum(map(bool, effects)) == 4
    assert hashes(database.parent) == before


def test_coverages_on_one_side_are_named(database):
    with duckdb.connect(database) as connection:
        connection.execute("delete from indications where scenario = 'base' and coverage = 'SP'")
    console = onlevel("compare", database, "base", "illustration")
    assert f"Only in {EXAMPLE}:illustration: interurban SP." in console
    assert "interurban SP - +2.3% -" in squeezed(console)


def test_a_wrong_name_is_bad_usage(example):
    assert "base, illustration" in onlevel("compare", example.folder, "base", "nope", status=2)


def test_base_shows_the_coverages_that_another_scenario_moves(example):
    [sheet] = attribution_sheets(filing_in(example, EXAMPLE))
    assert sheet.labels["comparison"] == "Illustration against base"
    assert (sheet.keys["segment"], sheet.keys["coverage"]) == ("taxis", "TPL")
    assert "A coverage whose effects are all zero is left out" in sheet.notes


def test_of_many_scenarios_base_shows_a_few_and_each_its_own(database):
    with duckdb.connect(database) as connection:
        connection.execute("""
            insert into change_attribution
            select own.* replace ('s' || n as scenario)
            from change_attribution as own, range(99) as t(n)
        """)
        base, own = (
            attribution_sheets(load_filing(connection, EXAMPLE, scenario))
            for scenario in ("base", "illustration")
        )
    assert len(base) == 6
    assert "shows 6 of the 100 comparisons" in base[0].notes[-1]
    assert [sheet.keys["scenario"] for sheet in own] == ["illustration"]


def test_the_workbook_says_which_figures_do_not_follow_edits(example, tmp_path):
    write_workbook(filing_in(example, EXAMPLE), tmp_path / "filing.xlsx")
    warned = [
        page.title.partition(" ")[2]
        for page in openpyxl.load_workbook(tmp_path / "filing.xlsx")
        if "do not follow edits" in str(page["A4"].value)
    ]
    assert warned == ["Change attribution", "Sensitivity"]


def test_the_trail_ends_at_a_rerun(example):
    console = onlevel(
        *("explain", example.folder, "taxis", "TPL", "--scenario", "illustration"),
        *("--exhibit", "change_attribution", "--column", "effect"),
        *("--row-key", f"trend from {EXAMPLE} base"),
    )
    assert "Illustration against base" in console
    assert "running the rate level calculation again" in console
