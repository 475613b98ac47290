"""The workbench: a local web application on the plan."""

import secrets
import socket
import webbrowser
from contextlib import suppress
from pathlib import Path
from threading import Thread

import uvicorn

from onlevel.commands.display import Display
from onlevel.errors import OnlevelError
from onlevel.workbench.server import application
from onlevel.workbench.session import open_session

LOOPBACK = "127.0.0.1"


def serve_folder(folder: Path, port: int, *, opens_browser: bool, memory_limit: str | None) -> None:
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        raise OnlevelError(f"Port {port} cannot be used. Give another --port, or none.") from error
    display, token = Display(), secrets.token_urlsafe(24)
    port = listener.getsockname()[1]
    address = f"http://{LOOPBACK}:{port}/{token}/"
    with listener, open_session(folder.resolve(), memory_limit, display) as session:
        with display.working():
            session.refresh()
        print(f"The workbench is at {address}\nPress Ctrl+C to stop it.", flush=True)
        if opens_browser:
            # Some browsers' commands do not return until they are closed.
            Thread(target=webbrowser.open, args=[address], daemon=True).start()
        # The log of requests would hold the token.
        config = uvicorn.Config(
            application(session, token, port), log_level="error", access_log=False
        )
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])
