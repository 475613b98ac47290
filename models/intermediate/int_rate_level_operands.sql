-- All that the rate level calculation reads. One row for each coverage and year.
with

selections as (

    select * from {{ ref('onlevel', 'selections') }}
    where territory is null and age_months is null

),

factors as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        {{ onlevel.selected(onlevel.rate_level_factors()) }}
    from selections
    group by all

),

assumptions as (

    select
        filing,
        scenario,
        segment,
        coverage,
        {{ onlevel.selected(onlevel.rate_level_assumptions()) }}
    from selections
    group by all

)

select
    filing,
    scenario,
    segment,
    coverage,
    year,
    earned_premium,
    reported_loss,
    reported_count,
    {{ (onlevel.rate_level_factors() + onlevel.rate_level_assumptions()) | join(', ') }}
from {{ ref('onlevel', 'int_periods') }}
inner join factors using (filing, scenario, segment, coverage, year)
inner join assumptions using (filing, scenario, segment, coverage)
