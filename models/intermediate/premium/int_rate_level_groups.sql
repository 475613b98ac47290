-- For each year of the parallelogram method, the premium at each rate level: written in one period
-- between changes, and earned in one between changes to rates in force. Months count from the
-- start of the year.
{{ config(materialized='ephemeral') }}
{% set start = onlevel.start_month('years.year') %}
with

periods as (

    select * from {{ ref('onlevel', 'int_rate_periods') }}

),

premium_years as (

    select * from {{ ref('onlevel', 'int_premium_years') }}

),

histories as (

    select
        filing,
        segment,
        coverage,
        min({{ onlevel.fiscal_year('effective_on') }}) as first_year,
        max({{ onlevel.fiscal_year('effective_on') }}) + 1 as last_year
    from periods
    inner join {{ ref('onlevel', 'stg_filings') }} using (filing)
    anti join {{ ref('onlevel', 'int_record_premiums') }} using (filing, segment, coverage)
    where effective_on is not null
    group by all

),

years as (

    select
        filing,
        segment,
        coverage,
        year
    from premium_years
    semi join histories using (filing, segment, coverage)
    union distinct
    select
        filing,
        segment,
        coverage,
        cast(calendar.year as int) as year
    from histories
    anti join premium_years using (filing, segment, coverage)
    inner join range(1800, 2301) as calendar (year)
        on calendar.year between histories.first_year and histories.last_year

),

written as (

    select * from periods
    where applies_to = 'written'

),

in_force as (

    select * from periods
    where applies_to = 'in_force'

)

select
    filing,
    choices.scenario,
    segment,
    coverage,
    years.year,
    choices.policy_term_months,
    choices.year_basis,
    filings.year_end_month,
    written.effective_on as written_on,
    written.next_on as written_until_on,
    in_force.effective_on as in_force_on,
    in_force.next_on as in_force_until_on,
    choices.carries_six,
    cast(case
        when choices.carries_six then {{ onlevel.product(['written.six_place_level', 'in_force.six_place_level'], 6) }}
        else {{ onlevel.product(['written.rate_level', 'in_force.rate_level'], 4) }}
    end as decimal(24, 6)) as rate_level,
    -- least() and greatest() pass over the null at either end of the history.
    greatest(
        written.month - {{ start }},
        case when choices.year_basis = 'policy' then 0 else -choices.policy_term_months end
    ) as written_from,
    least(written.next_month - {{ start }}, 12) as written_until,
    greatest(in_force.month - {{ start }}, 0) as earned_from,
    least(
        in_force.next_month - {{ start }},
        case
            when choices.year_basis = 'policy' then 12 + choices.policy_term_months
            else coalesce(premium_years.earned_months, 12)
        end
    ) as earned_until
from years
inner join {{ ref('onlevel', 'stg_filings') }} as filings using (filing)
inner join {{ ref('onlevel', 'int_choices') }} as choices using (filing, segment, coverage)
left join premium_years using (filing, segment, coverage, year)
inner join written using (filing, segment, coverage)
inner join in_force using (filing, segment, coverage)
