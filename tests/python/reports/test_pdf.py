"""The PDF, read back as text and held against the marts."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from decimal import Decimal
from io import BytesIO

import duckdb
import pytest
from pypdf import PdfReader

from awkward_filings import LABELS, LONG_LABEL
from onlevel.common.places import Places
from onlevel.reports.catalog import Column, Exhibit, exhibits
from onlevel.reports.filing import Filing, Row, load_filing
from onlevel.reports.pdf import document_of, typeset, write_pdf
from onlevel.reports.sheets import LONG_SHEET, sheets_of

EXAMPLE = "fa_nl_2007"
REFERENCE = re.compile(r"Exhibit (\d+), Sheet (\d+)")
FIGURE = re.compile(r"(?<!\S)([+-]?\d[\d,]*(?:\.\d+)?)(%?)(?=[\s†]|$)")


class Printed:
    def __init__(self, filing, source):
        self.filing = filing
        self.reader = PdfReader(source)
        self.pages = [page.extract_text() for page in self.reader.pages]
        self.text = " ".join(" ".join(self.pages).split())
        # The text of each sheet on each page that it is on.
        self.sheets = defaultdict(list)
        for page in self.pages:
            _, *parts = REFERENCE.split(page)
            for exhibit, number, text in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
                self.sheets[int(exhibit), int(number)].append(text)

    def pages_of(self, name, **keys):
        [sheet] = [s for s in sheets_of(self.filing) if s.exhibit.name == name and s.keys == keys]
        return self.sheets[sheet.exhibit_number, sheet.number]


def printed(warehouse, folder, code, scenario="base"):
    with duckdb.connect(warehouse.folder / "onlevel.duckdb", read_only=True) as connection:
        filing = load_filing(connection, code, scenario)
    write_pdf(filing, folder / "filing.pdf")
    return Printed(filing, folder / "filing.pdf")


def figures_in(text):
    return [
        Decimal(number.replace(",", "")) / (100 if percent else 1)
        for number, percent in FIGURE.findall(text)
    ]


def words_of(text):
    return " ".join(text.replace("†", " ").split())


@pytest.fixture(scope="module")
def newfoundland(example, tmp_path_factory):
    return printed(example, tmp_path_factory.mktemp("pdf"), EXAMPLE)


@pytest.fixture(scope="module")
def odd(awkward, tmp_path_factory):
    return printed(awkward, tmp_path_factory.mktemp("pdf"), "../odd", "high")


@pytest.fixture(scope="module")
def large(awkward, tmp_path_factory):
    return printed(awkward, tmp_path_factory.mktemp("pdf"), "large")


@pytest.mark.parametrize(("document", "built"), [("newfoundland", "example"), ("large", "awkward")])
def test_each_sheet_has_the_figures_of_its_mart(request, document, built):
    pdf, warehouse = request.getfixturevalue(document), request.getfixturevalue(built)
    cells = warehouse.cells(pdf.filing.code)
    for sheet in sheets_of(pdf.filing):
        shown = {heading.column.name for table in sheet.tables for heading in table.headings}
        expected = Counter(
            value
            for cell, value in cells.items()
            if (cell.scenario, cell.exhibit)
            == (sheet.keys.get("scenario", "base"), sheet.exhibit.name)
            and cell.column_name in shown
            and all(getattr(cell, key, code) == code for key, code in sheet.keys.items())
        )
        if sheet.exhibit.across_if_long and len(sheet.rows) > LONG_SHEET:
            # There a figure that is alike in every territory is printed once.
            expected = Counter(set(expected))
        found = Counter(figures_in(" ".join(pdf.sheets[sheet.exhibit_number, sheet.number])))
        assert expected
        assert not expected - found, (sheet.exhibit.name, sheet.keys)


def test_the_summary_has_each_indication_and_overall_change(example, newfoundland):
    summary = words_of(newfoundland.pages[2])
    assert "Change from experience" in summary
    for row in example.rows("from indications where filing = ? and scenario = 'base'", EXAMPLE):
        assert (
            f"{row['on_level_earned_premium']:,.0f} {row['projected_loss_ratio']:,.2%} "
            f"{row['indicated_change']:+,.1%} {row['credibility']:.4f} {row['complement']:.2%} "
            f"{row['credibility_weighted_change']:+.1%}"
        ) in summary
    assert re.findall(r"Overall (\S+%)", summary) == ["+2.8%", "+81.7%", "+24.0%", "+4.4%"]


def test_rate_level_keeps_the_filings_columns_on_one_page(newfoundland):
    sheets = [s for s in sheets_of(newfoundland.filing) if s.exhibit is exhibits()["rate_level"]]
    assert len(sheets) == 15
    for sheet in sheets:
        [page] = newfoundland.sheets[sheet.exhibit_number, sheet.number]
        tables = page.partition("Notes")[0]
        assert re.findall(r"\((\d+)\)", tables) == [str(number) for number in range(1, 18)]


def test_a_sheet_reads_like_the_filing(newfoundland):
    [page] = newfoundland.pages_of("rate_level", segment="school_buses", coverage="TPL")
    for line in (
        "2004 131,619 1.0000 1.0000 131,619 298,390 2.2221 0.9793 649,327 1.2208 792,698",
        "Total 26 26 299.43% +330.4% 0.0693 +28.3%",
        "(10) = (8) \N{MULTIPLICATION SIGN} (9)",
        "VE Variable expense 28.17%",
    ):
        assert line in words_of(page)


def test_selections_are_marked_with_their_reasons(newfoundland):
    [page] = newfoundland.pages_of("rate_level", segment="interurban", coverage="AB")
    assert re.search(r"1\.0403\s*†", page)
    assert not re.search(r"1\.0417\s*†", page)
    assert "Indicated 1.0400. As printed" in words_of(page)


def test_every_page_is_titled_and_numbered(newfoundland):
    for number, page in enumerate(newfoundland.pages[1:], start=2):
        for words in ("Facility Association", "Newfoundland", "Scenario: base"):
            assert words in page
        assert f"Page {number} of {len(newfoundland.pages)}" in page


def test_each_sheet_has_a_bookmark_to_its_page(newfoundland):
    reader = newfoundland.reader
    marks = [mark for entry in reader.outline if isinstance(entry, list) for mark in entry]
    for sheet, mark in zip(sheets_of(newfoundland.filing), marks, strict=True):
        page = newfoundland.pages[reader.get_destination_page_number(mark)]
        assert (str(sheet.exhibit_number), str(sheet.number)) in REFERENCE.findall(page)


def test_findings_are_listed(newfoundland):
    assert "interurban UA has no claims, so no credibility" in newfoundland.text


@pytest.mark.parametrize("label", LABELS)
def test_labels_print_as_typed(odd, label):
    [page] = odd.pages_of("territory_deviation", segment="cars", coverage="BI")
    assert re.search(rf"^{re.escape(label)}\s+\d", page, re.MULTILINE)


def test_reasons_and_the_scenario_print_as_typed(odd):
    assert " ".join(LABELS) in odd.text
    assert "Scenario: high" in odd.text
    assert "Costs are rising" in odd.text


def test_a_long_table_repeats_its_headings(large):
    pages = large.pages_of("territory_deviation", segment="cars", coverage="BI")
    assert len(pages) > 3
    for page in pages:
        assert LONG_LABEL in words_of(page)
        assert re.search(r"\(\d+\)\s+\(\d+\)\s+\(\d+\)", page)
    territories = re.findall(r"^(\d{3})\s", "\n".join(pages), re.MULTILINE)
    assert set(territories) == {f"{number:03}" for number in range(2, 201)}


def test_a_triangle_wraps_into_further_tables():
    columns = {name: Column(name, "") for name in ("segment", "coverage", "period", "age_months")}
    columns["loss"] = Column("loss", "", heading="Loss", format="amount")
    triangle = Exhibit(
        "triangle", "Triangle", "", 1, columns, (), ("period", "age_months"), "age_months"
    )
    rows = [
        Row("triangle", {"period": year, "age_months": age, "loss": loss}, triangle)
        for year in range(2001, 2021)
        for age in range(6, 12 * (2021 - year) + 1, 6)
        for loss in [Decimal(100_000_000_000 + year * 1000 + age)]
    ]
    filing = Filing(
        "wide",
        "base",
        None,
        None,
        None,
        None,
        {},
        Places(duckdb.connect()),
        rows={"triangle": rows},
    )
    pdf = Printed(filing, BytesIO(typeset(document_of(filing))))
    assert ", continued" in pdf.text
    amounts = [figure for figure in figures_in(pdf.text) if figure > 10**11]
    assert sorted(amounts) == [row.values["loss"] for row in rows]


def test_a_filing_without_exhibits_still_prints(odd):
    filing = replace(odd.filing, rows={}, indications=[], findings=[], cache={})
    text = Printed(filing, BytesIO(typeset(document_of(filing)))).text
    assert "no findings" in text
    assert "no rate level indications" in text
