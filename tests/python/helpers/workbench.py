"""Runs onlevel serve as a user does, and speaks to it as its page does."""

import csv
import json
from contextlib import contextmanager
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

from command_line import start

SCREEN = {"width": 1280, "height": 720}


class Server:
    def __init__(self, folder):
        self.process = start("serve", folder, "--no-browser")
        line = self.process.stdout.readline()
        assert "http://127.0.0.1:" in line, line + self.process.stdout.read()
        self.address = line.split()[-1]
        self.parts = urlsplit(self.address)

    def request(self, path, body=None, **headers):
        connection = HTTPConnection(self.parts.netloc, timeout=120)
        headers = {"Origin": f"http://{self.parts.netloc}"} | headers
        connection.request("GET" if body is None else "POST", path, body, headers)
        response = connection.getresponse()
        return response.status, response.read().decode()

    def ask(self, action, status=200, **body):
        found, text = self.request(self.parts.path + action, json.dumps(body))
        assert found == status, text
        return json.loads(text)

    def decide(self, *rows, status=200, **more):
        view = self.ask("view")
        body = view["keys"] | {"revision": view["revision"], "rows": rows} | more
        return self.ask("decide", status, **body)


@contextmanager
def served(folder):
    """It ends by being killed, which must lose nothing."""
    server = Server(folder)
    try:
        yield server
    finally:
        server.process.kill()
        server.process.communicate()


def decisions(folder):
    with (folder / "decisions.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def open_page(browser, server, **keys):
    page = browser.new_page(viewport=SCREEN)
    page.set_default_timeout(90_000)
    page.complaints = []
    page.on("pageerror", lambda error: page.complaints.append(str(error)))
    page.goto(f"{server.address}#{urlencode(keys)}")
    settled(page)
    return page


def settled(page):
    """The headline, once nothing is being saved or drawn."""
    page.wait_for_selector("dialog", state="hidden")
    page.wait_for_selector("main[aria-busy=false]:not(.old)")
    return page.inner_text("#headline").partition("\n")[0]


def go(page, title):
    page.locator("#links").get_by_text(title).click()
    page.wait_for_selector(f"#links [aria-current]:text-is('{title}')")
    return settled(page)
