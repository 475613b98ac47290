"""Draws every document of a built database, under names that are safe on any system."""

import gc
import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from threading import Lock

import duckdb

from onlevel.reports.filing import load_filing
from onlevel.reports.pdf import write_manuscript, write_pdf
from onlevel.reports.web import write_web
from onlevel.reports.workbook import write_workbook

WRITERS = {"pdf": write_pdf, "xlsx": write_workbook, "html": write_web}
DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com[0-9]|lpt[0-9])(\..*)?")
LONGEST_NAME = 40
# A filing with more is split into volumes of whole segments.
FIGURES_IN_A_VOLUME = 60_000
VOLUMES_AT_ONCE = min(2, os.cpu_count() or 1)
# Typesetting takes the most memory, so one volume waits for another.
TYPESETTER = Lock()


@dataclass(frozen=True)
class Order:
    """What to draw. It is plain JSON."""

    database: str
    folder: str
    filing: str
    scenario: str = "base"
    for_filing: bool = False
    paragraphs: str = ""
    # Of a volume: its segments, its number, and how many there are.
    segments: list[str] = field(default_factory=list)
    volume: int = 0
    volumes: int = 0

    @property
    def stem(self) -> str:
        stem = file_stem(self.filing, self.scenario) + ".for-filing" * self.for_filing
        return stem + (f".volume-{self.volume:0{len(str(self.volumes))}}" if self.volume else "")


@dataclass
class Drawn:
    names: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)

    def add(self, other: "Drawn") -> None:
        self.names += other.names
        self.warnings += other.warnings
        self.failures += other.failures


def file_stem(filing: str, scenario: str) -> str:
    """No two filings or scenarios share one, since a code's own `--` is replaced."""
    return _safe(filing) if scenario == "base" else f"{_safe(filing)}--{_safe(scenario)}"


def draw(orders: list[Order]) -> Drawn:
    """A document that fails costs only itself."""
    drawn = Drawn()
    for order in orders:
        volumes = _volumes(order)
        with ThreadPoolExecutor(VOLUMES_AT_ONCE) as pool:
            for part in pool.map(_draw_apart, volumes) if volumes[1:] else [_draw(order)]:
                drawn.add(part)
    return drawn


def _volumes(order: Order) -> list[Order]:
    query = """
        select segment, count(*) from main.exhibit_cells where filing = ? and scenario = ?
        group by segment
        order by regexp_replace(segment, '[0-9]+$', ''), length(segment), segment
    """
    with duckdb.connect(order.database, read_only=True) as connection:
        sizes = connection.execute(query, [order.filing, order.scenario]).fetchall()
    groups: list[list[str]] = []
    held = 0
    for segment, size in sizes:
        if not groups or held + size > FIGURES_IN_A_VOLUME:
            groups.append([])
            held = 0
        groups[-1].append(segment)
        held += size
    return [
        replace(order, segments=segments, volume=number, volumes=len(groups))
        for number, segments in enumerate(groups, start=1)
    ]


def _draw(order: Order) -> Drawn:
    part = {"segment": order.segments} if order.segments else {}
    with duckdb.connect(order.database, read_only=True) as connection:
        filing = load_filing(connection, order.filing, order.scenario, part=part)
    if order.volume:
        names = ", ".join(filing.label("segment", segment) for segment in order.segments[:8])
        more = ", and others" * bool(order.segments[8:])
        filing.volume = f"{order.volume} of {order.volumes}: {names}{more}"
    if order.for_filing:
        filing.keep_what_is_filed(order.paragraphs)
    drawn = Drawn()
    for suffix in ("pdf", "xlsx") if order.for_filing else WRITERS:
        path = Path(order.folder, f"{order.stem}.{suffix}")
        write = write_manuscript if order.volume and suffix == "pdf" else WRITERS[suffix]
        try:
            write(filing, path)
            drawn.names.append(path.name)
        except OSError:
            raise
        except Exception as error:
            path.unlink(missing_ok=True)
            cause = " ".join(f"{type(error).__name__}: {error}".split())[:300]
            drawn.failures.append(f"{path.name} could not be drawn. {cause}")
    drawn.warnings += filter(None, [filing.cache.get("warning")])
    return drawn


def _draw_apart(order: Order) -> Drawn:
    """In processes of their own, which give all their memory back."""
    printed, cause = _run(__name__, given=json.dumps(asdict(order)))
    if cause:
        for suffix in WRITERS:
            Path(order.folder, f"{order.stem}.{suffix}").unlink(missing_ok=True)
        return Drawn(failures=[f"{order.stem} could not be drawn. {cause}"])
    drawn, pdf = Drawn(**json.loads(printed)), Path(order.folder, f"{order.stem}.pdf")
    if pdf.name in drawn.names:
        with TYPESETTER:
            _, cause = _run("onlevel.reports.pdf", str(pdf.absolute()))
        if cause:
            pdf.unlink()
            drawn.names.remove(pdf.name)
            drawn.failures.append(f"{pdf.name} could not be drawn. {cause}")
    return drawn


def _run(module: str, *arguments: str, given: str = "") -> tuple[bytes, str | None]:
    """What it printed, and why it failed if it did."""
    command = [sys.executable, "-P", "-m", module, *arguments]
    process = subprocess.run(command, input=given.encode(), capture_output=True, check=False)
    lines = process.stderr.decode(errors="replace").strip().splitlines()
    cause = lines[-1] if lines else "It was stopped, perhaps for lack of memory."
    return process.stdout, cause if process.returncode else None


def _safe(code: str) -> str:
    name = re.sub(r"[^\w .-]|\.\.+|--+", "_", code).strip(" .-")[:LONGEST_NAME]
    if name == code and not DEVICE.fullmatch(name):
        return name
    # The digest keeps apart two codes that differ only in what was replaced.
    return f"{name.replace('.', '_')}_{hashlib.sha256(code.encode()).hexdigest()[:8]}"


if __name__ == "__main__":
    # Nearly all that is made here is kept to the end, so looking for garbage only takes time.
    gc.disable()
    print(json.dumps(asdict(_draw(Order(**json.load(sys.stdin))))))
