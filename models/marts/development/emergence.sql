-- What emerged since the last valuation, against what the links known then expected. One row for
-- each measure and year that had such a link, and the total.
{% set triangle = 'filing, scenario, segment, coverage, measure' %}
with

links as (

    select
        *,
        lead(is_latest) over (partition by {{ triangle }}, year order by age_months) as is_new
    from {{ ref('onlevel', 'development_triangle') }}
    where measure != 'count'

),

known_then as (

    select
        {{ triangle }},
        age_months,
        {{ onlevel.ratio('sum(next_amount)', 'sum(amount)', 4) }} as expected_link
    from links
    where is_averaged and not is_new
    group by all

),

years as (

    select
        *,
        age_months as prior_age_months,
        amount as prior_amount,
        next_amount - amount as actual_emergence,
        {{ onlevel.product(['expected_link - 1', 'amount'], 0) }} as expected_emergence
    from links
    inner join known_then using ({{ triangle }}, age_months)
    where is_new and next_amount is not null and expected_link is not null

),

with_totals as (

    select
        {{ triangle }},
        year,
        measure as row_key,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total,
        {{ onlevel.untotalled(['prior_age_months', 'next_age_months', 'expected_link']) }},
        {{ onlevel.totalled(['prior_amount', 'expected_emergence', 'actual_emergence']) }},
        sum(years.actual_emergence - years.expected_emergence) as difference
    from years
    group by {{ triangle }}, rollup(year)

)

select {{ onlevel.described_columns() }}
from with_totals
