"""The workbench's addresses, and the guard in front of them. No request names a file."""

import json
import secrets
from collections import OrderedDict
from collections.abc import Callable
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import Route

from onlevel.errors import OnlevelError
from onlevel.reports.filing import records_of, scenarios
from onlevel.reports.web import page as report
from onlevel.reports.web.steps import Steps
from onlevel.workbench import pages
from onlevel.workbench.decisions import Row, history
from onlevel.workbench.documents import Job
from onlevel.workbench.session import OvertakenError, Scope, Session

Asked = dict[str, Any]

MOST_BYTES = 256 * 1024
LONGEST_TEXT = 1000
VIEWS_KEPT = 8
ROW_KEYS = ("name", "value", "territory", "year", "age_months", "variable", "level")
HEADERS = {
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Actions:
    def __init__(self, session: Session) -> None:
        self._session, self._job = session, Job(session.folder, session.memory_limit)
        self._trails: OrderedDict[str, Steps | None] = OrderedDict()

    def state(self, _: Asked) -> Asked:
        return {"revision": self._session.revision(), "job": self._job.state}

    def view(self, asked: Asked) -> Asked:
        with self._session.lock:
            state, steps = pages.render(self._session, {k: _text(v) for k, v in asked.items()})
            self._trails[name := secrets.token_hex(8)] = steps
            if len(self._trails) > VIEWS_KEPT:
                self._trails.popitem(last=False)
        return state | {"view": name}

    def trails(self, asked: Asked) -> Asked:
        with self._session.lock:
            if steps := self._trails.get(_text(asked["view"])):
                return steps.data()
        raise OvertakenError("The page was out of date. Select the figure again.")

    def decide(self, asked: Asked) -> Asked:
        scope = _scope(asked)
        shared = scope._asdict() | {"reason": _text(asked.get("reason", ""))}
        rows = [
            {key: _text(row.get(key, "")) for key in ROW_KEYS} | shared for row in asked["rows"]
        ]
        if not rows:
            raise OnlevelError("There is nothing to save.")
        return self._saved(scope, self._session.decide(scope, rows, asked["revision"]))

    def scenario(self, asked: Asked) -> Asked:
        scope, name = _scope(asked), _text(asked["name"])
        with self._session.lock:
            self._session.refresh()
            taken = scenarios(self._session.connection).get(scope.filing, [])
            if name.casefold() in ("", *map(str.casefold, taken)):
                raise OnlevelError("Give a name that no scenario has yet.")
            first = {"name": "scenario", "value": scope.scenario, "segment": "*", "coverage": "*"}
            rows = [first | {"reason": _text(asked.get("reason", ""))}, *self._own_rows(scope)]
            rows = [row | {"scenario": name} for row in rows]
            return self._saved(scope, self._session.decide(scope, rows, asked["revision"]))

    def undo(self, asked: Asked) -> Asked:
        scope = _scope(asked)
        return self._saved(scope, self._session.undo(scope, asked["revision"]))

    def _saved(self, scope: Scope, indication: str) -> Asked:
        """The header's two figures change together, ahead of the page."""
        changes = history(self._session.folder)
        return {"indication": indication, "moved": pages.last_change(scope, changes, indication)}

    def build(self, asked: Asked) -> Asked:
        self._job.start(_scope(asked), self._session.revision())
        return self.state(asked)

    def _own_rows(self, scope: Scope) -> list[Row]:
        """Every scenario has those of base already."""
        query = """
            select
                segment, coverage, territory, year, age_months, name, typed as value, reason,
                nullif(variable, '*') as variable, nullif(level, '*') as level
            from onlevel_working.int_selection_rows
            where filing = ? and scenario = ? and scenario != 'base' order by given_in, line
        """
        rows = records_of(self._session.connection, query, *scope[:2])
        return [{key: cell or "" for key, cell in row.items()} for row in rows]


def application(session: Session, token: str, port: int) -> Starlette:
    actions, hosts = Actions(session), {f"127.0.0.1:{port}", f"localhost:{port}"}
    names = ("state", "view", "trails", "decide", "scenario", "undo", "build")
    handlers: dict[str, Callable[[Asked], Asked]] = {name: getattr(actions, name) for name in names}

    async def answer(request: Request) -> Response:
        host, origin = request.headers.get("host"), request.headers.get("origin")
        given, _, action = request.path_params["path"].partition("/")
        is_own = origin == f"http://{host}" or (origin is None and request.method != "POST")
        if (
            host not in hosts
            or not is_own
            or not secrets.compare_digest(given.encode(), token.encode())
        ):
            return PlainTextResponse("Use the address that onlevel serve printed.", 403, HEADERS)
        if request.method != "POST" and not action:
            return _shell()
        if request.method != "POST" or action not in handlers:
            return PlainTextResponse("There is no such page.", 404, HEADERS)
        body = b""
        async for chunk in request.stream():
            if len(body := body + chunk) > MOST_BYTES:
                return JSONResponse({"error": "That is too long."}, 413, HEADERS)
        return await run_in_threadpool(_act, handlers[action], body)

    return Starlette(routes=[Route("/{path:path}", answer, methods=["GET", "POST"])])


def _act(handler: Callable[[Asked], Asked], body: bytes) -> Response:
    try:
        return JSONResponse(handler(dict(json.loads(body))), headers=HEADERS)
    except OvertakenError as error:
        return JSONResponse({"error": str(error)}, 409, HEADERS)
    except (OnlevelError, OSError) as error:
        return JSONResponse({"error": str(error)}, 422, HEADERS)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        return JSONResponse({"error": f"The request failed: {error!r}"}, 400, HEADERS)


def _shell() -> Response:
    style = report.joined(
        [
            *(report.ASSETS / n for n in ("page.css", "trail.css")),
            *sorted(pages.ASSETS.glob("*.css"), key=lambda path: path.stem != "workbench"),
        ]
    )
    script = report.joined(
        [*(report.ASSETS / n for n in ("grid.js", "trail.js")), pages.ASSETS / "workbench.js"]
    )
    policy = (
        f"{report.policy(style, script)}; connect-src 'self'; img-src data:; frame-ancestors 'none'"
    )
    page = pages.environment().get_template("shell.html").render(style=style, script=script)
    return HTMLResponse(page, headers=HEADERS | {"Content-Security-Policy": policy})


def _scope(asked: Asked) -> Scope:
    return Scope(*(_text(asked.get(key, "")) for key in Scope._fields))


def _text(value: object) -> str:
    """On one line, so that a row of decisions.csv is a line of it."""
    if not isinstance(value, str) or len(value) > LONGEST_TEXT:
        raise OnlevelError(f"Give text of at most {LONGEST_TEXT:,} characters.")
    return " ".join("".join(c if c.isprintable() else " " for c in value).split())
