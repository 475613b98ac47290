"""The pages of territories, classes and the impact, in Chromium at 1280 by 720."""

from random import Random
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from browser import chromium
from command_line import squeezed, write_inputs
from small_filing import SmallFiling
from workbench import served

LONG = "Metropolitan statistical area, with its outer <b>boroughs</b> & counties"
AREA = "area_in_which_the_vehicle_is_usually_garaged_overnight"
AREAS = [f"{number} {LONG}" for number in range(1, 201)]
# The present and the selected relativity.
AGES = {"young": ("1.5", "2"), "older": ("1", "1")}
BASE_RATES = {"BI": 200, "PD": 100}
POLICIES = {f"P{number}": "young" if number <= 10 else "older" for number in range(1, 41)}
PATIENCE = 120_000
# Whatever is wider than the window, or than the box that it scrolls in.
CUT_OFF = """() => [...document.querySelectorAll("html, main :is(.scroll, table, svg, a)")]
    .filter((e) => e.getBoundingClientRect().right > innerWidth
        || (e.matches("html, .scroll") && e.scrollWidth > e.clientWidth))
    .map((e) => e.outerHTML.slice(0, 200))"""


def inputs():
    """Cars have BI, with a GLM, 200 areas and 200 territories, and PD. Boats have less."""
    filing, random = SmallFiling(""), Random(1)
    for name in ("premiums", "losses", "counts", "factors", "assumptions"):
        filing.inputs[name] += [
            row | keys
            for row in filing.inputs[name]
            for keys in ({"coverage": "PD"}, {"segment": "boats", "coverage": "hull"})
        ]
    filing.inputs["labels"] = [{"kind": "coverage", "code": "BI", "label": f"Injury in a {LONG}"}]
    for area in AREAS:
        filing.add("rating_factors", variable=AREA, level=area, relativity=1)
        filing.territory(area, loss=random.randint(3000, 7000))
    for coverage, rate in BASE_RATES.items():
        filing.assume("base_rate", rate, coverage=coverage)
        filing.assume("selected_rate_change", "12.5%", coverage=coverage)
        for age, (present, selected) in AGES.items():
            keys = {"coverage": coverage, "variable": "age", "level": age}
            filing.add("rating_factors", relativity=present, **keys)
            filing.factor("selected_relativity", selected, **keys)
        for policy, age in POLICIES.items():
            cells = {"policy_id": policy, "exposure": 1, "age": age, AREA: AREAS[0]}
            filing.add("in_force", coverage=coverage, **cells)
    for number in range(2000):
        age, claims = random.choice([*AGES]), random.choice([0, 1, 1, 2])
        cells = {"policy_id": number, "exposure": 1, "age": age, AREA: AREAS[number % 200]}
        loss = claims * random.randint(500, 1500) * (2 if age == "young" else 1)
        filing.add("class_experience", claim_count=claims, loss=loss, **cells)
    for age, claims, loss in (("young", 25, 30000), ("older", 100, 10000)):
        cells = {"exposure": 100, "age": age, "claim_count": claims, "loss": loss}
        filing.add("class_experience", coverage="PD", **cells)
    filing.assume("relativity_method", "glm")
    filing.assume("class_credibility_standard", 100, coverage="PD")
    for name, rows in SmallFiling("").territory("bay", industry=False).inputs.items():
        if name.startswith("territory") or name in ("factors", "assumptions"):
            keys = {"segment": "boats", "coverage": "motor"}
            filing.inputs[name] += [row | keys for row in rows]
    del filing.inputs["filings"]
    return filing.inputs


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    folder = write_inputs(tmp_path_factory.mktemp("classes"), inputs())
    with served(folder) as server, chromium() as browser:
        assert server.ask("view")["errors"] == []
        yield folder, server, browser


@pytest.fixture
def visit(running):
    """Opens a page of the folder as it was before any decision."""
    folder, server, browser = running
    page, errors = browser.new_page(viewport={"width": 1280, "height": 720}), []
    page.set_default_timeout(PATIENCE)
    page.on("pageerror", lambda error: errors.append(str(error)))

    def opened(name, coverage="BI", **keys):
        segment = "cars" if coverage in BASE_RATES else "boats"
        keys |= {"page": name, "segment": segment, "coverage": coverage}
        page.goto("about:blank")
        page.goto(f"{server.address}#{urlencode(keys)}")
        page.wait_for_selector("main[aria-busy=false] h1")
        return page

    yield opened
    page.close()
    (folder / "decisions.csv").unlink(missing_ok=True)
    assert errors == []


def lines(page, selector):
    return squeezed(page.inner_text(selector))


def setting(page, label):
    return page.locator(".setting", has_text=label).get_by_role("button").first


def choose(page, label, value, shown=None):
    setting(page, label).click()
    if page.is_visible("#edit-choice"):
        page.select_option("#edit-choice", value)
    else:
        page.fill("#edit-value", value)
    page.fill("#edit-reason", "As agreed")
    page.keyboard.press("Enter")
    expect(setting(page, label)).to_have_text(shown or value, timeout=PATIENCE)
    page.wait_for_selector("main[aria-busy=false]")


def test_a_variable_has_its_own_choices_beside_its_levels(visit):
    page = visit("classes", "PD")
    # 25 claims of 100 are half credible. The means are 200 of experience and 1.25 of the present,
    # so the young are weighted at (300 / 200 + 1.5 / 1.25) / 2 = 1.35, and the older at 0.5.
    assert lines(page, ".levels table") == [
        "Level Present Indicated Credibility Weighted Selected",
        "young 1.5000 3.0000 0.5000 2.7000 2.0000",
        "older 1.0000 1.0000 1.0000 1.0000 1.0000",
    ]
    expect(setting(page, "Method")).to_have_text("adjusted pure premium")
    expect(setting(page, "Credibility standard")).to_have_text("100")
    choose(page, "Credibility standard", "25")
    assert lines(page, ".levels table")[1] == "young 1.5000 3.0000 1.0000 3.0000 2.0000"
    assert "As agreed" in page.inner_text(".settings")
    expect(page.locator(".choices").get_by_role("button", name="standard")).to_have_text("100")
    choose(page, "Shape", "rising")
    assert "no effect" in page.inner_text("main")


def test_a_tab_brings_its_variable_with_its_own_chart(visit):
    page = visit("classes", variable="no such")
    chart = page.locator(".levels [role=img]")
    assert chart.get_attribute("aria-label").startswith("young from 1.5000 to 2.0000")
    assert "by the GLM" in page.get_by_role("img", name="The Gini").get_attribute("aria-label")
    page.get_by_role("link", name="Area in which").click()
    expect(page.locator(".levels tbody th")).to_have_text(AREAS, timeout=PATIENCE)
    assert chart.get_attribute("aria-label").startswith(AREAS[0])


def test_territories_without_an_indication_ask_for_a_change_to_spread(visit):
    page = visit("territories", "motor")
    assert "no indication to spread" in page.inner_text("main")
    assert lines(page, ".levels table")[1] == "bay 1.0000 1.0000 +0.00%"
    page.get_by_role("button", name="Selected rate change").click()
    page.fill("#edit-value", "4%")
    page.keyboard.press("Enter")
    expect(page.locator(".levels tbody tr").first).to_contain_text("+4.00%", timeout=PATIENCE)


def test_the_impact_follows_a_cap_on_the_whole_policy_and_on_one_coverage(visit):
    page = visit("impact", "PD")
    assert page.inner_text("#indication") == "+12.50%"
    assert page.inner_text("#headline b") == "All coverages"
    # 300 x (10 x 1.5 + 30) x 1.125 / (10 x 2 + 30) = 303.75, and twice that is 35% over 450.
    expected = {"Present premium 13,500", "Largest change +35.0%", "Smallest change +1.25%"}
    assert expected <= set(lines(page, ".impact table"))
    choose(page, "Cap on the whole policy", "20%", "20.0%")
    # The young pay 540, and the others (15,187.50 - 5,400) / 30 = 326.25.
    expected = {"Held by a limit 10", "Largest change +20.0%", "Smallest change +8.75%"}
    assert expected <= set(lines(page, ".impact table"))
    expect(setting(page, "Cap on this coverage")).to_have_text("None")
    choose(page, "Cap on this coverage", "15%", "15.0%")
    expect(setting(page, "Cap on the whole policy")).to_have_text("20.0%")
    assert any(line.endswith("150.00 172.50 22.50 +15.0%") for line in lines(page, "main"))
    assert page.evaluate("document.querySelector('.impact').getBoundingClientRect().bottom") < 720


def test_the_steps_of_any_policy_are_shown(visit):
    page = visit("impact")
    page.fill("#policy", "<i>P7")
    page.keyboard.press("Enter")
    expect(page.locator("#no-policy")).to_contain_text(
        'no policy "<i>P7". The nearest are: P7', timeout=PATIENCE
    )
    page.fill("#policy", "P7")
    page.keyboard.press("Enter")
    page.wait_for_selector(".policy")
    assert {
        "1 start base_rate 200.00 200.00 202.50 202.50",
        "2 multiply age 1.50 300.00 2.00 405.00 present: young, rating_factors.csv line 202",
        "3 add policy_fee 0.00 150.00 0.00 202.50",
        "5 multiply exposure 1.00 150.00 1.00 202.50",
        "Premium after limits 450.00 607.50 a change of +35.00%",
    } <= set(lines(page, ".policy"))
    page.get_by_role("link", name="smallest").click()
    expect(page.locator(".policy")).to_contain_text("a change of +1.25%", timeout=PATIENCE)


@pytest.mark.parametrize("name", ["territories", "classes", "impact"])
def test_no_page_is_cut_off_or_a_dead_end(visit, name):
    page = visit(name, "hull", variable=AREA, policy="P7")
    assert ".csv" in page.inner_text("main")
    page.locator(".elsewhere").get_by_text(LONG).click()
    page.wait_for_selector("main svg")
    page = visit(name, variable=AREA, policy="P7")
    assert LONG in page.inner_text("main")
    assert page.evaluate(CUT_OFF) == []
