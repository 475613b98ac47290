"""Each finding leads to its own coverage, page, figure and line, in the words of the page."""

import html
import re
from urllib.parse import parse_qsl

import pytest

from command_line import write_inputs
from onlevel.engine.progress import Progress
from onlevel.workbench import pages
from onlevel.workbench.contents import is_assumption, page_of
from onlevel.workbench.findings import findings, worded
from onlevel.workbench.notices import decided
from onlevel.workbench.session import open_session
from onlevel.workbench.view import view_of
from small_filing import SmallFiling

# Each is part of a later one.
COVERAGES = [("1", "BI"), ("Fleet 1", "BI"), ("Fleet 1", "BI excess"), ("Fleet 2", "PD")]


def fleets():
    filing = SmallFiling("")
    inputs = filing.inputs
    del inputs["filings"]
    for name in ("premiums", "losses", "counts"):
        inputs[name] = [
            row | {"segment": s, "coverage": c} for s, c in COVERAGES for row in inputs[name]
        ]
    for row in inputs["factors"] + inputs["assumptions"]:
        row |= {"segment": "*", "coverage": "*"}
    excess = {"segment": "Fleet 1", "coverage": "BI excess"}
    filing.factor("projection_factor", "60", year="2022", **excess)
    filing.assume("loss_trend", "0.02", scenario="high", **excess)
    filing.assume("complement_trend", "3", segment="Fleet 2", coverage="*")
    damage = {"segment": "Fleet 2", "coverage": "PD"}
    filing.assume("base_rate", "100", **damage).assume("policy_fee", "10", **damage)
    filing.factor("selected_relativity", "60", variable="use", level="farm", **damage)
    for number, level in enumerate(("Town", "Farm"), start=1):
        filing.add("rating_factors", variable="Use", level=level, relativity=number, **damage)
        filing.add("in_force", policy_id=f"1 BI {number}", exposure=number, Use=level, **damage)
    sized = {"segment": "Fleet 1", "coverage": "BI"}
    filing.assume("base_rate", "100", **sized).assume("class_credibility_standard", 1082, **sized)
    filing.assume("relativity_method", "increased_limits", variable="Limit", **sized)
    filing.assume("selected_rate_change", "40%", **sized)
    for limit, factor in ((100, 1), (200, "1.2")):
        filing.add("rating_factors", variable="Limit", level=limit, relativity=factor, **sized)
        filing.add("in_force", policy_id=f"L{limit}", exposure=1, Limit=limit, **sized)
        filing.add("claim_sizes", up_to=limit, claim_count=10, loss=9 * limit, **sized)
    filing.factor("selected_relativity", "1.1", variable="Limit", level=200, **sized)
    for keys, name, value in [
        (sized | {"variable": "Limit", "level": 200}, "selected_relativity", "0.9"),
        (sized | {"coverage": "*"}, "policy_change_cap", "25%"),
        (damage | {"variable": "use", "level": "town"}, "selected_relativity", "1"),
    ]:
        filing.add("decisions", scenario="base", name=name, value=value, **keys)
    return inputs


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    folder = write_inputs(tmp_path_factory.mktemp("fleets"), fleets())
    with open_session(folder, None, Progress()) as session:
        session.refresh()
        assert session.errors == []
        yield session


def found(session, rule, **asked):
    return [f for f in findings(view_of(session, asked)) if f["rule"] == rule]


def leads(finding):
    return tuple(finding[key] for key in ("segment", "coverage", "page", "name", "keys"))


def test_a_row_of_selections_leads_to_its_figure(session):
    assert {f["name"]: leads(f) for f in found(session, "looks_like_percentage")} == {
        name: (segment, coverage, page, name, keys)
        for segment, coverage, page, name, keys in [
            ("Fleet 1", "BI excess", "trend", "projection_factor", {"year": "2022"}),
            ("Fleet 2", "PD", "assumptions", "complement_trend", {}),
            (
                "Fleet 2",
                "PD",
                "classes",
                "selected_relativity",
                {"variable": "Use", "level": "Farm"},
            ),
        ]
    }


def test_a_policy_leads_to_its_coverage_and_its_line(session):
    [fee] = found(session, "fee_per_exposure")
    assert leads(fee) == ("Fleet 2", "PD", "impact", None, {})
    assert fee["place"] == "in_force.csv line 3, exposure"
    cells = {key.lower(): cell for key, cell in fee["cells"]}
    assert (cells["policy_id"], cells["use"]) == ("1 BI 2", "Farm")


def test_a_missed_target_leads_to_the_impact(session):
    [missed] = [f for f in found(session, "target_not_reached") if f["segment"] == "Fleet 1"]
    assert missed["page"] == "impact"
    assert missed["target"] == {"segment": "Fleet 1", "coverage": "BI"}


def test_every_finding_leads_to_a_page_that_has_its_figure(session):
    for finding in findings(view_of(session, {})):
        asked = finding["target"] | {"page": finding["page"]}
        main = html.unescape(pages.render(session, asked)[0]["main"])
        assert not re.search("This coverage has no (rates|relativities)|No policy of this", main)
        if finding["name"] and is_assumption(finding["name"]):
            assert f'"name": "{finding["name"]}"' in main, finding["message"]


@pytest.mark.parametrize("name", ["base_rate", "policy_fee", "sensitivity_development_step"])
def test_an_assumption_that_only_its_own_page_lists_leads_there(name):
    assert page_of({}, name) == "assumptions"


def test_a_finding_cites_the_decision_that_has_its_value(session):
    [reversal] = found(session, "factors_reversed")
    assert reversal["place"] == "decisions.csv line 2"
    assert leads(reversal)[2:] == (
        "classes",
        "selected_relativity",
        {"variable": "Limit", "level": "200"},
    )


def test_a_variable_that_is_priced_by_size_shows_its_standard(session):
    asked = {"page": "classes", "segment": "Fleet 1", "coverage": "BI"}
    assert 'aria-label="Credibility standard: 1,082"' in pages.render(session, asked)[0]["main"]


def test_a_decision_is_shown_and_withdrawn_as_the_manual_spells_it(session):
    view = view_of(session, {"segment": "Fleet 2", "coverage": "PD"})
    [decision] = [d for d in decided(view, "history") if "relativity" in d["summary"]]
    assert decision["summary"] == "Selected relativity, Use Town: 1"
    [row] = decision["edit"]["options"][0]["rows"]
    assert (row["variable"], row["level"]) == ("Use", "Town")


def test_a_finding_of_the_whole_filing_has_no_coverage(session):
    [assumed] = found(session, "factor_assumed", segment="Fleet 2", coverage="PD")
    assert leads(assumed) == (None, None, "assumptions", None, {})
    assert assumed["target"] == {"segment": "Fleet 2", "coverage": "PD"}


def test_the_overview_links_a_warning_in_its_scenario(session):
    main = pages.render(session, {"page": "overview", "scenario": "high"})[0]["main"]
    link = re.search(r'Clear the selected projection factor[^<]*<a href="#([^"]*)"', main)
    assert dict(parse_qsl(html.unescape(link[1]))).items() >= {
        ("scenario", "high"),
        ("segment", "Fleet 1"),
        ("coverage", "BI excess"),
        ("page", "trend"),
        ("figure", "loss_trend"),
    }


@pytest.mark.parametrize(
    ("message", "words"),
    [
        (
            "a BI * * loss_trend is masked. Give projection_factor the value indicated.",
            "a BI loss trend is masked. Clear the selected projection factor.",
        ),
        (
            "all all has no fixed_expense. Give one in assumptions, or supply expenses. "
            "The first line of assumptions must be the header a. Paste into assumptions: <value>",
            "The filing has no fixed expense. Select one, or supply expenses.",
        ),
        (
            "Give one in factors. Nothing is derived, so put a value in place of indicated in the "
            "row a BI 2021 projection_factor.",
            "Select one. Nothing is indicated, so it needs a value.",
        ),
        (
            "To leave it out, give loss_tail_point_excluded the value 1 at that age, in factors.",
            "To leave it out, set loss tail point excluded to 1 at that age.",
        ),
        (
            "glm_penalty needs a GLM. Set relativity_method to glm, or remove the row.",
            "GLM penalty needs a GLM. Set relativity method to glm, or clear it.",
        ),
        ("Else add a row to assumptions.", "Else set it on the Assumptions page."),
    ],
)
def test_advice_is_in_the_words_of_the_page(message, words):
    assert worded(message) == words


def test_files_and_what_the_user_typed_keep_their_names():
    message = 'my_cars: "loss_trend" in loss_trend.csv is not in rating_steps. Put * there.'
    message += " Reason: as loss_trend in assumptions * 2"
    assert worded(message) == message
