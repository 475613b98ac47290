"""Five million policies with ten variables, from Parquet to a re-rated book."""

import sys
from pathlib import Path

import duckdb

from benchmarks.projects import build_from_nothing, run
from benchmarks.timing import Comparison, Series
from onlevel.common.sql import path_literal

POLICIES = 5_000_000
LEVELS = (2, 2, 3, 3, 4, 4, 5, 6, 8, 20)
ASSUMPTIONS = "assumption,value\nbase_rate,300\nrelativity_method,glm\nselected_rate_change,5%\n"
CODES = "'book' as filing, 'cars' as segment, 'BI' as coverage"


def measure(scratch: Path, runs: int) -> list[Comparison]:
    for name, size in (("small", 1000), ("large", POLICIES)):
        _write(scratch / name, size)
    build_from_nothing(scratch / "small")
    baseline = (sys.executable, Path(__file__).with_name("with_glum.py"), scratch / "large")
    pairs = [(build_from_nothing(scratch / "large"), run(scratch, *baseline)) for _ in range(runs)]

    def sides(field: str, unit: str) -> list[Series]:
        return [
            Series(label, [getattr(pair[side], field) for pair in pairs], unit)
            for side, label in enumerate(("onlevel", "pandas and glum"))
        ]

    time, memory = sides("seconds", "s"), sides("gigabytes", "GB")
    return [Comparison(time[0], time[1], 1.5), Comparison(memory[0], memory[1], 1)]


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
