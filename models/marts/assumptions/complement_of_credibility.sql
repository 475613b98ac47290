-- The complements that can be derived. One row for each coverage that has one.
{% set step = onlevel.step %}
with

trends as (

    select
        filing,
        scenario,
        segment,
        coverage,
        false as is_total,
        trends.future_loss_trend,
        trends.premium_trend,
        choices.complement_trend as selected_trend,
        choices.complement_method = 'trended_present_rates' as uses_present_rates,
        choices.carries_six,
        choices.prior_indicated_change,
        choices.prior_approved_change,
        choices.complement_years as selected_years,
        {{ onlevel.relative_change(
            '1 + trends.future_loss_trend', '1 + coalesce(trends.premium_trend, 0)', step(4)
        ) }} as one_year_trend
    from {{ ref('onlevel', 'int_choices') }} as choices
    left join {{ ref('onlevel', 'trend_selection') }} as trends using (filing, scenario, segment, coverage)

),

present_rates as (

    select
        *,
        case when uses_present_rates then coalesce(selected_trend, one_year_trend) end as complement_trend,
        case when uses_present_rates then selected_years end as complement_years
    from trends
    where one_year_trend is not null or uses_present_rates

),

complements as (

    select
        *,
        {{ onlevel.trended_present_rates(
            'prior_indicated_change', 'prior_approved_change', 'complement_trend', 'complement_years', step(4)
        ) }} as trended_present_rates
    from present_rates

)

select {{ onlevel.described_columns() }}
from complements
