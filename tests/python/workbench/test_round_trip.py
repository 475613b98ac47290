"""Every kind of edit on every page of the examples: set, read back, documented and withdrawn."""

import json
import random
from decimal import Decimal

import pytest

from browser import chromium
from command_line import onlevel
from onlevel.workbench.words import known
from workbench import go, open_page, served, settled

PAGES = ("Development", "Trend", "Assumptions", "Territories", "All exhibits")
CONTROLS = "#main [data-edit]:not(#more *)"
# What is selected of these shows in an exhibit on another page, or only with other selections.
UNSEEN = ("sensitivity_", "tax_rate", "unearned_", "loss_cost_", "risk_load", "prepaid_")
# Each example has the kinds that the ones before it lack.
EXAMPLES = {
    "wm_appendix_a": {
        "link",
        "flag",
        "average",
        "fit",
        "method",
        "factor",
        "change",
        "choice",
        "whole",
    },
    "tx_auto_2025": {"weight", "price"},
    "fa_nl_2007": {"territory"},
}
OPENED = {
    "fa_nl_2007": {"scenario": "illustration", "segment": "private_passenger", "coverage": "TPL"}
}


def kind_of(edit):
    if "territory" in edit["keys"]:
        return "territory"
    if edit["name"].endswith("_link_excluded"):
        return "link"
    word = edit["id"].split()[0]
    return word if word in ("average", "fit", "method") else known(edit["name"]).kind


def another(edit):
    if edit["choices"]:
        return next(choice for choice in edit["choices"] if choice != edit["value"])
    number = Decimal(edit["value"].replace(",", "").removesuffix("%") or "61")
    if known(edit["name"]).kind in ("whole", "steps", "flag"):
        return str(number - 1)
    if edit["value"].endswith("%") or not edit["value"]:
        return f"{number - 1:.1f}%"
    value = round(number * Decimal("1.1"), 2)
    return f"{value if known(edit['name']).kind in ('cost', 'price') else value.normalize():,f}"


def figures(page):
    return settled(page), page.locator("#main td[data-step]").all_text_contents()


def edits_on(page):
    found = page.eval_on_selector_all(CONTROLS, "all => all.map(each => each.dataset.edit)")
    return list(map(json.loads, found))


def chosen(edits, done, seeded):
    """One of each kind, and choices first, since they clear what was typed."""
    kinds = {}
    for edit in seeded.sample(edits, len(edits)):
        is_plain = "field" in edit or edit.get("value") not in ("", "0")
        if is_plain and not edit["name"].startswith(UNSEEN) and kind_of(edit) not in done:
            kinds.setdefault(kind_of(edit), edit)
    return sorted(kinds.values(), key=lambda edit: ("value" in edit, kind_of(edit)))


def control_of(page, edit):
    return page.locator(CONTROLS).nth([each["id"] for each in edits_on(page)].index(edit["id"]))


def decide(page, edit, reason):
    before = figures(page)
    if edit["id"] not in [each["id"] for each in edits_on(page)]:
        # An earlier choice has taken its figure off the page.
        return None
    control_of(page, edit).click()
    value = another(edit) if "value" in edit else None
    if edit.get("choices"):
        page.select_option("#edit-choice", value)
    elif value:
        page.fill("#edit-value", value)
    page.fill("#edit-reason", reason)
    page.locator("#edit-options button").first.click()
    page.wait_for_selector("dialog:not([open]), #edit-error:not(:empty)", state="attached")
    if words := page.text_content("#edit-error"):
        if "would mask it" not in words:
            # It needs another selection first, and says which.
            assert "Select one" in words, edit["title"]
            page.click("#edit-cancel")
            assert figures(page) == before
            return None
        page.get_by_role("button", name="Leave those").click()
    after = figures(page)
    page.evaluate("document.getElementById('news-close').click()")
    now = json.loads(control_of(page, edit).get_attribute("data-edit"))
    assert reason in page.inner_text("#decided"), edit["title"]
    assert not value or (now["value"], now["reason"]) == (value, reason)
    assert after != before or now["masks"], edit["title"]
    return before


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def done():
    return {title: set() for title in PAGES}


@pytest.mark.parametrize("example", EXAMPLES)
def test_every_kind_of_edit_goes_there_and_back(browser, done, tmp_path, example):
    folder, seeded, made = tmp_path / example, random.Random(27), []
    onlevel("init", folder, "--example", example)
    with served(folder) as server:
        page = open_page(browser, server, **OPENED.get(example, {}))
        for title in PAGES:
            go(page, title)
            assert page.evaluate("document.documentElement.scrollWidth") <= 1280
            taken = [edit["id"] for _, edit, _, _ in made]
            fresh = [edit for edit in edits_on(page) if edit["id"] not in taken]
            for edit in chosen(fresh, done[title], seeded):
                reason = f"Reason {len(made)}, of the kind {kind_of(edit)}"
                if before := decide(page, edit, reason):
                    made.append((title, edit, reason, before))
                    done[title].add(kind_of(edit))
        assert EXAMPLES[example] <= set().union(*done.values())

        page.click("#build")
        link = page.locator("#documents a", has_text=".html")
        link.wait_for(timeout=600_000)
        status, report = server.request(server.parts.path + link.get_attribute("href"))
        assert status == 200
        assert [reason for _, _, reason, _ in made if reason not in report] == []

        for title, edit, reason, before in reversed(made):
            go(page, title)
            page.locator("#decided tr", has_text=reason).get_by_role("button").click()
            page.locator("#edit-options button").click()
            assert figures(page) == before, edit["title"]
        page.wait_for_selector("#documents.old")
        assert page.complaints == []
