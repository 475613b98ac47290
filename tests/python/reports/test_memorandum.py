"""The memorandum of the copy for filing: its sentences, the user's Markdown, and a stale copy."""

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from browser import filing_in
from command_line import onlevel, write_inputs
from onlevel.reports.pdf import write_pdf
from onlevel.reports.pdf.markdown import blocks_of
from onlevel.reports.pdf.memorandum import memorandum_of
from warehouse import Warehouse

OWN = r"""
# Responsible actuary
Ada Byron, FCAS

# Limitations
One year is *little*.
## Of the claims
Some are open.

# Reliance on data

# Purpose
We ask for #panic() $x$ <b>more</b> @ref `#read("/etc/hosts")` \#1.

3. Third
   - Nested **strongly**
4. Fourth

| Year | Change |
|---|--:|
| 2019 | +4% |

> See [the order](https://example.invalid/order) and ![a chart](chart.png).

    #include "a.typ"

---
"""


def inputs():
    """Without segments or coverages. Capped losses of 800 and a load of 1.5 are 60% of premium."""
    assumed = {
        "fixed_expense": "0",
        "variable_expense": "50%",
        "profit_provision": "0",
        "premium_trend": "0",
        "full_credibility_standard": "1",
        "class_credibility_standard": "1082",
        "complement": "0",
        "claim_cap": "500",
        "excess_loss_factor": "1.5",
        "base_rate": "100",
        "selected_rate_change": "-4.5%",
    }
    ones = ("loss_development", "count_development", "on_level", "projection")
    sports = {"variable": "vehicle", "level": "sports car", "reason": "Competitive"}
    return {
        "filings": [
            {"filing": "a", "valuation_date": "2016-12-31", "effective_date": "2017-07-01"}
        ],
        "assumptions": [{"assumption": name, "value": value} for name, value in assumed.items()],
        "factors": [
            *({"factor": f"{name}_factor", "year": "*", "value": 1} for name in ones),
            {"factor": "selected_relativity", "year": "*", "value": "1.4"} | sports,
        ],
        "rating_factors": [
            {"variable": "vehicle", "level": level, "relativity": 1}
            for level in ("saloon", "sports car")
        ],
        "class_experience": [
            {"year": 2016, "policy_id": level, "exposure": 1, "premium": 1000, "vehicle": level}
            for level in ("saloon", "sports car")
        ],
        "claim_snapshots": [
            {"year": 2016, "policy_id": policy, "paid_loss": loss, "case_reserve": 0}
            for policy, loss in (
                ("saloon", 100),
                ("sports car", 200),
                ("unknown", 900),
                ("test", 7),
            )
        ],
    }


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = write_inputs(tmp_path_factory.mktemp("memorandum"), inputs())
    (folder / "claim_snapshots.csv").rename(folder / "claims.csv")
    (folder / "sources.yml").write_text(
        "- file: claims.csv\n  input: claim_snapshots\n  keep_if: paid_loss > 10\n"
    )
    onlevel("build", folder, "--no-reports")
    return folder


def filed(folder, markdown=""):
    filing = filing_in(Warehouse(folder / "output", 0, ""), "a")
    filing.keep_what_is_filed(markdown)
    return filing


def words_of(blocks):
    parts = ("".join(w for w, _ in each["runs"]) or words_of(each["blocks"]) for each in blocks)
    return " ".join(filter(None, parts))


def pages_of(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def test_the_memorandum_gives_the_request_and_what_bears_on_it(folder):
    blocks = memorandum_of(filed(folder))
    text = words_of(blocks)
    for words in (
        "Result The indicated change is +20.0%, and the proposed change is -4.5%",
        "The experience is of the year 2016.",
        "the claims, 1 of 4 rows are left out, as they do not meet the condition paid_loss > 10.",
        "Each claim in the records is capped at 500. A load of 1.5000 puts the excess back",
        "No policy with that coverage and year was found for 1 claim, with losses of 900 before",
        "They stay in the losses of the indication",
        "Selected relativity, Vehicle, level sports car 1.4000 Competitive",
        "Variable expense 50%",
    ):
        assert words in text
    assert not {"all", "all,", "all:"} & set(text.lower().split())
    headings = [words_of([each]) for each in blocks if each["kind"] not in ("p", "table")]
    assert headings == ["Result", "Data", "Methods", "Selections"]


def test_markdown_is_set_and_the_users_text_stays_text(folder, tmp_path):
    write_pdf(filed(folder, OWN), tmp_path / "a.pdf")
    text = " ".join(pages_of(tmp_path / "a.pdf"))
    in_order = [
        'Purpose We ask for #panic() $x$ <b>more</b> @ref #read("/etc/hosts") #1.',
        "3. Third \N{BULLET} Nested strongly 4. Fourth Year Change 2019 +4%",
        "the order (https://example.invalid/order) and [Image not printed: a chart (chart.png)].",
        '#include "a.typ"',
        "Result The indicated change",
        "Limitations One year is little. Of the claims Some are open.",
        "Responsible actuary Ada Byron, FCAS Signature Date",
    ]
    places = [text.index(words) for words in in_order]
    assert places == sorted(places)
    assert "Reliance" not in text
    assert text.count("Selected relativity, Vehicle, level sports car") == 1
    assert b"/URI" not in (tmp_path / "a.pdf").read_bytes()


def test_emphasis_is_a_style_of_its_words():
    [paragraph] = blocks_of("a *b **c*** `d`")
    runs = [run for run in paragraph["runs"] if run[0].strip()]
    assert runs == [("a ", []), ("b ", ["em"]), ("c", ["em", "strong"]), ("d", ["code"])]


def test_odd_markdown_is_still_drawn(folder, tmp_path):
    odd = [
        "#",
        "-\n-",
        "|a|\n|-|",
        "| |\n|-|\n| |",
        "```\n```",
        "> " * 15 + "deep",
        "- " * 8 + "low",
    ]
    odd += ["*a " * 2000 + "b* " * 2000, "[1]: kept"]
    write_pdf(filed(folder, "\n\n".join(odd)), tmp_path / "a.pdf")
    text = " ".join(pages_of(tmp_path / "a.pdf"))
    assert all(word in text for word in ("deep", "low", "[1]: kept"))


def test_a_copy_of_inputs_that_have_changed_is_marked_on_every_page(folder):
    def marks():
        onlevel("report", folder, "--for-filing")
        pages = pages_of(folder / "output" / "a.for-filing.pdf")
        sheets = load_workbook(folder / "output" / "a.for-filing.xlsx")
        return {"OUT OF DATE" in text for text in [*pages, *(s["A1"].value for s in sheets)]}

    assert marks() == {False}
    factors = folder / "factors.csv"
    factors.write_text(factors.read_text().replace("1.4", "1.7"))
    assert marks() == {True}
