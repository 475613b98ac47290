-- Trends each year's losses to the latest year, and on to the future average accident date.
{% set step = onlevel.step %}
with

years as (

    select
        periods.*,
        periods.year as period,
        false as is_total,
        trends.past_loss_trend,
        trends.future_loss_trend,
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

),

factors as (

    select
        *,
        {{ onlevel.projection_factor('past_loss_trend', 'past_years', 'future_loss_trend', 'future_years', step(4)) }}
            as projection_factor,
        {{ onlevel.from_double(onlevel.growth('level_shift - 1', 'share_before_reform'), step(4)) }}
            as product_adjustment_factor
    from years

)

select {{ onlevel.described_columns() }}
from factors
where coalesce(projection_factor, product_adjustment_factor) is not null
