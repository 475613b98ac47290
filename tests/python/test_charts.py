"""What the charts plot, and what they do with too much."""

from xml.etree import ElementTree

from browser import filing_in
from onlevel.reports.charts import charts_of, svg_of
from onlevel.reports.filing import Row


def texts(chart):
    root = ElementTree.fromstring(svg_of(chart))
    return [text for text in root.itertext() if text.strip()]


def test_loss_ratios_are_the_marts(example):
    charts = charts_of(filing_in(example, "fa_nl_2007"))
    chart = next(c for c in charts if c.segment == "taxis" and "loss ratios" in c.title)
    values = [v for v in chart.spec["data"]["values"] if v["panel"] == 0 and "ratio" in v]
    assert [v["ratio"] for v in values] == [3.0158, 1.5287, 2.6308, 3.748, 1.5399, 2.4962, 0.6577]
    assert "249.62% against 65.77% permissible" in texts(chart)


def test_a_year_without_premium_is_not_drawn_as_zero(awkward):
    assert "n/a" in texts(charts_of(filing_in(awkward, "../odd"))[0])


def test_a_large_filing_has_charts_that_fit_a_page(awkward):
    for chart in charts_of(filing_in(awkward, "large")):
        size = ElementTree.fromstring(svg_of(chart)).attrib
        assert int(size["width"]) <= 720
        assert int(size["height"]) <= 850


def test_of_hundreds_of_coverages_the_largest_are_drawn_and_it_says_so(awkward):
    filing = filing_in(awkward, "../odd")
    copies = [
        Row(
            row.table, row.values | {"coverage": f"C{n}", "on_level_earned_premium": n}, row.exhibit
        )
        for n in range(300)
        for row in filing.rows["rate_level"]
    ]
    filing.rows = {"rate_level": copies}
    loss_ratios, _, credibility = charts_of(filing)
    note = "Charts show the 12 largest of 300 coverages"
    assert all(note in " ".join(texts(chart)) for chart in (loss_ratios, credibility))
    assert "C299" in texts(credibility)
    assert "C0" not in texts(credibility)


def test_the_complement_drawn_is_the_one_applied(example):
    chart = next(
        c for c in charts_of(filing_in(example, "wm_appendix_a")) if "complement" in c.title
    )
    assert "complement +6.22%" in chart.description


def test_development_and_trend_are_drawn_for_the_pdf_too(records):
    *_, development, trends = charts = charts_of(filing_in(records, "sound"))
    assert all(chart.is_main for chart in charts)
    shares = [
        v["share"] for v in development.spec["data"]["values"] if v["series"] == "Reported loss"
    ]
    assert shares == [1 / 1.5, 1, 1]
    assert {"Frequency", "Severity", "Loss cost"} <= set(texts(trends))
