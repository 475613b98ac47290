"""The page tells the truth while it is being worked in. Each test starts from the same files."""

import csv
import io
import os
import shutil
import signal
import sys
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from browser import chromium
from command_line import ENVIRONMENT, start, write_inputs
from small_filing import SmallFiling
from workbench import decisions, go, open_page, served, settled

expect.set_options(timeout=90_000)
# With a profit of 10%: (0.6 + 0.1) / 0.7 - 1 = 0, and half of the complement of 3%.
AS_GIVEN, WITH_MORE_PROFIT = "-1.9%", "+1.5%"
BI, PD = ({"segment": "cars", "coverage": code} for code in ("BI", "PD"))


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    """Two coverages of cars, and one of vans. PD has a profit provision of its own."""
    filing = SmallFiling("").for_all_coverages()
    del filing.inputs["filings"]
    for name in ("premiums", "losses", "counts"):
        rows = filing.inputs[name]
        rows += [row | other for other in (PD, {"segment": "vans"}) for row in rows]
    for row in filing.inputs["factors"] + filing.inputs["assumptions"]:
        row["segment"] = "*"
    filing.add("assumptions", scenario="base", assumption="profit_provision", value="0.05", **PD)
    given = write_inputs(tmp_path_factory.mktemp("given"), filing.inputs)
    folder = shutil.copytree(given, tmp_path_factory.mktemp("work") / "fleet")
    with served(folder) as server, chromium() as browser:
        yield given, folder, server, browser


@pytest.fixture
def folder(fleet):
    return fleet[1]


@pytest.fixture
def page(fleet):
    given, folder, server, browser = fleet
    (folder / "decisions.csv").unlink(missing_ok=True)
    shutil.copytree(given, folder, dirs_exist_ok=True)
    page = open_page(browser, server, page="assumptions", **BI)
    yield page
    page.close()
    assert page.complaints == []


def profit(page):
    return page.locator("button[aria-label^='Profit provision']")


def fill(page, control, value, reason=None, reach=None):
    control.click()
    page.fill("#edit-value", value)
    if reason:
        page.fill("#edit-reason", reason)
    if reach:
        page.select_option("#edit-reach", reach)
    page.press("#edit-value", "Enter")


def choose(page, label):
    page.locator("#edit-options").get_by_role("button", name=label, exact=True).click()
    return settled(page)


def pick(page, segment, coverage):
    value = page.locator(f"optgroup[label={segment}] option:text-is('{coverage}')")
    page.select_option("#pick-coverage", value.get_attribute("value"))
    page.wait_for_selector(f"#headline:has-text('{segment} · {coverage}')")
    return settled(page)


def enter(page, name, year):
    page.locator(f"""td[data-edit*='"id": "{name}    {year} ']""").first.click()
    page.click("#edit-cancel")


def paste(page, text):
    page.evaluate(
        """text => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text", text);
            const event = new ClipboardEvent("paste", { clipboardData, bubbles: true });
            document.activeElement.dispatchEvent(event);
        }""",
        text,
    )


@contextmanager
def held(page, action):
    """The server's answers wait until the block ends."""
    routes = []
    page.route(f"**/{action}", lambda route, _: routes.append(route))
    yield
    while not routes:
        page.wait_for_timeout(50)
    for route in routes:
        route.continue_()
    page.unroute(f"**/{action}")


def test_a_reopened_value_keeps_its_reason_and_history_has_the_one_it_replaced(page, folder):
    fill(page, profit(page), "8%", "The board's")
    settled(page)
    fill(page, profit(page), "10%")
    assert settled(page) == WITH_MORE_PROFIT
    assert [row["reason"] for row in decisions(folder)] == ["The board's"] * 2
    go(page, "History")
    assert page.locator("#history td:nth-child(2) > p:first-child").all_inner_texts() == [
        "Profit provision: 10%, was 8.0%",
        "Profit provision: 8%, was 5.0%",
    ]


def test_a_decision_for_a_segment_asks_about_a_narrower_row_and_is_withdrawn_whole(page):
    fill(page, profit(page), "10%", reach="segment")
    expect(page.locator("#edit-error")).to_contain_text("Profit provision: 0.05 (cars · PD)")
    assert choose(page, "Replace those too") == WITH_MORE_PROFIT
    expect(page.locator("#moved")).to_contain_text("+3.4 points")
    go(page, "History")
    assert page.locator("#history td:nth-child(2) > p:not(.quiet)").all_inner_texts() == [
        "Profit provision: 10%, was 5.0% in cars BI",
        "Profit provision, for cars · PD: 10%, was 0.05",
    ]
    go(page, "Assumptions")
    assert pick(page, "vans", "BI") == AS_GIVEN
    assert pick(page, "cars", "PD") == WITH_MORE_PROFIT
    profit(page).click()
    assert choose(page, "Withdraw for all of cars") == AS_GIVEN
    assert pick(page, "cars", "BI") == AS_GIVEN

    fill(page, profit(page), "10%", reach="filing")
    assert choose(page, "Leave those") == WITH_MORE_PROFIT
    assert [pick(page, "vans", "BI"), pick(page, "cars", "PD")] == [WITH_MORE_PROFIT, AS_GIVEN]


def test_a_masked_trend_says_so_where_it_was_typed(page):
    go(page, "Trend")
    fill(page, page.locator("button[aria-label^='Loss trend']"), "4%")
    assert settled(page) == AS_GIVEN
    expect(page.locator("#news")).to_contain_text("rojection factor")
    expect(page.locator("button[aria-label^='Loss trend']")).to_have_attribute("data-masked", "yes")
    assert "not enough to derive" in page.inner_text("#warnings")


def test_a_warning_is_not_news_again_when_its_figures_move(page):
    fill(page, profit(page), "60%")
    settled(page)
    expect(page.locator("#news [data-identity]").first).to_be_visible()
    before = page.locator("#warnings [data-identity]").all_text_contents()
    fill(page, profit(page), "61%")
    settled(page)
    after = page.locator("#warnings [data-identity]").all_text_contents()
    assert len(after) == len(before)
    assert after != before
    expect(page.locator("#news")).to_be_hidden()


def test_a_masked_decision_acts_once_its_mask_is_cleared(page):
    page.click("#more summary")
    fill(page, page.locator("button[aria-label^='Permissible loss ratio']"), "0.5")
    masked = settled(page)
    fill(page, profit(page), "10%")
    assert settled(page) == masked != WITH_MORE_PROFIT
    page.locator("#news").get_by_role("button", name="Clear that").click()
    assert choose(page, "Clear that") == WITH_MORE_PROFIT


def test_scenarios_lists_a_difference_that_does_not_move_the_indication(page):
    go(page, "Scenarios")
    fill(page, page.locator("#copy"), "other")
    page.wait_for_selector("#headline:has-text('other')")
    go(page, "Trend")
    fill(page, page.locator("button[aria-label^='Loss trend']"), "4%", "To see")
    settled(page)
    assert go(page, "Scenarios") == AS_GIVEN
    cells = page.locator("#differences tr").last.locator("th, td").all_inner_texts()
    assert cells == ["Loss trend", "\N{EN DASH}", "4.0%", "To see"]
    pick(page, "cars", "PD")
    assert "cars · BI differs from base" in page.inner_text("#main")


def test_a_changed_input_marks_the_figures_at_once_and_keeps_what_was_typed(page, folder):
    profit(page).click()
    page.fill("#edit-value", "10%")
    with held(page, "view"):
        losses = folder / "losses.csv"
        losses.write_text(losses.read_text().replace("600", "650"))
        page.wait_for_selector("#headline.old")
        assert page.inner_text("#working") == "Recalculating…"
    # (0.65 + 0.1) / 0.75 - 1 = 0, and then 0.75 / 0.7 - 1 = 7.1%, each with half of 3%.
    expect(page.locator("#headline:not(.old) #indication")).to_have_text("+1.5%")
    assert page.input_value("#edit-value") == "10%"
    assert choose(page, "Save") == "+5.1%"


def test_a_file_saved_just_before_a_decision_refuses_it_once_and_keeps_the_dialog(page, folder):
    with held(page, "decide"):
        fill(page, profit(page), "10%")
        expect(page.locator("#edit-saving")).to_be_visible()
        expect(page.locator("#edit-cancel")).to_be_disabled()
        for _ in range(2):
            page.keyboard.press("Escape")
        (folder / "notes.txt").write_text("Unrelated")
    expect(page.locator("dialog[open] #edit-error")).to_contain_text("nothing was saved")
    assert choose(page, "Save") == WITH_MORE_PROFIT


def test_exactly_the_files_that_are_read_are_followed(fleet):
    _, folder, server, _ = fleet
    seen = {}
    for name in ("output-2024/a.csv", "~a.csv", "output/a.csv", "~$a.xlsx", ".a", "Thumbs.db"):
        before, path = server.ask("state")["revision"], folder / name
        path.parent.mkdir(exist_ok=True)
        path.touch()
        seen[name] = server.ask("state")["revision"] != before
        path.unlink()
    assert [name for name in seen if seen[name]] == ["output-2024/a.csv", "~a.csv"]


def test_a_dialog_names_its_coverage_and_does_not_outlast_it(page, folder):
    pick(page, "cars", "PD")
    profit(page).click()
    expect(page.locator("#edit-subject")).to_have_text("cars · PD")
    page.go_back()
    settled(page)
    assert not (folder / "decisions.csv").exists()


def test_a_likely_slip_is_queried(page, folder):
    fill(page, profit(page), "10")
    expect(page.locator("#edit-error")).to_contain_text("10 means 1,000.0%. Did you mean 10%?")
    assert choose(page, "Save 10%") == WITH_MORE_PROFIT
    go(page, "Trend")
    fill(page, page.locator("button[aria-label^='Loss trend']"), "0.5")
    choose(page, "Save 50.0%")
    assert [row["value"] for row in decisions(folder)] == ["10%", "0.5"]


def test_undo_and_redo_say_what_they_will_do_also_from_another_coverage(page):
    fill(page, profit(page), "10%", "The board's")
    settled(page)
    pick(page, "cars", "PD")
    for action, indication in (("undo", AS_GIVEN), ("redo", WITH_MORE_PROFIT), ("undo", AS_GIVEN)):
        expect(page.locator(f"#{action}")).to_contain_text("Profit provision: 10% (cars · BI)")
        page.click(f"#{action}")
        settled(page)
        expect(page.locator(f"#{action}")).to_be_disabled()
        assert pick(page, "cars", "BI") == indication
    fill(page, profit(page), "7%")
    settled(page)
    expect(page.locator("#redo")).to_be_disabled()


def test_values_are_typed_down_a_column_without_waiting_or_pasted_as_one_decision(page, folder):
    enter(page, "loss_development_factor", 2021)
    page.keyboard.type("1.25\n1.5\n")
    # (750 + 900) / 2,000 = 82.5%, and (0.825 + 0.1) / 0.75 - 1 = 23.3%.
    expect(page.locator("#indication")).to_have_text("+13.2%")
    settled(page)
    assert [(row["year"], row["value"]) for row in decisions(folder)] == [
        ("2021", "1.25"),
        ("2022", "1.5"),
    ]
    enter(page, "loss_development_factor", 2021)
    paste(page, "1\r\n1\r\n1\r\n")
    expect(page.locator("#notice")).to_contain_text("Nothing was pasted")
    paste(page, "1\r\n1\r\n")
    assert choose(page, "Save") == AS_GIVEN
    page.click("#undo")
    assert settled(page) == "+13.2%"
    enter(page, "loss_development_factor", 2021)
    page.keyboard.type("1x\n")
    expect(page.locator("dialog[open] #edit-error")).to_contain_text("1x")


def test_the_headline_opens_its_trail(page):
    page.click("#indication")
    expect(page.locator("#trail-title")).to_contain_text(AS_GIVEN)


def test_broken_inputs_show_no_figure_and_leave_the_pages_open(page, folder):
    fill(page, profit(page), "10%")
    settled(page)
    losses = folder / "losses.csv"
    sound = losses.read_text()
    losses.write_text(sound.replace("600", "much", 1))
    expect(page.locator("#errors")).to_contain_text("losses.csv line 2")
    assert go(page, "History") == ""
    assert "Profit provision: 10%" in page.inner_text("#history")
    go(page, "Trend")
    losses.write_text(sound)
    expect(page.locator("#indication")).to_have_text(WITH_MORE_PROFIT)
    assert page.inner_text("h1") == "Trend"


def test_a_locked_file_refuses_and_loses_nothing(page, folder):
    for lock in ("~$decisions.csv", ".~lock.decisions.csv#"):
        (folder / lock).touch()
        fill(page, profit(page), "10%", "The board's")
        expect(page.locator("#edit-error")).to_contain_text("Excel")
        (folder / lock).unlink()
        assert choose(page, "Save") == WITH_MORE_PROFIT
    assert [row["reason"] for row in decisions(folder)] == ["The board's"] * 2


@pytest.mark.parametrize(("delimiter", "point"), [(",", "."), (";", ",")])
def test_a_file_that_a_spreadsheet_saved_again_is_added_to(page, folder, delimiter, point):
    fill(page, profit(page), "0.075", "Déjà vu")
    settled(page)
    [row] = decisions(folder)
    row |= {"value": f"0{point}1", "indication_before": f"-1{point}90%"}
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([row, row.values(), [""] * len(row)])
    (folder / "decisions.csv").write_bytes(text.getvalue().encode("cp1252"))
    expect(page.locator("#indication")).to_have_text(WITH_MORE_PROFIT)
    settled(page)
    fill(page, page.locator("button[aria-label^='Fixed expense:']"), "0.135")
    # (0.6 + 0.135) / 0.7 - 1 = 5%.
    assert settled(page) == "+4.0%"
    assert "Déjà vu" in page.inner_text("#decided")
    for indication in (WITH_MORE_PROFIT, AS_GIVEN):
        page.click("#undo")
        assert settled(page) == indication


def test_it_opens_without_its_last_slash(page, fleet):
    page.goto(fleet[2].address.rstrip("/"))
    assert settled(page) == AS_GIVEN


def test_it_opens_while_the_command_of_a_browser_blocks(fleet, tmp_path):
    given, _, _, browser = fleet
    waits = f'{sys.executable} -c "import time; time.sleep(120)" %s'
    folder = shutil.copytree(given, tmp_path / "fleet")
    process = start("serve", folder, env=ENVIRONMENT | {"BROWSER": waits}, start_new_session=True)
    try:
        page = browser.new_page()
        page.goto(process.stdout.readline().split()[-1], timeout=60_000)
        assert settled(page) == AS_GIVEN
    finally:
        os.killpg(process.pid, signal.SIGKILL)
        process.communicate()
