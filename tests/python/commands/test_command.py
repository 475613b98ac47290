"""Usage, init, and what the command says about bad input."""

import re
import sys

import pytest
from python_calamine import CalamineWorkbook

from command_line import hashes, onlevel, squeezed, write_inputs
from onlevel import __version__
from onlevel.commands.display import Display
from onlevel.common.spec import input_specs
from onlevel.engine.findings import Finding, Review
from small_filing import SmallFiling, together
from warehouse import PROJECT


@pytest.mark.parametrize("arguments", [["--help"], ["--version"], ["build", "--help"]])
def test_help_and_version_load_neither_dbt_nor_duckdb(arguments):
    console = onlevel(*arguments, command=(sys.executable, "-X", "importtime", "-m", "onlevel"))
    imported = set(re.findall(r"^import time:.*\| +(\w+)", console, re.MULTILINE))
    assert "typer" in imported
    assert not imported & {"dbt", "duckdb"}
    assert (f"onlevel {__version__}" if "--version" in arguments else "Usage:") in console


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "Usage:"),
        (["bild"], "No such command"),
        (["build"], "Missing argument"),
        (["check", "absent"], "does not exist"),
        (["build", ".", "--memory-limit", "lots"], "such as 500MB"),
        (["init", "new", "--example", "other"], "fa_nl_2007"),
        (["init", "new", "--example", "other"], "wm_appendix_a"),
        (["init", "new", "--example", "fa_nl_2007", "--empty"], "not both"),
        (["init", "new", "--manual", "--workbook"], "without any other option"),
    ],
)
def test_bad_usage_exits_with_2_and_writes_nothing(tmp_path, arguments, message):
    assert message in onlevel(*arguments, status=2, cwd=tmp_path)
    assert not list(tmp_path.iterdir())


def test_init_writes_one_example_and_never_overwrites(tmp_path):
    onlevel("init", tmp_path)
    for path in tmp_path.iterdir():
        rows = path.read_text(encoding="utf-8-sig").splitlines()[1:]
        assert {row.split(",")[0] for row in rows} == {"fa_nl_2007"}
    (tmp_path / "counts.csv").unlink()
    before = hashes(tmp_path)
    for options in ([], ["--empty"], ["--workbook"]):
        assert "already has inputs" in onlevel("init", tmp_path, *options, status=1)
    assert hashes(tmp_path) == before


def test_an_empty_start_has_every_header(tmp_path):
    onlevel("init", tmp_path / "csv", "--empty")
    onlevel("init", tmp_path, "--empty", "--workbook")
    book = CalamineWorkbook.from_path(tmp_path / "inputs.xlsx")
    for name, spec in input_specs().items():
        header = [column.name for column in spec.columns]
        assert (tmp_path / "csv" / f"{name}.csv").read_text() == ",".join(header) + "\n"
        assert book.get_sheet_by_name(name).to_python() == [header]


def test_a_workbook_has_codes_as_text_and_numbers_as_numbers(tmp_path):
    onlevel("init", tmp_path, "--workbook")
    book = CalamineWorkbook.from_path(tmp_path / "inputs.xlsx")

    def column(sheet, name):
        header, *rows = book.get_sheet_by_name(sheet).to_python()
        return [row[header.index(name)] for row in rows]

    assert "1" in column("territory_rates", "territory")
    assert 1893.14 in column("territory_rates", "base_premium")
    assert 0.0722 in column("assumptions", "value")
    assert "1.0000" in column("published", "printed")


def test_check_reports_every_problem_at_once_and_writes_nothing(tmp_path):
    typo = SmallFiling("typo").change("losses", 1, reported_loss="12,5OO")
    gap = SmallFiling("gap").drop("factors", factor="projection_factor")
    gap.add("counts", year=1999, reported_count=1)
    write_inputs(tmp_path, together([typo, gap]))
    (tmp_path / "losses.csv").rename(tmp_path / "Losses.CSV")
    before = sorted(tmp_path.rglob("*"))

    console = onlevel("check", tmp_path, status=1)

    assert 'error  Losses.CSV line 3, reported_loss: "12,5OO" is not a number.' in console
    assert "error  factors.csv [gap]: cars BI 2021 has no projection_factor." in console
    assert "error  counts.csv line 6: " in console
    assert sorted(tmp_path.rglob("*")) == before


def test_errors_that_follow_from_a_missing_column_are_left_out(tmp_path):
    filing = SmallFiling("a").change("counts", reported_count="many")
    for row in filing.inputs["premiums"]:
        del row["year"]
    console = onlevel("build", write_inputs(tmp_path, filing.inputs), status=1)
    assert "error  premiums.csv: No column is year." in console
    assert "Findings: 2 errors" in console
    assert "more may appear" in console
    assert not (tmp_path / "output").exists()


def test_a_damaged_workbook_is_one_error(tmp_path):
    (tmp_path / "inputs.xlsx").write_text("not a workbook")
    console = onlevel("check", tmp_path, status=1)
    assert "error  inputs.xlsx" in console
    assert "Findings: 1 error," in console


def test_a_rule_is_cut_short_unless_all_is_asked_for(capsys):
    findings = [
        Finding(
            "a", "base", "error", "blank_cell", "losses", line, None, "year", "[b]Blank.", place
        )
        for line in range(2, 27)
        for place in [f"a.xlsx sheet Losses line {line}, year"]
    ]
    review = Review(findings, is_complete=True)
    Display().findings(review)
    console = capsys.readouterr().out
    assert console.startswith("error  a.xlsx sheet Losses line 2, year: [b]Blank.\n")
    assert console.count("Blank.") == 20
    assert "5 more of blank_cell" in console
    Display(show_all=True).findings(review)
    assert capsys.readouterr().out.count("Blank.") == 25


WITH_A_BROKEN_MODEL = """
from dataclasses import replace
from onlevel import cli
from onlevel.engine import warehouse

def broken(*arguments, sound=warehouse.plan_for, **options):
    plan = sound(*arguments, **options)
    plan.steps["indications"] = replace(plan.steps["indications"], sql="select error('It broke')")
    return plan

warehouse.plan_for = broken
cli.main()
"""


@pytest.mark.parametrize("loss", ["600", "lots"])
def test_a_model_that_fails_gives_the_errors_so_far_or_else_its_cause(tmp_path, loss):
    inputs = SmallFiling("a").change("losses", reported_loss=loss).inputs
    folder = write_inputs(tmp_path / "filing", inputs)

    console = onlevel(
        "build", folder, status=1, command=(sys.executable, "-c", WITH_A_BROKEN_MODEL)
    )

    log = folder / ".onlevel" / "dbt.log"
    assert "It broke" in log.read_text(encoding="utf-8")
    if loss == "lots":
        assert 'losses.csv line 2, reported_loss: "lots" is not a number.' in console
    else:
        assert "It broke" in console
        assert str(log) in console
    assert not (folder / "output").exists()


def test_the_example_of_summaries_gives_what_it_shows(tmp_path):
    page = (PROJECT / "docs" / "summaries.md").read_text(encoding="utf-8")
    init, build = re.findall(r"^onlevel ((?:init|build) .*)", page, re.MULTILINE)
    onlevel(*init.split(), cwd=tmp_path)
    for name, text in re.findall(r"`(\w+\.csv)`:\n\n```csv\n(.*?)```", page, re.DOTALL):
        (tmp_path / "my_filing" / name).write_text(text)

    console = onlevel(*build.split(), cwd=tmp_path)

    [shown] = re.findall(r"```text\n(.*?)```", page, re.DOTALL)
    assert set(squeezed(shown)) <= set(squeezed(console))
    assert "(scenario no_profit)" in console
    assert "0 errors, 0 warnings" in console
