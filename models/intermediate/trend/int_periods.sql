-- When each year's premium was written and its accidents happened on average, and the same under
-- the new rates, in months. With the losses that the scenario's cap leaves.
with

years as (

    select
        experience.*,
        choices.scenario,
        choices.carries_six,
        units.unit_places,
        choices.policy_term_months,
        choices.rates_in_effect_months,
        choices.year_basis,
        choices.reform_date,
        filings.year_end_month,
        choices.policy_term_months * 0.5 as half_term,
        case
            when not experience.is_paid_only then coalesce(experience.summary_loss, developed.reported_loss, 0)
        end as reported_loss,
        coalesce(experience.summary_paid, developed.paid_loss, case when experience.is_paid_only then 0 end)
            as paid_loss,
        coalesce(experience.earned_months, 12) as year_months,
        coalesce(
            {{ onlevel.month_position('filings.future_accident_date') }},
            {{ onlevel.month_position('filings.effective_date') }}
            + (choices.rates_in_effect_months + choices.policy_term_months) * 0.5
        ) as future_accident_month
    from {{ ref('onlevel', 'int_years') }} as experience
    inner join {{ ref('onlevel', 'stg_filings') }} as filings using (filing)
    inner join {{ ref('onlevel', 'int_choices') }} as choices using (filing, segment, coverage)
    inner join {{ ref('onlevel', 'int_unit_places') }} as units using (filing, segment, coverage)
    left join {{ ref('onlevel', 'development_to_ultimate') }} as developed
        using (filing, scenario, segment, coverage, year)

),

dated as (

    select
        *,
        {{ onlevel.start_month('year') }} + year_months * 0.5
        + case when year_basis = 'policy' then half_term else 0 end as accident_month
    from years

)

select
    *,
    accident_month - half_term as written_month,
    future_accident_month - half_term as future_written_month,
    max(accident_month) over (partition by filing, scenario, segment, coverage) as latest_accident_month
from dated
