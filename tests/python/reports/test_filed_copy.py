"""What a copy for filing holds and leaves out, and the rate pages drawn alone."""

import re
from decimal import Decimal
from itertools import product

import pytest
from pypdf import PdfReader

from browser import filing_in
from command_line import onlevel, write_inputs
from onlevel.commands import built
from onlevel.errors import OnlevelError
from onlevel.reports.charts.classes import SERIES, _levels, scale_of
from onlevel.reports.formats import places_for
from onlevel.reports.pdf import document_of, write_pdf
from onlevel.reports.pdf.front import ROUNDED
from onlevel.reports.pdf.memorandum import memorandum_of
from onlevel.reports.sheets import sheets_named, sheets_of
from onlevel.reports.workbook import write_workbook
from printed_manuals import varied
from spreadsheets import differences, filings_of, recalculated, values_in
from warehouse import Warehouse

CELLS = list(product((2022, 2023), ("a", "b")))
RELATIVITIES = {"a": 1, "b": 2}


def book(code, **factors):
    """It names no segment or coverage. Its manual gives on-level factors, unless one is given."""
    assumptions = {"fixed_expense": "0.1", "variable_expense": "0.2", "profit_provision": "0"}
    assumptions |= {"credibility": "1", "base_rate": "100", "selected_rate_change": "-0.045"}
    factors |= {"loss_development_factor": "1", "count_development_factor": "1"}
    inputs = {
        "filings": [{"effective_date": "2025-07-01", "valuation_date": "2024-06-30"}],
        "assumptions": [
            {"assumption": name, "value": value}
            for name, value in (assumptions | {"loss_trend": "0"}).items()
        ],
        "factors": [{"year": "*", "factor": name, "value": v} for name, v in factors.items()],
        "rating_factors": [
            {"variable": "kind", "level": kind, "relativity": str(relativity)}
            for kind, relativity in RELATIVITIES.items()
        ],
        "class_experience": [
            {"year": str(year), "policy_id": kind, "kind": kind, "exposure": "1234.567891"}
            | {"premium": str(120_000 * RELATIVITIES[kind])}
            for year, kind in CELLS
        ],
        "claim_snapshots": [
            {"year": str(year), "policy_id": kind, "case_reserve": "0"}
            | {"paid_loss": "70000" if kind == "a" else "110000"}
            for year, kind in CELLS
        ],
    }
    return {name: [{"filing": code} | row for row in rows] for name, rows in inputs.items()}


def motor():
    """Three coverages of one experience. BI has a cap, a GLM, a nil claim and a recovery.

    PD has a claim with no policy. The valuation is in 2024, which has no claims.
    """
    inputs = book("motor", on_level_factor="1")
    for name in ("rating_factors", "class_experience", "claim_snapshots"):
        inputs[name] = [row | {"coverage": c} for c in ("BI", "PD", "UM") for row in inputs[name]]
    inputs["assumptions"] += [
        {"filing": "motor", "coverage": "BI", "assumption": name, "value": value}
        for name, value in (
            ("claim_cap", "100000"),
            ("relativity_method", "glm"),
            ("glm_penalty", "5"),
        )
    ]
    inputs["claim_snapshots"] += [
        inputs["claim_snapshots"][0]
        | {"coverage": coverage, "policy_id": policy, "paid_loss": loss}
        for coverage, policy, loss in (("BI", "a", "0"), ("BI", "b", "-500"), ("PD", "z", "900"))
    ]
    return inputs


def unpriced():
    """It has no premium, so its target is from the indicated average premium."""
    inputs = book("unpriced")
    inputs["class_experience"] = [row | {"premium": ""} for row in inputs["class_experience"]]
    dropped = ("selected_rate_change", "fixed_expense")
    inputs["assumptions"] = [a for a in inputs["assumptions"] if a["assumption"] not in dropped]
    inputs["assumptions"] += [
        {"filing": "unpriced", "assumption": name, "value": value}
        for name, value in (("indication_method", "pure_premium"), ("fixed_expense", "0"))
    ]
    return inputs


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    every = book("derived"), book("selected", on_level_factor="1"), motor(), unpriced()
    inputs = {name: [row for one in every for row in one[name]] for name in every[0]}
    # Every row of a file has the same columns.
    for name in inputs.keys() - {"filings"}:
        blank = {column: "" for row in inputs[name] for column in row}
        named = {"coverage": "*" if name in ("assumptions", "factors") else "all"}
        inputs[name] = [blank | named | row for row in inputs[name]]
    folder = write_inputs(tmp_path_factory.mktemp("books"), inputs)
    onlevel("build", folder, "--no-reports")
    return Warehouse(folder / "output", 0, "")


def filed(warehouse, code):
    filing = filing_in(warehouse, code)
    filing.keep_what_is_filed("")
    return filing


def printed(filing):
    return {sheet.exhibit.name for sheet in sheets_of(filing)}


def pages_of(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def test_an_exhibit_is_filed_only_if_a_figure_rests_on_it(books):
    unused = {"overall_rate_level", "development_triangle", "class_stability"}
    assert printed(filing_in(books, "selected")) >= unused | {"extension_of_exposures"}
    derived, selected = (printed(filed(books, code)) for code in ("derived", "selected"))
    assert derived - selected == {"extension_of_exposures"}
    assert not derived & unused
    assert selected >= {"rate_level", "loss_projection", "class_relativities", "proposed_manual"}
    # One only repeats the first page, and the other the loss trend.
    assert not selected & {"rate_impact", "complement_of_credibility"}


def test_the_first_page_gives_the_request_and_no_page_a_placeholder(books, tmp_path):
    filing = filed(books, "selected")
    write_pdf(filing, tmp_path / "a.pdf")
    first, *_ = pages = pages_of(tmp_path / "a.pdf")
    # Half of the premium is lost: (0.5 + 0.1) / 0.8 - 1. The book is 3 x 1,234.57 units at 100.
    for words in ("-25.0% -4.5%", "1 July 2025", "30 June 2024", "370,370"):
        assert words in first
    text = " ".join(pages)
    assert re.findall(r"\ball[,:]|all ·|· all|No fit|unprinted|\d\.\d{5}", text) == []
    assert "1,234.6" in text
    assert ROUNDED in text

    write_workbook(filing, tmp_path / "a.xlsx")
    assert "all" not in values_in(tmp_path / "a.xlsx").values()


def test_the_impact_by_coverage_is_filed_only_without_that_on_whole_policies(books, manuals):
    assert "policy_change_bands" in printed(filed(books, "derived"))
    several = printed(filed(manuals, varied().code))
    assert "impact_bands" in several
    assert "policy_change_bands" not in several
    assert several & {"manual_tables", "proposed_manual"} == {"manual_tables"}


def notes_of(filing, exhibit):
    sheets = sheets_named(filing, exhibit)
    return {sheet.keys["coverage"]: " ".join(sheet.notes) for sheet in sheets}


@pytest.mark.parametrize(
    ("exhibit", "words", "coverages"),
    [
        ("rate_level", "Each claim is capped at 100,000", {"BI"}),
        ("class_relativities", "capped at 100,000, with no load for the excess", {"BI"}),
        ("class_relativities", "nil claims are left out", {"BI"}),
        ("class_relativities", "Claims with no policy are left out", {"PD"}),
        ("class_relativities", "can lie outside both the present and the", {"BI", "PD", "UM"}),
        ("class_relativities", "Limits and deductibles", set()),
        ("class_relativities", "catastrophes", set()),
        ("glm_relativities", "leaves out rows with a negative loss", {"BI"}),
        ("control_totals", "filtered", set()),
    ],
)
def test_a_sheet_says_why_its_losses_differ_only_where_they_do(books, exhibit, words, coverages):
    notes = notes_of(filed(books, "motor"), exhibit)
    assert notes
    assert {coverage for coverage, own in notes.items() if words in own} == coverages


def test_a_year_without_claims_and_a_table_without_figures_are_not_filed(books):
    whole, copy = filing_in(books, "motor"), filed(books, "motor")
    for filing, years in ((whole, "2022 2023 2024 Total"), (copy, "2022 2023 Total")):
        [sheet] = sheets_named(filing, "excess_loss")
        assert [line.labels[0] for line in sheet.tables[0].lines] == years.split()
    # Each year has 70,000 + 110,000, of which 10,000 is over the cap. 500 is recovered.
    assert [cell.text for cell in sheet.tables[0].lines[-1].cells] == [
        "359,500",
        "339,500",
        "1.0589",
    ]
    assert "glm_variable_tests" in printed(whole) - printed(copy)


def test_what_sheets_share_is_printed_once(books, tmp_path):
    filing = filed(books, "motor")
    write_pdf(filing, tmp_path / "a.pdf")
    text = " ".join(pages_of(tmp_path / "a.pdf"))
    assert text.count("The pure premium over the base level") == 1
    assert "Notes to sheets 2, 3" in text
    for number, coverage in enumerate(("BI", "PD", "UM"), start=1):
        assert f"Sheet {number}. {coverage} \N{MIDDLE DOT} Kind" in text
    assert text.count("Years to the latest") == 1
    assert f"Exhibit {filing.number_of('loss_projection')}, Sheets 1 to 3 BI, PD, UM" in text
    # The indication keeps its notes on every sheet.
    assert text.count("VE Variable expense") == 3


@pytest.mark.parametrize(
    ("rated", "others", "scale"),
    [
        ([1, 0.5], [50, 1.5], (0.45, 1.55)),
        ([1, 0, 2], [], (0, 2.1)),
        ([1, -1], [], (-1.1, 1.1)),
        ([1], [], (0.95, 1.05)),
    ],
)
def test_no_outlier_sets_a_scale_and_none_runs_below_zero(rated, others, scale):
    assert scale_of(rated, others) == pytest.approx(scale)


def test_what_is_off_the_scale_has_an_arrowhead_and_a_caption():
    def drawn(one_way, lower, upper):
        row = {column: 1 for column, *_ in SERIES.values()} | {"level": "a", "exposure": 1}
        row["one_way_relativity"] = one_way
        bounds = {"lower_bound": lower, "upper_bound": upper}
        spec = _levels([row], [bounds], [], SERIES, is_small=True)
        arrows = [(v["cut"], v["side"], v["edge"]) for v in spec["data"]["values"] if "cut" in v]
        return arrows, spec.get("title", {}).get("text")

    assert drawn(1.2, 0.8, 1.3) == ([], None)
    assert drawn(0, 0.1, 6.17) == (
        [("line", "left", 0.95), ("line", "right", 1.05), ("point", "left", 0.95)],
        ["An arrowhead marks a line or a one-way relativity off the scale."],
    )


def test_only_a_capped_coverages_losses_are_said_to_be_before_the_cap(books):
    filing = filed(books, "motor")
    [year] = filing.unmatched
    filing.unmatched = [year | {"coverage": coverage} for coverage in ("BI", "PD")]
    words = "of BI, with losses of 900 before the cap; 1 claim of PD, with losses of 900. "
    assert words in str(memorandum_of(filing))
    filing.unmatched = [year]
    assert "before the cap" not in str(memorandum_of(filing))


def test_a_target_from_the_average_premium_can_be_traced(books):
    def figures(code):
        [sheet] = sheets_named(filed(books, code), "base_rates")
        cells = (cell for table in sheet.tables for cell in table.lines[0].cells if cell)
        return {cell.figure.name: cell.text for cell in cells}

    # Half of the book pays 100, and half 200. Losses of 72.90 an exposure, over 0.8, are 91.13.
    assert figures("unpriced")["current_average_premium"] == "150.00"
    assert figures("unpriced")["target_change"] == "-39.25%"
    assert "current_average_premium" not in figures("derived")


def test_limits_are_explained_only_where_they_hold_policies(books, manuals):
    for filing, holds in ((filed(manuals, varied().code), True), (filed(books, "motor"), False)):
        rule = "comes from the coverages that rise by more than the cap"
        assert (rule in str(memorandum_of(filing))) == holds
        for exhibit, words in (("base_rates", rule), ("largest_change_steps", "policies can tie")):
            assert any(words in " ".join(s.notes) for s in sheets_named(filing, exhibit)) == holds


def test_a_worked_premium_is_not_filled_out_with_zeros(manuals):
    sheets = sheets_named(filed(manuals, varied().code), "worked_premiums")
    paid = [sheet.tables[0].lines[-1].cells[-1].text for sheet in sheets]
    assert paid
    assert all(re.fullmatch(r"[\d,]+\.\d\d", text) for text in paid)


def test_a_chart_follows_its_own_sheet(books):
    document = document_of(filed(books, "selected"))
    sheets = [sheet for exhibit in document["exhibits"] for sheet in exhibit["sheets"]]
    beside = {chart["title"]: sheet["subtitle"] for sheet in sheets for chart in sheet["charts"]}
    assert beside["Relativities of kind"].lower() == "kind"
    assert document["charts"] == []


def test_the_workbook_recalculates_and_no_note_cites_what_is_left_out(books, example, tmp_path):
    filings = [*filings_of(books), filing_in(example, "fa_nl_2007")]
    paths = [tmp_path / f"{filing.code}.xlsx" for filing in filings]
    for filing, path in zip(filings, paths, strict=True):
        filing.keep_what_is_filed("")
        write_workbook(filing, path)
        numbers = {str(sheet.exhibit_number) for sheet in sheets_of(filing)}
        notes = " ".join(note for sheet in sheets_of(filing) for note in sheet.notes)
        assert numbers == {str(number + 1) for number in range(len(numbers))}
        assert "unprinted" not in notes
    for filing, values in zip(filings, recalculated(paths, tmp_path), strict=True):
        assert differences(values, filing) == []


def test_the_rate_pages_of_the_default_steps_are_drawn_alone(books, tmp_path):
    onlevel("report", books.folder, "--rate-pages", "--filing", "derived", "--output", tmp_path)
    text = " ".join(pages_of(tmp_path / "derived.rate-pages.pdf"))
    for words in ("Rate pages", "1 July 2025", "The order of calculation", "kind", "100.00"):
        assert words in text
    assert re.findall("(?i)memorandum|indicat|loss|370,370", text) == []


def test_a_filing_without_a_manual_has_no_rate_pages(example, tmp_path):
    database = example.folder / "onlevel.duckdb"
    with pytest.raises(OnlevelError, match="no rate pages"):
        list(built.report(database, "fa_nl_2007", None, tmp_path, rate_pages=True))


@pytest.mark.parametrize(
    ("values", "name", "is_cut", "places"),
    [
        ("5932.692179 61000", "exposure", True, 1),
        ("5932.692179 0.25", "exposure", True, 3),
        ("0.951473 1.168717", "per_unit", True, 4),
        ("0.0512345 0.061", "per_unit", True, 5),
        ("0.056234 1574.045184", "exact", True, 4),
        ("-0.75759 6.280794", "change2", True, 2),
        ("0.0123 0.05", "percent1", True, 2),
        ("12 40 0", "exposure", True, 0),
        ("12345.67 99999", "amount", True, 0),
        ("1234.5 99999 12", "amount", True, 0),
        ("234.5 99999", "amount", True, 2),
        ("0.813951 1", "factor", True, 4),
        ("1.02345 1", "factor", False, 5),
    ],
)
def test_a_column_has_one_number_of_places(values, name, is_cut, places):
    assert places_for(list(map(Decimal, values.split())), name, is_cut=is_cut) == places
