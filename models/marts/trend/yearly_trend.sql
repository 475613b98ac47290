-- Chains the loss trends of the years, where any has a rate of its own. One row for each year from the first of the
-- experience to the future accident date.
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set step = onlevel.step %}
with

years as (

    select
        steps.*,
        steps.year as period,
        false as is_total,
        -- The last rate takes the place of a fitted trend, and not of one that is selected.
        steps.is_past and steps.year > steps.last_rated_year
        and coalesce(choices.past_loss_trend, choices.loss_trend) is null as takes_last_rate,
        case when steps.is_past then trends.past_loss_trend else trends.future_loss_trend end as usual_trend,
        {{ onlevel.years_between('steps.from_month', 'steps.to_month', step(4)) }} as trend_years
    from {{ ref('onlevel', 'int_trend_steps') }} as steps
    inner join {{ ref('onlevel', 'int_choices') }} as choices using ({{ coverage }}, carries_six)
    left join {{ ref('onlevel', 'trend_selection') }} as trends using ({{ coverage }})
    where steps.last_rated_year is not null and steps.future_accident_month is not null

),

applied as (

    select
        *,
        coalesce(yearly_loss_trend, case
            when takes_last_rate
                then max(case when year = last_rated_year then yearly_loss_trend end) over (partition by {{ coverage }})
            else usual_trend
        end) as applied_trend
    from years

),

{% set onward = '(partition by ' ~ coverage ~ ' order by year desc rows unbounded preceding)' %}
factors as (

    select
        *,
        case when count(applied_trend) over {{ onward }} = count(*) over {{ onward }} then {{ onlevel.from_double(
            'exp(sum(ln(nullif(cast(1 + applied_trend as double), 0)) * trend_years) over ' ~ onward ~ ')', step(4)
        ) }} end as projection_factor
    from applied

)

select {{ onlevel.described_columns() }}
from factors
