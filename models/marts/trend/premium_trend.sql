-- Trends each year's premium to the average date on which the new rates will be written. In two
-- steps, the first brings the year's average premium to the latest, and the trend runs from there.
{% set step = onlevel.step %}
with

latest_points as (

    select
        filing,
        scenario,
        segment,
        coverage,
        value as latest_value,
        month as latest_month
    from {{ ref('onlevel', 'trend_data') }}
    where series = 'average_premium' and is_latest

),

years as (

    select
        periods.*,
        periods.year as period,
        false as is_total,
        trends.premium_trend,
        case when choices.premium_trend_steps = 2 then trends.exposure_trend end as exposure_trend,
        coalesce(choices.premium_trend_steps, 1) as steps,
        case when choices.premium_trend_steps = 2 then experience.average_premium end as average_premium,
        case when choices.premium_trend_steps = 2 then latest_points.latest_value end as latest_average_premium,
        case
            when choices.premium_trend_steps = 2 then latest_points.latest_month else periods.written_month
        end as from_month
    from {{ ref('onlevel', 'int_periods') }} as periods
    inner join {{ ref('onlevel', 'int_choices') }} as choices using (filing, scenario, segment, coverage, carries_six)
    inner join {{ ref('onlevel', 'trend_selection') }} as trends using (filing, scenario, segment, coverage)
    left join latest_points using (filing, scenario, segment, coverage)
    left join {{ ref('onlevel', 'trend_experience') }} as experience
        using (filing, scenario, segment, coverage, year)

),

timed as (

    select
        *,
        {{ onlevel.ratio('latest_average_premium', 'average_premium', step(4)) }} as current_trend_factor,
        -- Averages for each exposure lack the growth of the exposure itself.
        {{ onlevel.from_double(
            onlevel.growth('exposure_trend', 'cast(from_month - written_month as double) / 12'), step(4)
        ) }} as current_exposure_factor,
        {{ onlevel.years_between('from_month', 'future_written_month', step(4)) }} as trend_years
    from years

),

projected as (

    select
        *,
        {{ onlevel.product(['current_trend_factor', 'coalesce(current_exposure_factor, 1)']) }} as current_step,
        {{ onlevel.from_double(onlevel.growth('premium_trend', 'trend_years'), step(4)) }} as projected_trend_factor
    from timed

),

factors as (

    select
        *,
        case
            when steps = 1 then projected_trend_factor
            else {{ onlevel.product(
                ['current_step', 'projected_trend_factor'], step(4)
            ) }}
        end as premium_trend_factor
    from projected

)

select {{ onlevel.described_columns() }}
from factors
where premium_trend_factor is not null
