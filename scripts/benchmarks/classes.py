"""Five million policies with ten variables, from Parquet to a re-rated book.

The build also checks the book, tests each variable and measures the lift. The baseline does not.
"""

import sys
from pathlib import Path

import duckdb

from benchmarks.projects import build_from_nothing, run
from benchmarks.timing import Comparison, Series
from onlevel.common.sql import one_row, path_literal

POLICIES = 5_000_000
LEVELS = (2, 2, 3, 3, 4, 4, 5, 6, 8, 20)
ASSUMPTIONS = "assumption,value\nbase_rate,300\nrelativity_method,glm\nselected_rate_change,5%\n"
CODES = "'book' as filing, 'cars' as segment, 'BI' as coverage"
# Each side rounds a relativity to four places, so the two may fall either side of a tie.
LAST_PLACE = 0.0001


def measure(scratch: Path, runs: int) -> list[Comparison]:
    for name, size in (("small", 1000), ("large", POLICIES)):
        _write(scratch / name, size)
    build_from_nothing(scratch / "small")
    large, theirs = scratch / "large", scratch / "glum"
    baseline = (sys.executable, Path(__file__).with_name("with_glum.py"), large, theirs)
    pairs = [(build_from_nothing(large), run(scratch, *baseline)) for _ in range(runs)]
    _check(large, theirs, POLICIES)
    print("The relativities, the base rate and every premium agree with the baseline's.")

    def sides(field: str, unit: str) -> list[Series]:
        return [
            Series(label, [getattr(pair[side], field) for pair in pairs], unit)
            for side, label in enumerate(("onlevel", "pandas and glum"))
        ]

    time, memory = sides("seconds", "s"), sides("gigabytes", "GB")
    return [Comparison(time[0], time[1], 1.3), Comparison(memory[0], memory[1], 1)]


def _check(folder: Path, theirs: Path, size: int) -> None:
    """The base rate and the premiums may differ only by what the rounded relativities explain."""
    with duckdb.connect() as connection:
        connection.execute("set enable_progress_bar = false")
        for path in (*(folder / "output").glob("*.parquet"), *theirs.glob("*.parquet")):
            connection.read_parquet(str(path)).create_view(path.stem)
        agreed, drift = one_row(
            connection,
            f"""
            select sum(agreed), product(1 + drift) - 1 from (
                select
                    countif(abs(selected_relativity - proposed) < 1.5 * {LAST_PLACE}) as agreed,
                    max(abs(selected_relativity - proposed) / least(selected_relativity, proposed))
                        as drift
                from class_relativities
                inner join manual using (variable, level)
                group by variable
            )
            """,
        )
        _require(agreed, sum(LEVELS), "relativities")
        query = "select proposed_base_rate::double, base_rate from base_rates, manual limit 1"
        own, its = one_row(connection, query)
        _require(abs(own - its) < 0.015 + drift * its, 1, "base rates")
        drift = (1 + drift) * max(own / its, its / own) - 1
        query = f"""
            select count(distinct policy_id)
            from policy_changes as own
            inner join policies as its using (policy_id)
            where abs(own.current_premium - its.current_premium) < 0.015
                and abs(own.proposed_premium - its.proposed_premium)
                    < 0.015 + {drift} * its.proposed_premium
        """
        _require(one_row(connection, query)[0], size, "policies")


def _require(agreed: int, count: int, things: str) -> None:
    if agreed != count:
        raise SystemExit(f"The baseline agrees on {agreed:,} of {count:,} {things}.")


def _write(folder: Path, size: int) -> None:
    folder.mkdir()
    (folder / "assumptions.csv").write_text(ASSUMPTIONS, encoding="utf-8")
    variables = ", ".join(
        f"(hash(16 * range + {n}) % {k})::int as v{n}" for n, k in enumerate(LEVELS)
    )
    risk = " + ".join(f"v{n} / {count}" for n, count in enumerate(LEVELS))
    manual = " union all ".join(
        f"select {CODES}, 'v{n}' as variable, range as level, 1 as relativity from range({count})"
        for n, count in enumerate(LEVELS)
    )
    policies = f"""
        select
            {CODES}, range as policy_id, {variables},
            (1 + hash(16 * range + 13) % 4) / 4 as exposure,
            (hash(16 * range + 14) % 100000 < 3000 * exposure * exp(({risk}) / 4))::int
                as claim_count,
            claim_count * (100 + hash(16 * range + 15) % (4000 + 500 * v2))::double as loss
        from range({size})
    """
    for name, query in (("rating_factors", manual), ("class_experience", policies)):
        duckdb.execute(f"copy ({query}) to {path_literal(folder / f'{name}.parquet')}")
