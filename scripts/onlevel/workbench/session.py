"""A folder that is kept built: it follows the files, and tries a decision before it is saved."""

import getpass
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from threading import RLock
from typing import NamedTuple

import duckdb
from filelock import FileLock, Timeout

from onlevel.common.places import Places
from onlevel.engine.findings import Finding
from onlevel.engine.kept import kept_in
from onlevel.engine.progress import Progress
from onlevel.engine.steps import digest_of
from onlevel.engine.warehouse import Warehouse
from onlevel.errors import OnlevelError
from onlevel.inputs import signature
from onlevel.inputs.tables.folder import Folder
from onlevel.output.database import Connection
from onlevel.output.workspace import work_folder
from onlevel.reports.formats import in_brief
from onlevel.workbench import decisions
from onlevel.workbench.decisions import Row
from onlevel.workbench.trying import try_decisions


class Scope(NamedTuple):
    filing: str
    scenario: str
    segment: str
    coverage: str


class OvertakenError(OnlevelError):
    """The files are not as the page last saw them."""


class Session:
    def __init__(self, folder: Path, warehouse: Warehouse, memory_limit: str | None) -> None:
        self.folder, self.memory_limit = folder, memory_limit
        self.connection, self.warehouse = warehouse.connection, warehouse
        # Held by whoever uses the database.
        self.lock = RLock()
        self.errors: list[str] = []
        # Of the files that the marts are from. None while the marts are anything else.
        self.built: str | None = None

    def revision(self) -> str:
        """It changes whenever a file does that the reader would look at."""
        reader, folders, seen, signatures = (
            Folder(self.folder, ExitStack()),
            [self.folder],
            set(),
            [],
        )
        for folder in folders:
            # A folder may be linked to twice, or be gone already.
            with suppress(OSError, RuntimeError):
                if (real := folder.resolve()) not in seen:
                    seen.add(real)
                    children = reader.children(folder)
                    folders += [path for path in children if path.is_dir()]
                    signatures += [(str(p), signature(p)) for p in children if not p.is_dir()]
        return digest_of(signatures)[:16]

    def refresh(self) -> str:
        """Bring every mart up to date, or else `errors`. Give the revision that was built."""
        with self.lock:
            revision = self.revision()
            if revision != self.built:
                try:
                    found = self.warehouse.compute().findings
                    self.errors = [_worded(f) for f in found if f.severity == "error"]
                except (OnlevelError, duckdb.Error) as error:
                    self.errors = [str(error)]
                self.built = revision
            return revision

    def indication(self, scope: Scope) -> tuple[str, Decimal | None]:
        """In words, and the change itself."""
        query = """
            select credibility_weighted_change, indicated_average_premium from main.indications
            where filing = ? and scenario = ? and segment = ? and coverage = ?
        """
        change, rate = self.connection.execute(query, scope).fetchone() or (None, None)
        return in_brief(change, "change1") or in_brief(rate, "per_unit"), change

    def decide(
        self,
        scope: Scope,
        rows: Sequence[Row],
        revision: str,
        *,
        checks: Iterable[Callable[[Connection, Sequence[Row]], None]] = (),
        undoes: str = "",
    ) -> str:
        """Save these rows, unless they make an error. Give the indication that follows."""
        with self.lock:
            self._check(revision)
            self.refresh()
            if self.errors and not undoes:
                raise OnlevelError("The inputs have errors. Mend them first.")
            stamp = {"decided_at": _now(), "decided_by": _user(), "undoes": undoes}
            stamp["indication_before"] = "" if self.errors else self.indication(scope)[0]
            is_own = (rows[0]["segment"], rows[0]["coverage"]) == scope[2:]
            stamp["indication_of"] = "" if is_own else " ".join(scope[2:])
            saved = [dict.fromkeys(decisions.columns(), "") | row | stamp for row in rows]
            filing = "" if self._leaves_filing_blank() else scope.filing
            after = ""
            if not self.errors:
                self.built = None
                try_decisions(self.warehouse, [row | {"filing": scope.filing} for row in saved])
                for check in checks:
                    check(self.connection, rows)
                after = self.indication(scope)[0]
            self._check(revision)
            decisions.append(
                self.folder, [row | {"filing": filing, "indication_after": after} for row in saved]
            )
            return after

    def take_back(self, action: str, scope: Scope, revision: str) -> str:
        """Undo or redo. Give the indication of the coverage on the page."""
        with self.lock:
            self._check(revision)
            change = decisions.to_take_back(decisions.history(self.folder))[action]
            if change is None:
                raise OnlevelError(f"There is nothing to {action}.")
            first = change.rows[0]
            own = Scope(*(first[key].strip("*") or shown for key, shown in scope._asdict().items()))
            rows = [
                earlier | {"value_before": row["value"]}
                for earlier, row in zip(change.earlier, change.rows, strict=True)
            ]
            self.decide(own, rows, revision, undoes=first["decided_at"])
            return "" if self.errors else self.indication(scope)[0]

    def _check(self, revision: str) -> None:
        decisions.check_writable(self.folder)
        if revision != self.revision():
            raise OvertakenError(
                "The files were changed elsewhere, perhaps in another tab, so nothing was saved. "
                "Check the figures, and try again."
            )

    def _leaves_filing_blank(self) -> bool:
        """So that a folder that names its filing can be renamed."""
        if earlier := decisions.read(self.folder):
            return not any(row["filing"] for row in earlier)
        named = self.connection.execute("select filing from onlevel_working.stg_filings").fetchall()
        return named == [(self.folder.name,)] and not Places(self.connection).has_files("filings")


@contextmanager
def open_session(folder: Path, memory_limit: str | None, progress: Progress) -> Iterator[Session]:
    """It has a working database of its own, so that a build can run beside it."""
    work = work_folder(folder)
    lock = FileLock(work / "workbench.lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise OnlevelError(
            f"A workbench is already open on {folder}. Use it, or stop it."
        ) from None
    try:
        with kept_in(work / "workbench", memory_limit) as kept:
            yield Session(folder, Warehouse(folder, kept, progress), memory_limit)
    finally:
        lock.release()


def _worded(finding: Finding) -> str:
    return f"{finding.place}: {finding.message}" if finding.place else finding.message


def _now() -> str:
    return datetime.now().astimezone().isoformat(timespec="milliseconds")


def _user() -> str:
    with suppress(KeyError, OSError, ImportError):
        return getpass.getuser()
    return "unknown"
