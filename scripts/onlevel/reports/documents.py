"""Has every document of a built database drawn, under names that are safe on any system.

The drawing is done in other processes, since the libraries for charts and type can end theirs
without an exception, and since a process gives all its memory back.
"""

import hashlib
import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from threading import Lock
from typing import Any

import duckdb

# Starts each line in which the drawer tells of a document, since a library may print too.
TOLD = "drawn: "
MEMORY_ADVICE = (
    "Close other programs, or lift any limit on address space (ulimit -v), and run onlevel report."
)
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
    is_stale: bool = False
    rate_pages: bool = False

    @property
    def stem(self) -> str:
        kind = ".rate-pages" if self.rate_pages else ".for-filing" * self.for_filing
        stem = file_stem(self.filing, self.scenario) + kind
        return stem + (f".volume-{self.volume:0{len(str(self.volumes))}}" if self.volume else "")

    @property
    def names(self) -> list[str]:
        suffixes = ("pdf", "xlsx") if self.for_filing else ("pdf", "xlsx", "html")
        return [f"{self.stem}.{suffix}" for suffix in suffixes[: 1 if self.rate_pages else None]]

    def covers(self, name: str) -> bool:
        """Whether the file is one of its documents, however many volumes it once had."""
        name = re.sub(r"\.exhibit(-[0-9]+){3}\.csv$", ".pdf", name)
        return re.sub(r"\.volume-[0-9]+(?=\.\w+$)", "", name) in self.names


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
    drawn, split = Drawn(), [(order, _volumes(order)) for order in orders]
    drawn.add(_draw_apart([order for order, volumes in split if not volumes[1:]]))
    batches = [[volume] for _, volumes in split if volumes[1:] for volume in volumes]
    with ThreadPoolExecutor(VOLUMES_AT_ONCE) as pool:
        for part in pool.map(_draw_apart, batches):
            drawn.add(part)
    return drawn


def _volumes(order: Order) -> list[Order]:
    if order.rate_pages:
        return [order]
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


def _draw_apart(orders: list[Order]) -> Drawn:
    """One process draws them all. If it dies, another goes on from the next document."""
    drawn = Drawn()
    waiting = [(order, name) for order in orders for name in order.names]
    while waiting:
        # A drawer that outlives a killed command must not write among the next command's files.
        with tempfile.TemporaryDirectory(
            dir=waiting[0][0].folder, ignore_cleanup_errors=True
        ) as desk:
            jobs = [(asdict(order), name) for order, name in waiting]
            printed, cause = _run("onlevel.reports.drawer", desk, given=json.dumps(jobs))
            lines = (line.partition(TOLD)[2] for line in printed.splitlines())
            outcomes = [json.loads(line) for line in lines if line] + [{"cause": cause}]
            for (order, name), outcome in zip(waiting, outcomes, strict=False):
                drawn.add(_collected(order, Path(desk, name), outcome))
        del waiting[: len(outcomes)]
    return drawn


def _collected(order: Order, path: Path, outcome: dict[str, Any]) -> Drawn:
    if code := int(outcome.get("errno", 0)):
        raise OSError(code, os.strerror(code), path.name)
    cause = outcome.get("cause")
    if cause is None and order.volume and path.suffix == ".pdf":
        with TYPESETTER:
            cause = _run("onlevel.reports.pdf", str(path.absolute()))[1] or None
    if cause is not None:
        return Drawn(failures=[f"{path.name} could not be drawn. {cause}"])
    # Two documents may name the same long table.
    beside = [name for name in outcome.get("beside", []) if path.with_name(name).exists()]
    for name in (path.name, *beside):
        path.with_name(name).replace(Path(order.folder, name))
    return Drawn([path.name, *beside], [outcome["warning"]] if "warning" in outcome else [])


def _run(module: str, *arguments: str, given: str = "") -> tuple[str, str]:
    """What it printed, and why it failed if it did."""
    try:
        process = subprocess.run(
            [sys.executable, "-P", "-m", module, *arguments],
            input=given.encode(),
            capture_output=True,
            check=False,
            # A notebook may have found this package by a path of its own.
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )
    except OSError as error:
        return "", f"Python could not be started: {error.strerror}."
    cause = _cause(process.stderr.decode(errors="replace")) if process.returncode else ""
    return process.stdout.decode(errors="replace"), cause


def _cause(complaint: str) -> str:
    lines = [line.strip("# ") for line in complaint.strip().splitlines()]
    if of_memory := [line for line in lines if re.search("(?i)out of memory|MemoryError", line)]:
        return f"{of_memory[0].rstrip('.')}. {MEMORY_ADVICE}"
    return lines[-1] if lines else f"It was stopped, perhaps for lack of memory. {MEMORY_ADVICE}"


def _safe(code: str) -> str:
    name = re.sub(r"[^\w .-]|\.\.+|--+", "_", code).strip(" .-")[:LONGEST_NAME]
    if name == code and not DEVICE.fullmatch(name):
        return name
    # The digest keeps apart two codes that differ only in what was replaced.
    return f"{name.replace('.', '_')}_{hashlib.sha256(code.encode()).hexdigest()[:8]}"
