"""Copies the files that still hold, and writes the others anew."""

import csv
import re
import shutil
from collections.abc import Collection, Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import duckdb
import yaml

from onlevel.commands.built import MEMORANDUM
from onlevel.commands.compare.prior import record_prior
from onlevel.commands.next.dates import Row
from onlevel.common.spec import input_specs
from onlevel.common.sql import SCHEMA
from onlevel.errors import OnlevelError
from onlevel.inputs.cells import decoding
from onlevel.inputs.findings import Report
from onlevel.inputs.header.headings import fold
from onlevel.inputs.load import load_folder
from onlevel.inputs.recipe import SOURCES
from onlevel.inputs.source import Source
from onlevel.inputs.tables.described import described_sources
from onlevel.inputs.tables.discovery import Discovery, input_named
from onlevel.inputs.tables.folder import Folder
from onlevel.output.proposed_manual import write_rows

# These describe the filing, and do not age.
TIMELESS = ("labels", "impact_variables", *(n for n in input_specs() if n.startswith("rating_")))
DATED = re.compile(r"(?i)^[^#]*(\brange\s*:|(?<![0-9])(19|20)[0-9]{2}(?![0-9]))")

Entry = dict[str, Any]


def copy_inputs(
    old: Path, new: Path, replaced: Collection[str], counts: Mapping[str, int]
) -> list[str]:
    """Give what there is to say. `counts` has the rows of each input."""
    with ExitStack() as stack:
        folder = Folder(old, stack)
        described = described_sources(folder)
        named = Discovery(folder, described).sources
        children = folder.children(old)
    sources = [*described.sources, *named]
    kept = [source for source in sources if source.recipe.input not in replaced]
    paths = {source.path for source in kept} | {old / MEMORANDUM}
    for path in filter(Path.is_file, paths):
        (target := new / path.relative_to(old)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, target)

    # A workbook is never edited, so its sheets that are replaced must be passed over.
    sheets = [s for s in sources if s.recipe.input in replaced and s.path in paths and s.sheet]
    sheets = [s for s in sheets if s in named or fold(s.sheet or "") in map(fold, input_specs())]
    added = [_entry(sheet) | {"keep_if": "false"} for sheet in sheets]
    # Once an entry names a workbook, the workbook's own name no longer says what it holds.
    books = {sheet.path for sheet in sheets if input_named(sheet.path)}
    added += [_entry(s) for s in named if s.path in books and s.recipe.input not in replaced]
    text = ""
    if described.path:
        with decoding.examine(described.path, Report(None)).open() as file:
            text = file.read().replace("\r\n", "\n")
    if text := without_entries(text, replaced, added):
        (new / SOURCES).write_text(text, encoding="utf-8")

    copied = {s.whole or s.file for s in kept} | {p.name for p in new.iterdir() if p.is_file()}
    read = {source.path for source in sources} | {described.path, old / MEMORANDUM}
    read |= {parent for path in read if path for parent in path.parents}
    lists = {
        "Copied": sorted(copied),
        "No longer read, though still in their workbook": list(map(str, sheets)),
        "Not copied, since no build reads them": [p.name for p in children if p not in read],
    }
    said = [f"{title}: {', '.join(names)}." for title, names in lists.items() if names]
    return said + _to_renew([s for s in kept if counts.get(s.recipe.input or "")], text, new)


def write_inputs(new: Path, inputs: Mapping[str, list[Row]], implied: Collection[str]) -> list[str]:
    """Give the files' names. The `implied` codes are left to the reader, as they were."""
    written = []
    for name, rows in inputs.items():
        if not rows:
            continue
        path = new / f"{name}.csv"
        if path.exists():
            raise OnlevelError(
                f"{path.name} holds another input than {name}. Rename it, and build."
            )
        path.parent.mkdir(exist_ok=True)
        # Without a value or a relativity a row still means something, so those columns stay.
        used = {"value", "relativity"} | {k for row in rows for k in row if row[k] is not None}
        write_rows(
            path, [{k: row[k] for k in row if k in used and k not in implied} for row in rows]
        )
        written.append(f"{name}.csv")
    return written


def write_prior(old: Path, new: Path, scenario: str, implied: Collection[str]) -> str:
    """Without a filing's code that was only the old folder's name."""
    path = record_prior(old, new, scenario)
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    if rows:
        omitted = {"filing"}.intersection(implied)
        write_rows(path, [{k: row[k] for k in row if k not in omitted} for row in rows])
    return path.name


def read_back(new: Path, expected: Mapping[str, int], scratch: Path) -> list[str]:
    """Refuse a folder that would be misread, as when an entry's pattern matches a new file.

    Give what is left to mend: the variables of sources.yml that the proposal withdrew.
    """
    with duckdb.connect(scratch / "read.duckdb") as connection:
        connection.execute("set enable_progress_bar = false")
        load_folder(new, connection, scratch)
        query = f"select input, message from {SCHEMA}.file_findings where severity = 'error'"
        errors = [": ".join(filter(None, row)) for row in connection.execute(query).fetchall()]
        query = f"select input, sum(row_count) from {SCHEMA}.files group by all"
        found = dict(connection.execute(query).fetchall())
    withdrawn = [error for error in errors if "has no variable named" in error]
    errors = [error for error in errors if error not in withdrawn] + [
        f"{name} would have {found.get(name) or 0:,} rows, and not {count:,}."
        for name, count in expected.items()
        if (found.get(name) or 0) != count
    ]
    if errors:
        raise OnlevelError(f"The new folder would not be read as it should. {errors[0]}")
    return [f"  {error}" for error in withdrawn]


def _entry(source: Source) -> Entry:
    return {"file": source.file, "sheet": source.sheet, "input": source.recipe.input}


def without_entries(text: str, replaced: Collection[str], added: list[Entry]) -> str:
    """Entries of the replaced inputs become comments, so that the user's own comments stay."""
    entries = yaml.load(text, yaml.BaseLoader) or []
    gone = set(map(fold, replaced))
    stays = [not any(fold(k) == "input" and fold(v) in gone for k, v in e.items()) for e in entries]
    wanted = [entry for entry, is_kept in zip(entries, stays, strict=True) if is_kept] + added
    if not wanted:
        return ""
    lines, number = [], -1
    for line in text.splitlines():
        number += bool(re.match(r"-(\s|$)", line))
        is_gone = (
            0 <= number < len(stays) and not stays[number] and line.strip()[:1] not in ("", "#")
        )
        lines.append(f"# {line}" if is_gone else line)
    if added:
        lines += [
            "# keep_if: false passes over a sheet that a CSV file has replaced.",
            _dumped(added),
        ]
    edited = "\n".join(lines).rstrip() + "\n"
    try:
        is_sound = yaml.load(edited, yaml.BaseLoader) == wanted
    except yaml.YAMLError:
        is_sound = False
    return edited if is_sound else _dumped(wanted)


def _dumped(entries: list[Entry]) -> str:
    return yaml.safe_dump(entries, sort_keys=False, allow_unicode=True)


def _to_renew(kept: list[Source], sources: str, new: Path) -> list[str]:
    needs: dict[str, dict[str, None]] = {}
    for source in kept:
        if source.recipe.input not in TIMELESS:
            needs.setdefault(source.recipe.input, {})[str(source)] = None
    notes = {"premium_levels": ", with every year restated at the new present rates"}
    lines = [f"  {name}: {', '.join(files)}{notes.get(name, '')}" for name, files in needs.items()]
    if dated := [str(n) for n, line in enumerate(sources.splitlines(), 1) if DATED.search(line)]:
        lines.append(f"  {SOURCES}: the year or the range on line {', '.join(dated)}")
    if (new / MEMORANDUM).exists():
        lines.append(f"  {MEMORANDUM}: its text is the last review's")
    return ["These need new data:", *lines]
