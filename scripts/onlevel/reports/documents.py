"""Draws every document of a built database, under names that are safe on any system."""

import hashlib
import re
from pathlib import Path

from onlevel.output.database import Connection
from onlevel.reports.filing import load_filing, scenarios
from onlevel.reports.pdf import write_pdf
from onlevel.reports.web import write_web
from onlevel.reports.workbook import write_workbook

WRITERS = {"pdf": write_pdf, "xlsx": write_workbook, "html": write_web}
DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com[0-9]|lpt[0-9])(\..*)?")
LONGEST_NAME = 40


def file_stem(filing: str, scenario: str) -> str:
    """No two filings or scenarios share one, since a code's own `--` is replaced."""
    return _safe(filing) if scenario == "base" else f"{_safe(filing)}--{_safe(scenario)}"


def draw(connection: Connection, folder: Path, code: str, scenario: str = "base") -> list[Path]:
    filing = load_filing(connection, code, scenario)
    paths = [folder / f"{file_stem(code, scenario)}.{suffix}" for suffix in WRITERS]
    for path, write in zip(paths, WRITERS.values(), strict=True):
        write(filing, path)
    return paths


def draw_all(connection: Connection, folder: Path) -> list[Path]:
    """The base scenario of each filing."""
    return [path for code in scenarios(connection) for path in draw(connection, folder, code)]


def _safe(code: str) -> str:
    name = re.sub(r"[^\w .-]|\.\.+|--+", "_", code).strip(" .-")[:LONGEST_NAME]
    if name == code and not DEVICE.fullmatch(name):
        return name
    # The digest keeps apart two codes that differ only in what was replaced.
    return f"{name.replace('.', '_')}_{hashlib.sha256(code.encode()).hexdigest()[:8]}"
