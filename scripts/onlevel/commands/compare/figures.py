"""Reads a comparison. One that the build did not make comes from the same models, on a copy."""

import shutil
import tempfile
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from onlevel.commands.built import opened
from onlevel.commands.compare.sides import Pair
from onlevel.commands.display import Display
from onlevel.common.known_selections import known_selections
from onlevel.engine.plan import plan_for
from onlevel.engine.runner import Runner
from onlevel.engine.shapes import usual_shape
from onlevel.errors import OnlevelError
from onlevel.output.database import DATABASE, Connection, connect, tables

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
EFFECTS_SQL = f"""
    select segment, coverage, driver, effect from main.change_attribution
    where {IS_PAIR} order by step
"""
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
    effects: dict[tuple[str, str], dict[str, Decimal]]
    # The segment, coverage and driver of each step that has no result.
    skipped: list[tuple[str, str, str]]


def attributed(database: Path, pair: Pair) -> Comparison:
    with opened(database) as connection:
        if "change_attribution" not in tables(connection, "main"):
            raise OnlevelError(f"{database} is from an earlier release. Run onlevel build again.")
        query = f"from onlevel_working.int_comparisons where {IS_PAIR}"
        is_current = "int_trial_results" in tables(connection, "onlevel_working")
        if is_current and connection.execute(query, [*pair.start, *pair.end]).fetchone():
            return _read(connection, pair)
    with tempfile.TemporaryDirectory(prefix="onlevel-") as folder:
        scratch = Path(folder).resolve()
        shutil.copyfile(database, scratch / DATABASE)
        _add(scratch, pair)
        with opened(scratch / DATABASE) as connection:
            return _read(connection, pair)


def _add(scratch: Path, pair: Pair) -> None:
    with connect(scratch, None) as connection:
        connection.execute(
            """
            insert into onlevel_working.stg_comparisons
            (from_filing, from_scenario, filing, scenario) values (?, ?, ?, ?)
            """,
            [*pair.start, *pair.end],
        )
        _add_newer_operands(connection)
        display = Display()
        with display.working():
            # Only what lies between the list of pairs and the mart, which reads no input file.
            steps = plan_for(usual_shape(), display).between(
                "int_comparisons", "change_attribution"
            )
            built = {name: "" for step in steps for name in step.reads}
            failures = Runner(connection, {}, display).run(steps, built)
    for cause in failures.values():
        raise OnlevelError(
            f"These could not be compared. {' '.join(cause.split())[:300]}\n"
            "List the pair in the input comparisons, and run onlevel build."
        )


def _add_newer_operands(connection: Connection) -> None:
    """An earlier release selected none of them, so each is blank or has its default."""
    number = "decimal(24, 6)"
    kinds = {"earned_exposure": number, "paid_loss": number, "unit_places": "int default 2"}
    for known in (known for known in known_selections() if known.operand):
        kinds[str(known.operand)] = (
            f"varchar default '{known.choices[0]}'" if known.choices else number
        )
    for name, kind in kinds.items():
        connection.execute(
            f"alter table onlevel_working.int_rate_level_operands "
            f"add column if not exists {name} {kind}"
        )
    # The trials read it, though no comparison rests on it.
    connection.execute(f"""
        create table if not exists onlevel_working.int_unmatched_years (
            filing varchar, scenario varchar, segment varchar, coverage varchar, year int,
            is_in_indication boolean, matched_excess_factor {number},
            unmatched_reported_loss decimal(24, 2), unmatched_paid_loss decimal(24, 2),
            unmatched_reported_count decimal(24, 2)
        )
    """)


def _read(connection: Connection, pair: Pair) -> Comparison:
    indications, steps, skipped = (
        connection.execute(query, [*pair.start, *pair.end]).fetchall()
        for query in (INDICATIONS_SQL, EFFECTS_SQL, SKIPPED_SQL)
    )
    effects: dict[tuple[str, str], dict[str, Decimal]] = {}
    for segment, coverage, driver, effect in steps:
        effects.setdefault((segment, coverage), {})[driver] = effect
    return Comparison([Indication(*row) for row in indications], effects, skipped)
