"""The workbench's addresses, and the guard in front of them."""

import json
import secrets
from collections.abc import Callable

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import (
    FileResponse,
    HTMLResponse,
    JSONResponse,
    PlainTextResponse,
    RedirectResponse,
    Response,
)
from starlette.routing import Route

from onlevel.errors import OnlevelError
from onlevel.reports.web import page as report
from onlevel.workbench import pages
from onlevel.workbench.actions import NAMES, Actions, Asked
from onlevel.workbench.queries import QueryError
from onlevel.workbench.session import OvertakenError, Session
from onlevel.workbench.wording import worded

MOST_BYTES = 256 * 1024
DOCUMENTS = "documents/"
SCRIPTS = ("page.js", "dialog.js", "cells.js", "polling.js")
HEADERS = {
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def application(session: Session, token: str, port: int) -> Starlette:
    actions, hosts = Actions(session), {f"127.0.0.1:{port}", f"localhost:{port}"}

    async def answer(request: Request) -> Response:
        host, origin = request.headers.get("host"), request.headers.get("origin")
        given, slash, action = request.path_params["path"].partition("/")
        is_own = origin == f"http://{host}" or (origin is None and request.method != "POST")
        if (
            host not in hosts
            or not is_own
            or not secrets.compare_digest(given.encode(), token.encode())
        ):
            return PlainTextResponse("Use the address that onlevel serve printed.", 403, HEADERS)
        if request.method != "POST":
            if not action:
                return _shell() if slash else RedirectResponse(f"/{token}/", headers=HEADERS)
            name = action.removeprefix(DOCUMENTS)
            if name != action and (path := actions.job.path_of(name)) and path.is_file():
                return FileResponse(path, headers=HEADERS)
        if request.method != "POST" or action not in NAMES:
            return PlainTextResponse("There is no such page.", 404, HEADERS)
        body = b""
        async for chunk in request.stream():
            if len(body := body + chunk) > MOST_BYTES:
                return JSONResponse({"error": "That is too long."}, 413, HEADERS)
        return await run_in_threadpool(_act, getattr(actions, action), body)

    return Starlette(routes=[Route("/{path:path}", answer, methods=["GET", "POST"])])


def _act(handler: Callable[[Asked], Asked], body: bytes) -> Response:
    try:
        return JSONResponse(handler(dict(json.loads(body))), headers=HEADERS)
    except OvertakenError as error:
        return JSONResponse({"error": str(error)}, 409, HEADERS)
    except QueryError as error:
        return JSONResponse({"error": str(error), "query": error.query}, 422, HEADERS)
    except (OnlevelError, OSError) as error:
        return JSONResponse({"error": worded(str(error))}, 422, HEADERS)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        return JSONResponse({"error": f"The request failed: {error!r}"}, 400, HEADERS)


def _shell() -> Response:
    own = sorted(pages.ASSETS.glob("*.css"), key=lambda path: (path.stem != "workbench", path))
    style = report.joined([report.ASSETS / "page.css", report.ASSETS / "trail.css", *own])
    script = report.joined(
        [
            report.ASSETS / "grid.js",
            report.ASSETS / "trail.js",
            *(pages.ASSETS / n for n in SCRIPTS),
        ]
    )
    policy = (
        f"{report.policy(style, script)}; connect-src 'self'; img-src data:; frame-ancestors 'none'"
    )
    page = pages.environment().get_template("shell.html").render(style=style, script=script)
    return HTMLResponse(page, headers=HEADERS | {"Content-Security-Policy": policy})
