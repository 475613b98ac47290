"""The web report, as a reader meets it in Chromium."""

import io
import json
import unicodedata
from collections import Counter
from dataclasses import replace
from decimal import Decimal

import pytest
from pypdf import PdfReader

from awkward_filings import LABELS
from browser import NARROW, WIDE, chromium, filing_in, opened
from onlevel.reports.catalog import exhibits
from onlevel.reports.filing import Row
from onlevel.reports.web import write_web
from onlevel.reports.web.summary import summaries_of

TAXIS = "Taxis, Jitneys & Liveries"
TAXIS_TPL = f"#exhibit-2 .sheet:has(h3:text-is('{TAXIS} · Third Party Liability - Total'))"
# A landscape letter page inside its margins.
PAPER = {"width": 958, "height": 718}
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture(scope="module")
def reports(example, awkward, tmp_path_factory):
    folder = tmp_path_factory.mktemp("web")
    filings = {
        "example": filing_in(example, "fa_nl_2007"),
        "odd": filing_in(awkward, "../odd"),
        "scenario": filing_in(awkward, "../odd", "high"),
        "large": filing_in(awkward, "large"),
    }
    for name, filing in filings.items():
        write_web(filing, folder / f"{name}.html")
    return {name: folder / f"{name}.html" for name in filings}


@pytest.fixture
def page(browser, reports):
    with opened(browser, reports["example"]) as page:
        yield page


def number(text):
    return Decimal(text.replace(",", "").rstrip("%")) / (100 if text.endswith("%") else 1)


def focused(page):
    return page.evaluate("document.activeElement.textContent")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)
    return focused(page)


def step_to(page, *names):
    for name in names:
        page.locator(f"#trail-formula [data-name^='{name}']").first.click()


def test_it_opens_on_the_indications_and_findings(page, example):
    tile = page.locator(".tiles button", has_text=TAXIS)
    assert tile.locator("strong").text_content() == "+81.7%"
    assert tile.bounding_box()["y"] < WIDE["height"] / 2
    sections = page.locator("main > section").evaluate_all("all => all.map(s => s.id)")
    assert sections[:4] == ["summary", "findings", "charts", "exhibit-1"]
    findings = page.text_content("#findings")
    rows = example.rows("""
        from findings where coalesce(filing, 'fa_nl_2007') = 'fa_nl_2007' and scenario = 'base'
    """)
    assert all(row["message"] in findings for row in rows)


def test_the_summary_matches_the_indications(page, example):
    filing = filing_in(example, "fa_nl_2007")
    columns = [
        *("credibility_weighted_change", "on_level_earned_premium", "projected_loss_ratio"),
        *("indicated_change", "credibility", "complement"),
    ]
    for row in example.rows("from indications where filing = ? and scenario = 'base'", filing.code):
        table = page.locator("#summary").get_by_label(filing.label("segment", row["segment"]))
        line = table.locator("tr", has_text=filing.label("coverage", row["coverage"]))
        shown = [number(text) for text in line.locator("td").all_text_contents()]
        assert shown == [row[column] for column in columns]


def test_the_summary_says_which_change_is_after_credibility(example):
    [first, *_] = summaries_of(filing_in(example, "fa_nl_2007"))
    answer = first.table.headings[0]
    assert answer.text == "Credibility-weighted change"


def test_every_printed_figure_is_in_its_mart(page, example):
    cells = {
        cell: value
        for cell, value in example.cells("fa_nl_2007").items()
        if cell.scenario == "base" or exhibits()[cell.exhibit].all_scenarios
    }
    names = [name for name in exhibits() if any(cell.exhibit == name for cell in cells)]
    assert page.locator(".exhibit").count() == len(names)
    for place, name in enumerate(names, start=1):
        texts = page.locator(f"#exhibit-{place} .scroll td[data-step]").all_text_contents()
        mart = Counter(value for cell, value in cells.items() if cell.exhibit == name)
        assert texts
        assert not Counter(map(number, texts)) - mart, name


def test_figures_are_in_their_rows_and_columns(page):
    rows = page.locator(TAXIS_TPL).locator("tr", has_text="2004")
    assert rows.locator("td").all_text_contents() == [
        *("1,228,204", "1.0000", "1.0000", "1,228,204", "1,732,794", "2.2221", "0.9793"),
        *("3,770,737", "1.2208", "4,603,316", "101", "1.0000", "101", "374.80%", "+403.8%", "", ""),
    ]


def test_a_figure_steps_to_its_input_and_back(page, example):
    page.locator("#summary td", has_text="+77.5%").click()
    formula = "0.3058 * 240.2% + (1 - 0.3058) * 5.76% = +77.5%"
    formula = formula.replace("*", "\N{MULTIPLICATION SIGN}").replace("-", "\N{MINUS SIGN}")
    assert page.text_content("#trail-formula") == formula

    step_to(page, "Credibility", "Ultimate claims", "Ultimate claims, 2003", "Reported claims")
    [count] = example.rows(
        "from onlevel_working.stg_counts where (segment, coverage, year) = ('taxis', 'TPL', 2003)"
    )
    assert page.text_content("#trail-title") == "Reported claims: 119"
    assert f"counts.csv line {count['line']}" in page.text_content("#trail-source")

    page.click("#trail-show")
    assert focused(page) == "119"
    page.click("#trail-back")
    assert page.text_content("#trail-title") == "Ultimate claims: 116"
    page.locator("#trail-path button").first.click()
    assert page.text_content("#trail-formula") == formula
    assert page.is_disabled("#trail-back")


def test_a_working_figure_has_its_step(page):
    page.locator(".tiles button", has_text=TAXIS).click()
    step_to(page, "Weight")
    assert page.text_content("#trail-place").endswith("not printed")
    assert page.is_hidden("#trail-show")


@pytest.mark.parametrize("name", ["example", "odd", "large"])
def test_no_trail_is_a_dead_end(browser, reports, name):
    with opened(browser, reports[name]) as page:
        data = json.loads(page.text_content("#steps"))
    for _, formula, *_, source in data["steps"]:
        operands = [token[1] for token in formula if isinstance(token, list)]
        assert formula or data["texts"][source]
        assert all(operand < len(data["steps"]) for operand in operands)


def test_the_keyboard_reaches_a_figure_and_its_trail(page):
    press(page, "Tab", "Enter")
    press(page, *["Tab"] * (page.locator(".tiles > *").count() + 2))
    assert focused(page) == "+77.5%"
    assert press(page, "ArrowRight", "ArrowDown") == "71,387"
    assert press(page, "End") == "3.16%"
    assert press(page, "Control+End") == "+81.7%"
    assert press(page, "PageUp", "ArrowUp", "ArrowLeft") == "+77.5%"

    assert press(page, "Enter") == "Credibility-weighted change: +77.5%"
    assert press(page, "Tab", "Tab", "Enter") == "Rate level change: +240.2%"
    assert press(page, "Backspace") == "240.2%"
    assert press(page, "Escape") == "+77.5%"
    assert page.is_hidden("#trail")
    # The table of reasons has only text, and is reached as a whole.
    assert page.locator("#reasons [tabindex]").count() == 1
    assert page.locator("td[tabindex]").count() == page.locator("table").count() - 1


def test_the_contents_lead_to_a_sheet(browser, reports):
    with opened(browser, reports["example"], NARROW) as page:
        page.click("#contents > summary")
        page.get_by_role("navigation").get_by_text("Summary of rate level").click()
        page.get_by_role("link", name=f"{TAXIS} · Third Party").click()
        assert 0 < page.locator(TAXIS_TPL).bounding_box()["y"] < 100
        assert page.get_attribute("#contents", "open") is None


@pytest.mark.parametrize("name", ["example", "odd", "large"])
def test_a_narrow_screen_does_not_scroll_sideways(browser, reports, name):
    with opened(browser, reports[name], NARROW) as page:
        assert page.evaluate(OVERFLOW) == 0
        cell = page.locator("#exhibit-2 .total td[data-step]").first
        cell.click()
        assert page.evaluate(OVERFLOW) == 0
        assert page.locator("#trail").evaluate("e => e.scrollWidth - e.clientWidth") == 0
        assert cell.bounding_box()["y"] < page.locator("#trail").bounding_box()["y"]


@pytest.mark.parametrize("name", ["example", "large"])
def test_every_table_fits_across_the_paper(browser, reports, name):
    with opened(browser, reports[name], PAPER) as page:
        page.emulate_media(media="print")
        assert page.evaluate(OVERFLOW) == 0


def test_print_has_the_exhibits_and_none_of_the_controls(browser, reports):
    with opened(browser, reports["odd"]) as page:
        page.locator(".tiles button").click()
        titles = page.locator(".exhibit > h2").all_text_contents()
        printed = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True)))
    text = " ".join(" ".join(leaf.extract_text() for leaf in printed.pages).split())
    # The browser sets the ff of "difference" as one letter.
    text = unicodedata.normalize("NFKC", text)
    assert all(title in text for title in [*titles, "+42.2%", "Permissible"])
    assert not any(control in text for control in ("Contents", "Close", "Select any figure"))


def test_labels_print_as_typed(browser, reports):
    with opened(browser, reports["odd"]) as page:
        assert page.text_content("h1") == LABELS[3]
        assert page.title().startswith(LABELS[3])
        assert page.locator("script").count() == 2
        assert set(LABELS) <= set(page.locator("tbody th").all_text_contents())
        assert set(LABELS) <= set(page.locator("svg text").all_text_contents())
        page.locator("#exhibit-2 td.selected", has_text="1.1000").click()
        assert " ".join(LABELS) in page.text_content("#trail-source")
        assert "factors.csv line" in page.text_content("#trail-source")
        assert f"{LABELS[1]} · {LABELS[0]}" in page.text_content("#trail-place")


def test_a_scenario_has_its_own_figures(browser, reports, awkward):
    [row] = awkward.rows("from indications where scenario = 'high'")
    with opened(browser, reports["scenario"]) as page:
        assert "high" in page.text_content(".facts")
        assert number(page.text_content(".tiles strong")) == row["credibility_weighted_change"]


def test_an_exhibit_described_with_across_is_a_matrix(browser, example, tmp_path):
    filing = filing_in(example, "fa_nl_2007")
    name = "territory_experience"
    matrix = replace(exhibits()[name], across="period")
    filing.rows[name] = [Row(name, row.values, matrix) for row in filing.rows[name]]
    filing.cache["charts"] = []
    write_web(filing, tmp_path / "matrix.html")
    with opened(browser, tmp_path / "matrix.html") as page:
        table = page.locator("table:has(caption)").first
        years = [str(year) for year in range(2001, 2006)]
        assert table.locator("thead th").all_text_contents() == ["", "Territory", *years, "Total"]
        table.locator("td").last.click()
        assert page.locator("#trail-formula button").count() > 1
