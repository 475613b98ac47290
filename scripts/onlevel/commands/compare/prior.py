"""Writes what a review selected and expected as an input of the next, which prints what changed."""

import csv
from decimal import Decimal
from pathlib import Path

from onlevel.commands.built import database_in, opened
from onlevel.common.spec import input_specs
from onlevel.output.database import Connection, tables
from onlevel.reports.explain import choose
from onlevel.reports.filing import records_of, scenarios

INPUT = "prior_review"

# The pattern is the factor that each year was given, at its age, and else that of the triangle.
PRIOR_SQL = """
    with
    years as (
        from main.rate_level
        left join ({ages}) using (filing, segment, coverage, year)
        where filing = $1 and scenario = $2 and not is_total and reported_loss is not null
    ),
    rerated as (
        select (segment, coverage) from main.selections
        where filing = $1 and scenario = $2
            and basis = 'indicated' and indicated_by = 'extension_of_exposures'
    ),
    pattern as (
        select segment, coverage, age_months, loss_development_factor as figure, 1 as place
        from years
        union all
        select segment, coverage, age_months, cumulative_factor, 2 from main.development_factors
        where filing = $1 and scenario = $2 and measure = 'loss'
    )
    select
        columns('^(segment|coverage|territory|variable|level|year|age_months|basis)$'),
        name as item,
        -- The method that applied, whether or not it was chosen by name.
        if(name = 'on_level_method' and (segment, coverage) in (from rerated),
            'extension_of_exposures', text_value) as choice,
        if(text_value is null, round(value, 10), null) as figure
    from main.selections
    where filing = $1 and scenario = $2 and (value is not null or text_value is not null)
        and (basis != 'default' or coalesce(year, age_months) is null and territory is null)
    union all by name
    select segment, coverage, year, age_months, 'reported_loss' as item, reported_loss as figure
    from years
    union all by name
    select segment, coverage, year, 'ultimate_loss' as item, ultimate_loss as figure from years
    union all by name
    select segment, coverage, age_months, 'pattern' as item, min_by(figure, place) as figure
    from pattern where age_months is not null and figure is not null group by all
    order by all
"""
AGES_SQL = """
    select filing, segment, coverage, cast(year as int) as year, year_age as age_months
    from onlevel_working.int_year_ages where name = 'loss_development_factor'
"""
# For a database without that table, as of an earlier release or a host project.
TRIANGLE_AGES_SQL = """
    select filing, segment, coverage, year, loss_age_months as age_months
    from main.development_to_ultimate where scenario = $2
"""


def record_prior(old_folder: Path, new_folder: Path, scenario: str = "base") -> Path:
    """Give the file. The old folder must be built. A filing without the scenario gives its base."""
    with database_in(old_folder) as database, opened(database) as connection:
        known = scenarios(connection)
        name = choose("scenario", scenario, (n for names in known.values() for n in names), "base")
        rows = [
            row | {"filing": code}
            for code, names in known.items()
            for row in _rows(connection, code, name if name in names else "base")
        ]
    path = new_folder / f"{INPUT}.csv"
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.DictWriter(file, input_specs()[INPUT].column_names)
        writer.writeheader()
        writer.writerows(rows)
    return path


def _rows(connection: Connection, filing: str, scenario: str) -> list[dict[str, object]]:
    has_ages = "int_year_ages" in tables(connection, "onlevel_working")
    query = PRIOR_SQL.format(ages=AGES_SQL if has_ages else TRIANGLE_AGES_SQL)
    return [
        {name: f"{v.normalize():f}" if isinstance(v, Decimal) else v for name, v in row.items()}
        for row in records_of(connection, query, filing, scenario)
    ]
