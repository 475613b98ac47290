"""A whole review in Chromium, and what the server refuses."""

import shutil
from collections import Counter

import pytest
from playwright.sync_api import expect

from browser import chromium
from command_line import hashes, onlevel, query, write_inputs
from onlevel.api import build
from small_filing import SmallFiling
from workbench import decisions, go, open_page, served, settled

REASON = '=1+1 <b>One</b> large claim, "é"'


def test_a_whole_review_equals_a_build_from_nothing(tmp_path):
    folder = tmp_path / "review"
    onlevel("init", folder, "--example", "wm_appendix_a")
    own = hashes(folder)
    with chromium() as browser:
        with served(folder) as server:
            page = open_page(browser, server)
            seen = [settled(page)]
            go(page, "Development")
            page.locator("td[data-edit*='Exclude it']").nth(4).click()
            page.keyboard.type(REASON)
            page.keyboard.press("Enter")
            seen.append(settled(page))
            expect(page.locator("td[data-excluded]")).to_have_count(1)
            assert REASON in page.inner_text("main")

            # From that link to the last row, and up to the average of the latest 3.
            for key in ("Control+End", "Home", "ArrowUp", "ArrowUp", "ArrowUp", "Enter"):
                page.keyboard.press(key)
            expect(page.locator("#edit-title")).to_contain_text("Latest 3")
            page.get_by_text("Select at all ages").click()
            seen.append(settled(page))
            page.locator("td[data-step]:not([data-edit])").first.click()
            expect(page.locator("#trail-source")).to_contain_text("triangles.csv line")

            go(page, "Trend")
            page.locator("td[data-edit*='Select this fit']").first.click()
            page.get_by_role("button", name="Select this fit", exact=True).click()
            seen.append(settled(page))

            go(page, "Scenarios")
            page.click("#copy")
            page.keyboard.type("lean")
            page.keyboard.press("Enter")
            page.wait_for_selector("#headline:has-text('lean')")
            assert settled(page) == seen[-1]
            go(page, "Assumptions")
            for value in ("1%", "2%"):
                page.locator("main").get_by_role("button", name="Profit provision").click()
                page.keyboard.type("500%")
                page.keyboard.press("Enter")
                expect(page.locator("#edit-error")).to_contain_text("no room", timeout=40_000)
                page.fill("#edit-value", value)
                page.keyboard.press("Enter")
                seen.append(settled(page))
            page.click("#undo")
            assert settled(page) == seen[-2]
            go(page, "Scenarios")
            expect(page.locator("main svg")).to_have_count(1)
            assert len(set(seen[2:])) == len(seen[2:])
            assert page.complaints == []

        with served(folder) as server:
            page = open_page(browser, server)
            assert settled(page) == seen[3]
            go(page, "History")
            expect(page.locator("tr.undone")).to_have_count(1)
            page.click("#build")
            expect(page.locator("#job")).to_contain_text("wm_appendix_a.pdf", timeout=120_000)

    assert {name: digest for name, digest in hashes(folder).items() if name in own} == own
    assert all(row["decided_at"] and row["decided_by"] for row in decisions(folder))
    assert "500%" not in [row["value"] for row in decisions(folder)]
    assert "One&lt;/b&gt; large claim" in (folder / "output" / "wm_appendix_a.html").read_text(
        "utf-8"
    )
    copy = shutil.copytree(folder, tmp_path / "copy", ignore=shutil.ignore_patterns(".*", "output"))
    fresh = build(copy)
    assert Counter(query(folder, "from exhibit_cells")) == Counter(
        fresh.marts["exhibit_cells"].fetchall()
    )
    changes = {
        r["scenario"]: f"{r['credibility_weighted_change']:+.1%}" for r in fresh.rows("indications")
    }
    assert (changes["base"], changes["lean"]) == (seen[3], seen[-2])


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    inputs = SmallFiling("").inputs
    del inputs["filings"]
    folder = write_inputs(tmp_path_factory.mktemp("small"), inputs)
    with served(folder) as server:
        yield folder, server


def test_a_decision_overrides_a_row_and_says_so_until_it_is_withdrawn(small):
    folder, server = small
    # (0.6 + 0.1) / 0.7 - 1 = 0, and half of the complement of 3%.
    assert server.decide({"name": "profit_provision", "value": "10%"})["indication"] == "+1.5%"
    assert (
        "which overrides 0.05 in assumptions.csv line"
        in server.ask("view", page="assumptions")["main"]
    )
    assert "Withdraw the decision" in server.ask("view")["main"]
    assert server.decide({"name": "profit_provision", "value": ""})["indication"] == "-1.9%"
    assert [row["filing"] for row in decisions(folder)] == ["", ""]


def test_an_undo_shows_its_own_movement_before_the_page_follows(small):
    _, server = small
    server.decide({"name": "profit_provision", "value": "10%"})
    with chromium() as browser:
        page = open_page(browser, server)
        expect(page.locator("#moved")).to_have_text("Last change: +3.4 points, from -1.9%")
        page.route("**/view", lambda route: route.abort())
        page.click("#undo")
        expect(page.locator("#indication")).to_have_text("-1.9%", timeout=40_000)
        assert page.inner_text("#moved") == "Last change: -3.4 points, from +1.5%"


def test_a_last_change_is_not_shown_beside_a_figure_that_it_did_not_give(small):
    folder, server = small
    assert server.decide({"name": "profit_provision", "value": "10%"})["moved"].startswith("Last")
    losses = folder / "losses.csv"
    before = losses.read_bytes()
    losses.write_bytes(before.replace(b"600", b"650"))
    assert "Last change" not in server.ask("view")["headline"]
    losses.write_bytes(before)
    view = server.ask("view")
    assert "Last change: +3.4 points" in view["headline"]
    server.ask("undo", **view["keys"], revision=view["revision"])


def test_nothing_is_saved_over_another_tab_or_a_locked_file(small):
    folder, server = small
    row, old = {"name": "fixed_expense", "value": "0.1"}, server.ask("state")["revision"]
    server.decide(row)
    saved = decisions(folder)
    assert "another tab" in server.decide(row, revision=old, status=409)["error"]
    assert "lots" in server.decide(row | {"value": "lots"}, status=422)["error"]
    (folder / "~$decisions.csv").touch()
    assert "Excel" in server.decide(row, status=422)["error"]
    (folder / "~$decisions.csv").unlink()
    assert decisions(folder) == saved
    assert "-1.9%" in server.ask("view")["headline"]


def test_the_page_follows_the_files_and_their_errors(small):
    folder, server = small
    path = folder / "losses.csv"
    sound = path.read_text()
    path.write_text(sound.replace("600", "much", 1))
    assert "losses.csv line 2" in server.ask("view")["errors"][0]
    path.write_text(sound.replace("600", "650"))
    assert "+1.5%" in server.ask("view")["headline"]
    path.write_text(sound)


def test_only_its_own_page_is_answered(small):
    _, server = small
    path = server.parts.path
    assert server.request(path)[0] == 200
    assert server.request("/")[0] == server.request("/wrong/view", "{}")[0] == 403
    assert server.request(path, Host="example.org")[0] == 403
    assert server.request(f"{path}state", "{}", Origin="http://example.org")[0] == 403
    assert server.request(f"{path}../losses.csv")[0] == 404
    assert server.request(f"{path}state", "[" * 300_000)[0] == 413
