-- On-level factors. One row for each coverage and year, and its total.
-- depends_on: {{ ref('onlevel', 'int_input_findings') }}
{% set amounts = ['written_premium', 'on_level_written_premium', 'earned_premium', 'on_level_earned_premium'] %}
{% set step = onlevel.step %}
with

summary as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        {{ amounts | join(', ') }}
    from {{ ref('onlevel', 'stg_premium_levels') }}
    inner join {{ ref('onlevel', 'int_scenarios') }} using (filing)

),

premium_levels as (

    select * from summary
    union all
    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        {{ amounts | join(', ') }}
    from {{ ref('onlevel', 'premium_earning') }}
    anti join summary using (filing, segment, coverage, year)
    where not is_total

),

with_totals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total,
        {{ onlevel.totalled(amounts) }}
    from premium_levels
    group by filing, scenario, segment, coverage, rollup(year)

),

factors as (

    select
        *,
        coalesce({{ onlevel.ratio('on_level_written_premium', 'written_premium', step(4)) }}, 1)
            as written_on_level_factor,
        coalesce({{ onlevel.ratio('on_level_earned_premium', 'earned_premium', step(4)) }}, 1)
            as on_level_factor
    from with_totals
    inner join {{ ref('onlevel', 'int_rounding') }} using (filing, scenario)

)

select {{ onlevel.described_columns() }}
from factors
