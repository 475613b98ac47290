"""Runs onlevel serve as a user does, and speaks to it as its page does."""

import json
from contextlib import contextmanager
from http.client import HTTPConnection
from urllib.parse import urlsplit

from command_line import start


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
