-- Brings the selected development to the one that the half-years imply. One row for each
-- coverage and complete year.
-- depends_on: {{ ref('onlevel', 'int_missing_findings') }}
{% set step = onlevel.step %}
with

years as (

    select * from {{ ref('onlevel', 'int_half_year_totals') }}
    where is_complete

),

factors as (

    select
        filing,
        scenario,
        segment,
        coverage,
        try_cast(year as int) as year,
        {{ onlevel.selected(['loss_development_factor', 'count_development_factor']) }}
    from {{ ref('onlevel', 'int_resolved') }}
    where territory = '*'
    group by all

),

adjustments as (

    select
        *,
        year as period,
        false as is_total,
        {{ onlevel.implied_development('ultimate_loss', 'reported_loss', step(4)) }}
            as implied_loss_development_factor,
        {{ onlevel.development_adjustment('ultimate_loss', 'reported_loss', 'loss_development_factor', step(4)) }}
            as loss_development_adjustment_factor,
        {{ onlevel.implied_development('ultimate_count', 'reported_count', step(4)) }}
            as implied_count_development_factor,
        {{ onlevel.development_adjustment('ultimate_count', 'reported_count', 'count_development_factor', step(4)) }}
            as count_development_adjustment_factor
    from years
    inner join factors using (filing, segment, coverage, year)
    inner join {{ ref('onlevel', 'int_rounding') }} using (filing, scenario)

)

select {{ onlevel.described_columns() }}
from adjustments
