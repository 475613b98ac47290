-- On-level factors. One row for each coverage and year, and its total.
-- depends_on: {{ ref('onlevel', 'int_input_findings') }}
with

premium_levels as (

    select *
    from {{ ref('onlevel', 'stg_premium_levels') }}
    inner join {{ ref('onlevel', 'int_scenarios') }} using (filing)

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
        {{ onlevel.totalled([
            'written_premium', 'on_level_written_premium', 'earned_premium', 'on_level_earned_premium'
        ]) }}
    from premium_levels
    group by filing, scenario, segment, coverage, rollup(year)

),

factors as (

    select
        *,
        coalesce({{ onlevel.ratio('on_level_written_premium', 'written_premium', 4) }}, 1)
            as written_on_level_factor,
        coalesce({{ onlevel.ratio('on_level_earned_premium', 'earned_premium', 4) }}, 1)
            as on_level_factor
    from with_totals

)

select {{ onlevel.described_columns() }}
from factors
