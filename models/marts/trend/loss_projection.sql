-- Trends each year's losses to the latest year, and on to the future average accident date.
{% set step = onlevel.step %}
with

years as (

    select
        periods.*,
        periods.year as period,
        false as is_total,
        -- Rates by year take the place of both.
        case when yearly.period is null then trends.past_loss_trend end as past_loss_trend,
        case when yearly.period is null then trends.future_loss_trend end as future_loss_trend,
        yearly.projection_factor as yearly_factor,
        trends.exposure_trend,
        trends.level_shift,
        {{ onlevel.years_between('periods.accident_month', 'periods.latest_accident_month', step(4)) }} as past_years,
        {{ onlevel.years_between('periods.latest_accident_month', 'periods.future_accident_month', step(4)) }}
            as future_years,
        case
            when trends.level_shift is not null then {{ onlevel.ratio(
                'least(greatest(periods.reform_date - periods.accident_month + year_months * 0.5, 0), year_months)',
                'year_months', step(4)
            ) }}
        end as share_before_reform
    from {{ ref('onlevel', 'int_periods') }} as periods
    inner join {{ ref('onlevel', 'trend_selection') }} as trends using (filing, scenario, segment, coverage)
    left join {{ ref('onlevel', 'yearly_trend') }} as yearly using (filing, scenario, segment, coverage, year)

),

factors as (

    select
        *,
        coalesce(yearly_factor, {{ onlevel.projection_factor(
            'past_loss_trend', 'past_years', 'future_loss_trend', 'future_years', step(4)
        ) }}) as projection_factor,
        {{ onlevel.from_double(onlevel.growth('exposure_trend', 'past_years + future_years'), step(4)) }}
            as exposure_trend_factor,
        {{ onlevel.from_double(onlevel.growth('level_shift - 1', 'share_before_reform'), step(4)) }}
            as product_adjustment_factor
    from years

)

select {{ onlevel.described_columns() }}
from factors
where coalesce(projection_factor, exposure_trend_factor, product_adjustment_factor) is not null
