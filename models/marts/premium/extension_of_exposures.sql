-- The experience, re-rated by the present manual. One row for each coverage and year, and its total.
{% set step = onlevel.step %}
with

years as (

    select
        filing,
        scenario,
        segment,
        coverage,
        carries_six,
        year,
        sum(exposure) as earned_exposure,
        round(sum(premium), 2) as class_premium,
        round(sum(manual_premium), 2) as on_level_earned_premium
    from {{ ref('onlevel', 'int_class_cell_premiums') }}
    inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id, is_rated)
    where is_rated and year is not null
    group by all

),

with_totals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        carries_six,
        year,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total,
        sum(years.earned_exposure) as earned_exposure,
        sum(on_level_earned_premium) as on_level_earned_premium,
        sum(coalesce(cast(class_premium as decimal(24, 2)), given.earned_premium)) as earned_premium
    from years
    left join {{ ref('onlevel', 'int_premium_years') }} as given using (filing, segment, coverage, year)
    group by filing, scenario, segment, coverage, carries_six, rollup(year)

),

factors as (

    select
        *,
        case when not is_total then {{ onlevel.ratio('on_level_earned_premium', 'earned_premium', step(4)) }} end
            as on_level_factor
    from with_totals

)

select {{ onlevel.described_columns() }}
from factors
