"""Reads a comparison. One that the build did not make comes from the same models, run apart."""

import tempfile
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from onlevel.commands.built import opened
from onlevel.commands.compare.sides import Pair, Side
from onlevel.commands.display import Display
from onlevel.common.known_selections import known_selections
from onlevel.common.sql import literal
from onlevel.engine.plan import plan_for
from onlevel.engine.runner import Runner
from onlevel.engine.shapes import usual_shape
from onlevel.errors import OnlevelError
from onlevel.output.database import Connection, connect, tables
from onlevel.output.hosts import WORKING
from onlevel.reports.filing import Record, records_of

NUMBER = "decimal(24, 6)"
OPERANDS = f"{WORKING}.int_rate_level_operands"
# What the models of a comparison read of each side. Every release has these.
COPIED = (
    *(OPERANDS, f"{WORKING}.int_scenarios", f"{WORKING}.int_sensitivity_steps"),
    *("main.indications", "main.overall_rate_level"),
)
IS_PAIR = "from_filing = $1 and from_scenario = $2 and filing = $3 and scenario = $4"

INDICATIONS_SQL = """
    with changes as (
        select
            filing, scenario, segment, coverage, credibility_weighted_change as change,
            on_level_earned_premium as premium
        from main.indications
        union all
        select filing, scenario, segment, coverage, credibility_weighted_change, null
        from main.overall_rate_level
        where coverage = 'total'
    )
    select
        coalesce(later.segment, earlier.segment) as either_segment,
        coalesce(later.coverage, earlier.coverage) as either_coverage,
        earlier.change, later.change, later.change - earlier.change
    from (from changes where filing = $1 and scenario = $2) as earlier
    full join (from changes where filing = $3 and scenario = $4) as later
        on lower(earlier.segment) = lower(later.segment)
        and lower(earlier.coverage) = lower(later.coverage)
    order by
        lower(either_segment), either_coverage = 'total',
        coalesce(later.premium, earlier.premium) desc, either_coverage
"""
EFFECTS_SQL = f"from main.change_attribution where {IS_PAIR} order by step"
SKIPPED_SQL = f"""
    select segment, coverage, driver
    from onlevel_working.int_comparison_steps
    inner join onlevel_working.int_comparisons using (comparison)
    anti join onlevel_working.int_trial_results using (filing, scenario, segment, coverage, trial)
    where needs_trial and {IS_PAIR}
    order by segment, coverage, step
"""


class Indication(NamedTuple):
    segment: str
    coverage: str
    start: Decimal | None
    end: Decimal | None
    difference: Decimal | None


class Comparison(NamedTuple):
    indications: list[Indication]
    # By segment and coverage, and then by driver in the order of the steps.
    steps: dict[tuple[str, str], dict[str, Record]]
    # The segment, coverage and driver of each step that has no result.
    skipped: list[tuple[str, str, str]]


def attributed(pair: Pair, earlier: Path, later: Path) -> Comparison:
    """From the database of each side, which may be the same."""
    if earlier == later:
        keys = [*pair.start[:2], *pair.end[:2]]
        with opened(later) as connection:
            query = f"from onlevel_working.int_comparisons where {IS_PAIR}"
            is_current = "int_comparison_parts" in tables(connection, WORKING)
            if is_current and connection.execute(query, keys).fetchone():
                return _read(connection, keys)
    with (
        tempfile.TemporaryDirectory(prefix="onlevel-") as folder,
        connect(Path(folder).resolve(), None) as connection,
    ):
        connection.execute(f"create schema {WORKING}")
        _copy_side(connection, "earlier", pair.start, earlier)
        _copy_side(connection, "later", pair.end, later)
        _join_sides(connection)
        _run_models(connection)
        return _read(connection, ["earlier", "base", "later", "base"])


def _copy_side(connection: Connection, code: str, side: Side, database: Path) -> None:
    """Under a code of its own, since both sides may have the same one."""
    with opened(database) as source:
        if "change_attribution" not in tables(source, "main"):
            raise OnlevelError(f"{database} is from an earlier release. Run onlevel build again.")
    connection.execute(f"attach {literal(str(database))} as side (read_only)")
    for relation in COPIED:
        connection.execute(
            f"""
            create table {relation}_{code} as
            select * replace ('{code}' as filing, 'base' as scenario) from side.{relation}
            where filing = ? and scenario = ?
            """,
            side[:2],
        )
    connection.execute("detach side")
    for name, kind in _newer_operands().items():
        connection.execute(f"alter table {OPERANDS}_{code} add column if not exists {name} {kind}")


def _newer_operands() -> dict[str, str]:
    """An earlier release selected none of those it lacks, so each is blank or has its default."""
    kinds = {"earned_exposure": NUMBER, "paid_loss": NUMBER, "unit_places": "int default 2"}
    for known in (known for known in known_selections() if known.operand):
        if known.choices:
            kinds[known.operand] = f"varchar default '{known.choices[0]}'"
        else:
            default = known.otherwise if known.otherwise.isdigit() else "null"
            kinds[known.operand] = f"{NUMBER} default {default}"
    return kinds


def _join_sides(connection: Connection) -> None:
    for relation in COPIED:
        connection.execute(
            f"create table {relation} as "
            f"from {relation}_earlier union all by name from {relation}_later"
        )
    # The trials read the last two, though no comparison rests on them.
    connection.execute(f"""
        create table {WORKING}.stg_comparisons as select
            'earlier' as from_filing, 'base' as from_scenario,
            'later' as filing, 'base' as scenario;
        delete from {WORKING}.int_sensitivity_steps;
        create table {WORKING}.int_unmatched_years (
            filing varchar, scenario varchar, segment varchar, coverage varchar, year int,
            is_in_indication boolean, matched_excess_factor {NUMBER},
            unmatched_reported_loss decimal(24, 2), unmatched_paid_loss decimal(24, 2),
            unmatched_reported_count decimal(24, 2)
        )
    """)


def _run_models(connection: Connection) -> None:
    display = Display()
    with display.working():
        # Only what lies between the list of pairs and the mart, which reads no input file.
        steps = plan_for(usual_shape(), display).between("int_comparisons", "change_attribution")
        built = {name: "" for step in steps for name in step.reads}
        failures = Runner(connection, {}, display).run(steps, built)
    for cause in failures.values():
        raise OnlevelError(
            f"These could not be compared. {' '.join(cause.split())[:300]}\n"
            "Run onlevel build on each folder, and try again."
        )


def _read(connection: Connection, keys: list[str]) -> Comparison:
    indications, skipped = (
        connection.execute(query, keys).fetchall() for query in (INDICATIONS_SQL, SKIPPED_SQL)
    )
    steps: dict[tuple[str, str], dict[str, Record]] = {}
    for step in records_of(connection, EFFECTS_SQL, *keys):
        steps.setdefault((step["segment"], step["coverage"]), {})[step["driver"]] = step
    return Comparison([Indication(*row) for row in indications], steps, skipped)
