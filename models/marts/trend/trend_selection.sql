-- The fitted trends and those that apply. One row for each coverage that has any.
{% set step = onlevel.step %}
with

chosen as (

    select
        filing,
        scenario,
        segment,
        coverage,
        {% for series in ['loss_cost', 'frequency', 'severity', 'average_premium'] %}
            max(case when series = '{{ series }}' then annual_trend end) as {{ series }}_trend,
            max(case when series = '{{ series }}' then fit end) as {{ series }}_fit,
            max(case when series = '{{ series }}' then level_shift end) as {{ series }}_shift,
        {% endfor %}
        count(*) as series_count
    from {{ ref('onlevel', 'trend_fits') }}
    where is_chosen
    group by all

),

supplied_premiums as (

    select distinct
        filing,
        segment,
        coverage,
        true as is_premium_supplied
    from {{ ref('onlevel', 'stg_trend_points') }}
    where series = 'average_premium'

),

fitted as (

    select
        *,
        coalesce(
            {{ onlevel.rounded('loss_cost_trend', step(4)) }},
            {{ onlevel.product(['1 + frequency_trend', '1 + severity_trend'], step(4)) }} - 1
        ) as fitted_loss_trend,
        case
            when loss_cost_trend is not null then loss_cost_shift
            else {{ onlevel.product(['frequency_shift', 'severity_shift'], step(4)) }}
        end as level_shift,
        {{ onlevel.rounded('average_premium_trend', step(4)) }} as fitted_premium_trend,
        -- Exposure alone does not ask for premium to be trended.
        is_premium_supplied is not null or premium_trend_steps is not null as trends_premium
    from {{ ref('onlevel', 'int_choices') }}
    left join chosen using (filing, scenario, segment, coverage)
    left join supplied_premiums using (filing, segment, coverage)

),

selected as (

    select
        filing,
        scenario,
        segment,
        coverage,
        false as is_total,
        loss_cost_fit,
        frequency_fit,
        severity_fit,
        average_premium_fit,
        fitted_loss_trend,
        fitted_premium_trend,
        level_shift,
        trends_premium,
        coalesce(loss_trend, fitted_loss_trend) as loss_trend,
        coalesce(fitted.past_loss_trend, fitted.loss_trend, fitted_loss_trend) as past_loss_trend,
        coalesce(fitted.future_loss_trend, fitted.loss_trend, fitted_loss_trend) as future_loss_trend,
        coalesce(premium_trend, case when trends_premium then fitted_premium_trend end) as premium_trend
    from fitted

)

select {{ onlevel.described_columns() }}
from selected
where coalesce(past_loss_trend, future_loss_trend, premium_trend, fitted_premium_trend) is not null
