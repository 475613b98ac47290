"""What the charts plot, and what they do with too much."""

from xml.etree import ElementTree

from browser import filing_in
from onlevel.reports.charts import charts_of, svg_of
from onlevel.reports.filing import Row


def texts(chart):
    root = ElementTree.fromstring(svg_of(chart))
    return [text for text in root.itertext() if text.strip()]


def titled(charts, words):
    return next(chart for chart in charts if words in chart.title)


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
    charts = charts_of(filing_in(records, "sound"))
    development, trends = (titled(charts, words) for words in ("development", "trend data"))
    assert all(chart.is_main for chart in charts)
    shares = [
        v["share"] for v in development.spec["data"]["values"] if v["series"] == "Reported loss"
    ]
    assert shares == [1 / 1.5, 1, 1]
    assert {"Frequency", "Severity", "Loss cost"} <= set(texts(trends))


def test_the_waterfall_is_the_marts(example):
    chart = titled(charts_of(filing_in(example, "fa_nl_2007")), "Illustration against base")
    steps = example.rows("""
        from change_attribution
        where scenario = 'illustration' and segment = 'taxis' and coverage = 'TPL' order by step
    """)
    walk = [(float(step["change_before"]), float(step["change_after"])) for step in steps]
    bars = [(value["before"], value["after"]) for value in chart.spec["data"]["values"]]
    assert bars == [(0, walk[0][0]), *walk, (0, walk[-1][1])]
    assert {"From base", "+77.5%", "Trend", "To Illustration"} <= set(texts(chart))
    assert chart.is_main


def test_the_tornado_is_the_marts_with_the_widest_on_top(example):
    charts = [c for c in charts_of(filing_in(example, "fa_nl_2007")) if c.segment == "taxis"]
    chart = titled(charts, "sensitivity")
    drawn = {}
    for value in chart.spec["data"]["values"]:
        if value["panel"] == 0:
            drawn.setdefault(value["row"], {})[value["series"]] = value["effect"]
    rows = example.rows("""
        from sensitivity where scenario = 'base' and segment = 'taxis' and coverage = 'TPL'
        order by abs(effect_down) + abs(effect_up) desc, place
    """)
    assert [drawn[place] for place in sorted(drawn)] == [
        {"Step down": float(row["effect_down"]), "Step up": float(row["effect_up"])} for row in rows
    ]
    assert "Loss trend ±1%" in texts(chart)
    assert chart.is_main


def test_a_step_without_a_result_is_not_drawn_as_zero(awkward):
    filing = filing_in(awkward, "../odd")
    filing.rows["sensitivity"][0].values["effect_up"] = None
    assert "n/a" in texts(titled(charts_of(filing), "sensitivity"))


def test_a_waterfall_of_many_coverages_fits_a_page_and_says_so(example):
    filing = filing_in(example, "fa_nl_2007")
    filing.rows = {
        "change_attribution": [
            Row(row.table, row.values | {"coverage": f"C{n}"}, row.exhibit)
            for n in range(40)
            for row in filing.rows["change_attribution"]
        ]
    }
    [chart] = charts_of(filing)
    size = ElementTree.fromstring(svg_of(chart)).attrib
    assert int(size["width"]) <= 720
    assert int(size["height"]) <= 850
    assert "6 largest of 40 coverages" in " ".join(texts(chart))
