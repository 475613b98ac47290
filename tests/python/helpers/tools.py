"""Programs that some tests need, and that pip does not install."""

import os
import shutil

import pytest

OTHER_NAMES = {"chromium": ("chromium-browser", "google-chrome"), "soffice": ("libreoffice",)}


def missing(what: str) -> None:
    """Skip, except under .ci/run, which installs everything."""
    if os.environ.get("ONLEVEL_REQUIRE_TOOLS"):
        pytest.fail(f"{what} is not installed")
    pytest.skip(f"{what} is not installed")


def required_tool(name: str) -> str:
    path = next(filter(None, map(shutil.which, (name, *OTHER_NAMES.get(name, ())))), None)
    if path is None:
        missing(name)
    return path
