"""The command `next`: a new folder in which the last review's proposal is the present state."""

import tempfile
from pathlib import Path

from onlevel import __version__
from onlevel.commands import built
from onlevel.commands.build import explained
from onlevel.commands.next import files
from onlevel.commands.next.carrying import SET_ASIDE, Carried
from onlevel.commands.next.dates import Asked
from onlevel.commands.staleness import stale_warnings
from onlevel.engine.keep_going import RULE
from onlevel.errors import OnlevelError
from onlevel.inputs.rows.implied import ALL
from onlevel.output.database import DATABASE, Connection, tables
from onlevel.reports.explain import choose
from onlevel.reports.filing import scenarios


def start_next(old: Path, new: Path, asked: Asked, scenario: str | None) -> list[str]:
    """The folder is made beside its place, and takes that place only when it is whole."""
    old, target = old.resolve(), new.resolve()
    with explained("Nothing was written."):
        if target.is_relative_to(old):
            raise OnlevelError(f"{new} is within the last review's folder. Put it beside that.")
        if target.exists() and (not target.is_dir() or any(target.iterdir())):
            raise OnlevelError(f"{new} is there already. Name a new or an empty folder.")
        if not (old / "output" / DATABASE).is_file():
            raise OnlevelError(f"{old} is not built. Run onlevel build on it first.")
        with built.opened(old / "output" / DATABASE) as connection:
            _refuse_outdated(old, connection)
            known = scenarios(connection)
            name = choose("scenario", scenario, (n for own in known.values() for n in own), "base")
            chosen = {code: name if name in own else "base" for code, own in known.items()}
            carried = Carried(connection, chosen, asked, old.name)
            implied = _implied(connection, old.name)
            query = "select input, sum(row_count) from main.build_inputs group by all"
            counts = {name: count or 0 for name, count in connection.execute(query).fetchall()}
        counts |= {name: len(rows) for name, rows in carried.inputs.items() if name != SET_ASIDE}

        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(
            prefix=".onlevel-", dir=target.parent, ignore_cleanup_errors=True
        ) as scratch:
            (staged := Path(scratch, "new", target.name)).mkdir(parents=True)
            copied = files.copy_inputs(old, staged, carried.inputs, counts)
            written = files.write_inputs(staged, carried.inputs, implied)
            written.append(files.write_prior(old, staged, name, implied))
            counts.pop("prior_review")
            copied += files.read_back(staged, counts, Path(scratch))
            if target.exists():
                target.rmdir()
            staged.rename(target)
    if carried.inputs["territory_rates"]:
        copied.append("  territory_rates: territory_rates.csv, its exposures and differentials")
    return [
        *carried.lines,
        f"Wrote in {new}: {', '.join(written)}.",
        *copied,
        "Then run onlevel build on the new folder, and work through its findings.",
    ]


def _refuse_outdated(old: Path, connection: Connection) -> None:
    query = "from main.build_info where product_version = ?"
    is_ours = "build_info" in tables(connection, "main")
    if not is_ours or not connection.execute(query, [__version__]).fetchone():
        raise OnlevelError(
            f"{old} was not built by this release. Build a copy of it, and start from that."
        )
    if stale := stale_warnings(old, connection):
        changes = stale[0].removeprefix("warning  ").partition(" These are")[0]
        raise OnlevelError(f"{changes} Run onlevel build on {old} first.")
    if connection.execute("from main.findings where rule = ?", [RULE]).fetchone():
        raise OnlevelError(f"The build of {old} left out coverages. Mend their errors first.")


def _implied(connection: Connection, folder: str) -> list[str]:
    """The kinds of code whose only one is what the reader would fill in."""
    return [
        kind
        for kind, code in {"filing": folder, "segment": ALL, "coverage": ALL}.items()
        if connection.execute(f"select distinct {kind} from main.dim_coverages").fetchall()
        == [(code,)]
    ]
