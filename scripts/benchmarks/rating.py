"""A million policies with four coverages and 30 steps, from Parquet to the impact of a new manual.

The build also checks the book, solves the base rates and writes the output. Neither baseline does.
"""

import re
import time
from collections import defaultdict
from importlib.util import find_spec
from pathlib import Path

import duckdb

from benchmarks import rating_by_hand, rating_inputs
from benchmarks.projects import build_from_nothing
from benchmarks.timing import Comparison, Series
from onlevel.common.sql import path_literal

POLICIES = 1_000_000
SAMPLE = 5_000
GIGABYTES = 2
# The share of a premium by which acturate may differ, since it does not round between steps.
ROUNDING = 0.001
ACTURATE = "acturate, scaled from a sample"
FINISHED = re.compile(r"OK created (\w+) in ([0-9.]+)s")


def measure(scratch: Path, runs: int) -> list[Comparison]:
    small, large = scratch / "small", scratch / "large"
    rating_inputs.write(small, 1000)
    rating_inputs.write(large, POLICIES)
    build_from_nothing(small)

    taken: dict[str, list[float]] = defaultdict(list)
    for _ in range(runs):
        taken["onlevel, 1,000 policies"].append(build_from_nothing(small).seconds)
        build = build_from_nothing(large)
        taken["onlevel"].append(build.seconds)
        taken["onlevel's memory"].append(build.gigabytes)
        with duckdb.connect() as connection:
            connection.execute("set enable_progress_bar = false")
            database = path_literal(large / "output" / "onlevel.duckdb")
            connection.execute(f"attach {database} as built (read_only)")
            rates = _base_rates(connection, scratch / "rates.parquet")
            taken["query by hand"].append(_by_hand(connection, large, rates))
            if find_spec("acturate"):
                taken[ACTURATE].append(_by_acturate(connection, large, rates))
    print("Every premium agrees with the query's.")
    if taken[ACTURATE]:
        print(f"Those of a sample agree with acturate's to {ROUNDING:.1%}.")
    else:
        print("acturate is not installed, so it is not timed.")
    print(f"The slowest models: {_slowest(large)}.", flush=True)

    def series(label: str, unit: str = "s") -> Series:
        return Series(label, taken[label], unit)

    return [
        Comparison(series("onlevel"), series("query by hand"), 3),
        Comparison(series("onlevel's memory", "GB"), Series("allowed", [GIGABYTES], "GB"), 1),
        *([Comparison(series("onlevel"), series(ACTURATE), None)] if taken[ACTURATE] else []),
        Comparison(series("onlevel"), series("onlevel, 1,000 policies"), None),
    ]


def _base_rates(connection: duckdb.DuckDBPyConnection, path: Path) -> Path:
    connection.sql("""
        select
            coverage,
            current_base_rate::dec(10, 2) as present,
            proposed_base_rate::dec(10, 2) as proposed
        from built.base_rates
    """).write_parquet(str(path))
    return path


def _by_hand(connection: duckdb.DuckDBPyConnection, folder: Path, rates: Path) -> float:
    values = {"folder": str(folder), "rates": str(rates)}
    start = time.perf_counter()
    connection.execute(f"create table by_hand as {rating_by_hand.query()}", values)
    seconds = time.perf_counter() - start
    [(agreed, built)] = connection.execute("""
        select count(*), (select count(*) from built.policy_totals)
        from (select * replace (policy_id::varchar as policy_id) from by_hand)
        semi join built.policy_totals
            using (policy_id, current_premium, uncapped_premium, proposed_premium)
    """).fetchall()
    if not agreed == built == POLICIES:
        raise SystemExit(f"The query agrees on {agreed:,} policies, of {built:,} that were built.")
    return seconds


def _by_acturate(connection: duckdb.DuckDBPyConnection, folder: Path, rates: Path) -> float:
    # Here, so that the other measures do not need it.
    from benchmarks import with_acturate  # noqa: PLC0415

    base_rates = {
        manual: dict(
            connection.read_parquet(str(rates)).select(f"coverage, {manual}::double").fetchall()
        )
        for manual in ("present", "proposed")
    }
    seconds, premiums = with_acturate.rate(folder, base_rates, SAMPLE)
    for manual, column in (("present", "current_premium"), ("proposed", "uncapped_premium")):
        query = f"select {column}::double from built.policy_totals order by policy_id::int limit ?"
        built = connection.execute(query, [SAMPLE]).fetchall()
        worst = max(abs(its / own - 1) for its, (own,) in zip(premiums[manual], built, strict=True))
        if worst > ROUNDING:
            raise SystemExit(f"acturate differs by {worst:.2%} under the {manual} manual.")
    return seconds * POLICIES / SAMPLE


def _slowest(folder: Path) -> str:
    log = (folder / ".onlevel" / "dbt.log").read_text(encoding="utf-8")
    models = sorted(((float(text), name) for name, text in FINISHED.findall(log)), reverse=True)
    return ", ".join(f"{name} {seconds:.1f} s" for seconds, name in models[:10])
