"""The manual and its effect on whole policies, as each document prints them."""

import html
import re
from decimal import Decimal
from itertools import groupby

import pytest
from pypdf import PdfReader

from browser import filing_in
from formula_check import disagreements, filings_of
from onlevel.reports.charts import classes
from onlevel.reports.pdf import write_pdf
from onlevel.reports.sheets import sheets_named
from onlevel.reports.web import write_web
from onlevel.reports.workbook import write_workbook
from printed_manuals import ODD
from spreadsheets import values_in

KINDS = ("pdf", "html", "xlsx")


def text_of(filing, path):
    if path.suffix == ".pdf":
        write_pdf(filing, path)
        text = " ".join(page.extract_text() for page in PdfReader(path).pages)
    elif path.suffix == ".html":
        write_web(filing, path)
        text = html.unescape(re.sub("<[^>]+>", " ", path.read_text(encoding="utf-8")))
    else:
        write_workbook(filing, path)
        text = " ".join(map(str, values_in(path).values()))
    return " ".join(text.replace("\N{ZERO WIDTH SPACE}", "").split())


def lines_of(sheet):
    [table] = sheet.tables
    return [
        [*line.labels, *(cell.text if cell else "" for cell in line.cells), *line.texts]
        for line in table.lines
    ]


@pytest.fixture(scope="module")
def small(manuals):
    return filing_in(manuals, "small")


@pytest.fixture(scope="module")
def varied(manuals):
    return filing_in(manuals, "manual_4")


@pytest.mark.parametrize("kind", KINDS)
def test_a_document_has_the_manual_and_its_impact_and_names_no_policy(varied, tmp_path, kind):
    text = text_of(varied, tmp_path / f"varied.{kind}")
    for words in (
        "The change to whole policies",
        "Whole policies by their change",
        "The change by level",
        "The largest changes, by step",
        "The manual's tables",
        "The manual's groups",
        "Worked premiums",
        f"start 1 start 1 {ODD}",
        "at least 120 at least 135 changed",
    ):
        assert words in text
    assert "SECRET" not in text


def test_present_stands_beside_proposed_with_the_changes_marked(small):
    [steps] = sheets_named(small, "manual_steps")
    assert lines_of(steps)[2:] == [
        ["3", "add charge", "add charge", ""],
        ["4", "", "at least 260", "new"],
    ]
    basic_rate, charge = sheets_named(small, "manual_tables")
    assert basic_rate.tables[0].key_headings == ["insured (interpolated)"]
    assert lines_of(charge) == [
        ["town", "30.00", "45.00", "changed"],
        ["rest", "-4.50", "-4.50", ""],
    ]
    [area] = sheets_named(small, "manual_groups")
    assert ["postal", "K1A", "town", "rest", "changed"] in lines_of(area)


def test_a_worked_premium_foots(small):
    """1,500 insured is a quarter of the way from 1 to 1.5, and the policy is outside town."""
    examples = [lines_of(sheet) for sheet in sheets_named(small, "worked_premiums")]
    [lines] = [lines for lines in examples if lines[1][4] == "1.125"]
    assert [line[4:6] for line in lines] == [
        ["200.00", "200.00"],
        ["1.125", "225.00"],
        ["-4.50", "220.50"],
        ["", ""],
        ["", "220.50"],
    ]
    assert lines[-1][-1] == "260.00"


def test_a_table_is_printed_once_for_the_coverages_that_share_it(varied):
    sheets = sheets_named(varied, "manual_tables")
    coverages = {
        name: [sheet.labels["coverage"] for sheet in own]
        for name, own in groupby(sheets, lambda sheet: sheet.keys["table_name"])
    }
    assert coverages["discount"] == ["Bodily injury, PD"]
    # A relativity of zone is selected for one of them.
    assert coverages["zone"] == ["Bodily injury", "PD"]


def test_whole_policies_have_a_histogram_before_and_after_the_cap(varied):
    [chart] = classes.whole_policy_histograms(varied)
    assert chart.title == "cars: whole policies by their change"
    assert "Before limits" in str(chart.spec)


def test_the_memorandum_states_the_impact_and_the_premium_check_is_not_filed(manuals, tmp_path):
    filing = filing_in(manuals, "mistyped")
    [check] = sheets_named(filing, "premium_check")
    assert [line[:4] for line in lines_of(check)] == [
        ["zone: C", "6", "6", "0"],
        ["Total", "24", "6", "18"],
    ]
    filing.keep_what_is_filed("")
    assert "premium_check" not in filing.rows

    filing = filing_in(manuals, "small")
    filing.keep_what_is_filed("")
    text = text_of(filing, tmp_path / "small.pdf")
    # The minimum lifts 220.50 to 260.
    largest = Decimal(260) / Decimal("220.5") - 1
    assert f"4 of 4 policyholders are affected. The largest change is {largest:+.1%}" in text
    assert "or +10.00% overall" in text


def test_a_manual_of_the_default_steps_gains_no_rate_pages(manuals):
    printed = filing_in(manuals, "plain").rows.keys()
    assert "rate_impact" in printed
    assert not printed & {"manual_steps", "manual_tables", "worked_premiums", "impact_bands"}


def test_each_formula_gives_its_figure(manuals):
    filings = filings_of(manuals.folder / "onlevel.duckdb")
    assert [miss for filing in filings for miss in disagreements(filing)] == []
