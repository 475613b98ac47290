"""The reason for a selection of any name and key reaches every document."""

import csv
import html
import re
from dataclasses import replace

import duckdb
import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from command_line import onlevel, query, write_inputs
from onlevel.common.known_selections import known_selections
from onlevel.reports.filing import load_filing
from onlevel.reports.pdf import write_pdf
from onlevel.reports.reasons import reasons_of
from onlevel.reports.web import write_web
from onlevel.reports.workbook import write_workbook
from small_filing import SmallFiling

EXAMPLES = ("wm_appendix_a", "tx_auto_2025", "fa_nl_2007")
KEYS = ("filing", "segment", "coverage", "territory", "variable", "level", "year", "age_months")
# The narrowest place of each name, and what applies there.
PLACES = f"""
    select name, {", ".join(f"places.{key}" for key in KEYS)},
        coalesce(text_value, rtrim(rtrim(round(value, 6)::varchar, '0'), '.'))
    from onlevel_working.int_selection_places as places
    left join (from onlevel_working.int_selections where scenario = 'base')
        using (name, {", ".join(KEYS)})
    qualify row_number() over (
        partition by name
        order by territory = '*', variable = '*', age_months = '*', filing desc, ({", ".join(KEYS)})
    ) = 1
"""
# Any other takes the value that it had, or is cleared.
VALUES = {
    "trend_window": "8",
    "link_average": "simple",
    "link_years": "3",
    "tail_method": "exponential",
    "prior_method": "mean_ratio",
    "selected_relativity": "1.5",
    "relativity_method": "loss_ratio",
    "loss_link_excluded": "1",
}
MARKUP = "=1+1 <b>#panic()</b>"


def classes():
    filing = SmallFiling("plan").assume("base_rate", "100")
    for level, relativity in (("Town", 1), ("Farm", 2)):
        filing.add("rating_factors", variable="Use", level=level, relativity=relativity)
        filing.add("in_force", policy_id=level, exposure=1, Use=level)
    filing.assume("relativity_shape", "free", variable="use")
    filing.factor("year_weight", "1", segment="*", coverage="*", reason="Every year alike")
    filing.factor("year_weight", "2", year="2022", scenario="late", reason=MARKUP)
    filing.assume("profit_provision", "0.06", scenario="late", reason="The late profit")
    filing.assume("loss_trend", "indicated", scenario="late", reason="No trend is needed")
    return filing.inputs


@pytest.fixture(scope="module")
def reasoned(tmp_path_factory):
    """The examples, with a decision and a reason for each name, and the rows that say so."""
    inputs = classes()
    for example in EXAMPLES:
        onlevel("init", own := tmp_path_factory.mktemp("example") / example, "--example", example)
        for path in set(own.glob("*.csv")) - {own / "published.csv"}:
            with path.open(encoding="utf-8-sig", newline="") as file:
                inputs.setdefault(path.stem, []).extend(csv.DictReader(file))
    for row in inputs["triangles"]:
        row |= {"paid_loss": row["reported_loss"], "reported_count": row["reported_loss"][:3]}
    folder = write_inputs(tmp_path_factory.mktemp("reasons"), inputs)
    onlevel("build", folder, "--no-reports")
    decisions = [
        dict(zip(KEYS, keys, strict=True))
        | {"name": name, "value": VALUES.get(name, value or "indicated")}
        | {"reason": f"Because of case {number:03}."}
        for number, (name, *keys, value) in enumerate(query(folder, PLACES))
    ]
    onlevel("build", write_inputs(folder, {"decisions": decisions}), "--no-reports")
    return folder, decisions


def loaded(folder, code, scenario="base"):
    with duckdb.connect(folder / "output" / "onlevel.duckdb", read_only=True) as connection:
        return load_filing(connection, code, scenario)


def texts(filing, folder):
    """Of each document. Its exhibits take long to draw, and are not needed for a reason."""
    filing = replace(filing, rows={}, indications=[], findings=[], cache={})
    write_pdf(filing, folder / "a.pdf")
    found = [" ".join(page.extract_text() for page in PdfReader(folder / "a.pdf").pages)]
    write_workbook(filing, folder / "a.xlsx")
    rows = load_workbook(folder / "a.xlsx", data_only=True)["Reasons"].values
    found.append(" ".join(str(cell) for row in rows for cell in row if cell is not None))
    if not filing.for_filing:
        write_web(filing, folder / "a.html")
        found.append(html.unescape(re.sub("<[^>]+>", " ", (folder / "a.html").read_text("utf-8"))))
    return [" ".join(text.split()) for text in found]


def test_every_name_is_tried(reasoned):
    assert {row["name"] for row in reasoned[1]} == {known.name for known in known_selections()}


@pytest.mark.parametrize("for_filing", [False, True])
def test_each_reason_follows_its_full_name_in_each_document(reasoned, tmp_path, for_filing):
    folder, decisions = reasoned
    for code in {row["filing"] for row in decisions}:
        filing = loaded(folder, code)
        if for_filing:
            filing.keep_what_is_filed("")
        documents = texts(filing, tmp_path)
        for row in (row for row in decisions if row["filing"] == code):
            # The first territory of Newfoundland has this label.
            forms = ("territory {} (U) - 4", "{}", "level {}", "year {}", "{} months")
            keys = [f.format(row[k]) for f, k in zip(forms, KEYS[3:], strict=True) if row[k] != "*"]
            name = ", ".join([row["name"].replace("_", " ").capitalize(), *keys])
            line = rf"{re.escape(name)} (\S+ ){{1,3}}{row['reason']}"
            is_withheld = for_filing and row["name"].startswith("sensitivity")
            for text in documents:
                assert bool(re.search(line, text)) != is_withheld, row


def test_a_scenario_has_its_own_reasons_and_those_of_base_that_still_apply(reasoned, tmp_path):
    filing = loaded(reasoned[0], "plan", "late")
    own = [tuple(reason) for reason in reasons_of(filing) if "Because" not in reason.words]
    assert own == [
        ("All coverages, unless selected otherwise", "Year weight", "1.0000", "Every year alike"),
        ("cars, BI", "Loss trend", "not selected", "No trend is needed"),
        ("cars, BI", "Profit provision", "6.00%", "The late profit"),
        ("cars, BI", "Year weight, year 2022", "2.0000", MARKUP),
    ]
    assert all(MARKUP in text for text in texts(filing, tmp_path))
    assert MARKUP not in [reason.words for reason in reasons_of(loaded(reasoned[0], "plan"))]
