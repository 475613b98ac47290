"""Opens web reports in headless Chromium, and records whatever they should not do."""

from contextlib import contextmanager

import duckdb
from playwright.sync_api import sync_playwright

from onlevel.reports.filing import load_filing
from tools import required_tool

WIDE = {"width": 1360, "height": 850}
NARROW = {"width": 375, "height": 740}


def filing_in(warehouse, code, scenario="base"):
    with duckdb.connect(warehouse.folder / "onlevel.duckdb", read_only=True) as connection:
        return load_filing(connection, code, scenario)


@contextmanager
def chromium():
    path = required_tool("chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


@contextmanager
def opened(browser, path, viewport=WIDE):
    """Fails if the page asks for anything but itself, breaks its own policy or throws."""
    context = browser.new_context(viewport=viewport, offline=True)
    page = context.new_page()
    page.set_default_timeout(10_000)
    # A large page loads slowly beside other tests, and its speed is not what is tested.
    page.set_default_navigation_timeout(60_000)
    requests, complaints = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(str(error)))
    try:
        page.goto(path.as_uri())
        yield page
    finally:
        context.close()
    assert requests == [path.as_uri()]
    assert complaints == []
