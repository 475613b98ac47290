"""A filing of ten large segments with its documents, against the same without."""

from pathlib import Path

import duckdb

from benchmarks.projects import build_from_nothing, onlevel
from benchmarks.timing import Comparison, Series
from onlevel.common.sql import path_literal

GIGABYTES = 3
FILES = {
    "filings.csv": """filing,effective_date,valuation_date,age_step_months
large,2026-07-01,2025-12-31,3
""",
    "assumptions.csv": """assumption,value
fixed_expense,8%
variable_expense,17%
profit_provision,5%
full_credibility_standard,1082
territory_credibility_standard,1082
""",
}
YEARS, PLACES = "range(2016, 2026) as years (year)", "range(1, 51) as places (territory)"
NOISE = "(0.7 + hash((segment, coverage, territory, year)::text) % 600 / 1000)"
# Each has 6 coverages, 10 years, quarterly ages and 50 territories.
INPUTS = {
    "premiums": f"""
        year, 2e7::int + year as earned_premium, 25000 as earned_exposure from keys, {YEARS}
    """,
    "rate_changes": f"""
        make_date(year, 4, 1) as effective_on, 0.03 as rate_change from keys, {YEARS}
    """,
    "triangles": f"""
        year, age_months,
        (12e6 * (1 - exp(-age_months / 14)) + 9e4 * (year - 2016))::int as reported_loss,
        (12e6 * (1 - exp(-age_months / 20)))::int as paid_loss,
        (1200 * (1 - exp(-age_months / 5)))::int as reported_count
        from keys, {YEARS}, range(3, 121, 3) as ages (age_months)
        where age_months <= 12 * (2026 - year)
    """,
    "territory_experience": f"""
        territory, year, 500 + territory as earned_exposure, (24e4 * {NOISE})::int as reported_loss,
        (25 * {NOISE})::int as reported_count from keys, {YEARS}, {PLACES}
    """,
    "industry_experience": f"""
        territory, year, 5000 + territory as earned_exposure,
        (25e5 * {NOISE})::int as ultimate_loss, (250 * {NOISE})::int as ultimate_count
        from keys, {YEARS}, {PLACES}
    """,
    "territory_rates": f"""
        territory, 500 as written_exposure, 800 + 8 * territory as base_premium,
        1 as average_differential, 1 as industry_distribution_factor from keys, {PLACES}
    """,
}


def measure(scratch: Path, runs: int) -> list[Comparison]:
    for name, text in FILES.items():
        (scratch / name).write_text(text, encoding="utf-8")
    keys = "from range(1, 11) as segments (segment), range(1, 7) as coverages (coverage)"
    for name, rest in INPUTS.items():
        query = f"with keys as ({keys}) select segment, coverage, {rest}"
        duckdb.execute(f"copy ({query}) to {path_literal(scratch / f'{name}.csv')}")
    build_from_nothing(scratch)
    plain = [build_from_nothing(scratch).seconds for _ in range(runs)]
    drawn = [onlevel(scratch, "build", ".") for _ in range(runs)]
    # The builds with documents found the models kept, so the time of those is added.
    seconds = [run.seconds + each for run, each in zip(drawn, plain, strict=True)]
    return [
        Comparison(Series("with documents", seconds), Series("without", plain), 10),
        Comparison(
            Series("with documents", [run.gigabytes for run in drawn], "GB"),
            Series("allowed", [GIGABYTES], "GB"),
            1,
        ),
    ]
