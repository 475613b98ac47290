-- The selection, if any, at each place in each scenario.
-- depends_on: {{ ref('onlevel', 'int_input_findings') }}
{{ config(pre_hook='{{ onlevel.in_parallel(false) }}') }}
with

deciding as (

    select * from {{ ref('onlevel', 'int_selection_candidates') }}
    where decides

),

-- Coverages that say anything of discounting. The rows are read, and not the places, because an
-- interest_rate without a paid triangle has no place, and still asks for a discount.
discounted as (

    select distinct
        filing,
        scenarios.scenario,
        places.segment,
        places.coverage,
        true as is_discounted
    from {{ ref('onlevel', 'int_selection_places') }} as places
    inner join {{ ref('onlevel', 'int_scenarios') }} as scenarios using (filing)
    inner join {{ ref('onlevel', 'int_selection_rows') }} as given using (filing)
    where
        places.name = 'loss_discount_factor'
        and given.name in ('loss_discount_factor', 'premium_discount_factor', 'interest_rate')
        and given.scenario in ('base', scenarios.scenario)
        and given.segment in ('*', places.segment)
        and given.coverage in ('*', places.coverage)

)

{% set is_undiscounted = "places.name like '%discount_factor' and discounted.is_discounted is null" %}
select
    filing,
    segment,
    coverage,
    territory,
    variable,
    level,
    year,
    age_months,
    places.input,
    name,
    case when {{ is_undiscounted }} then 1 else places.default_value end as default_value,
    places.default_text,
    places.is_required and not ({{ is_undiscounted }}) as is_required,
    scenarios.scenario,
    deciding.selected_in,
    coalesce(deciding.given_in, places.input) as given_in,
    deciding.line,
    deciding.record,
    deciding.reason,
    deciding.selected_value,
    deciding.tail_age,
    coalesce(deciding.selected_text, case when deciding.selected_value is null then places.default_text end)
        as text_value,
    coalesce(not deciding.is_cleared, false) as is_selected
from {{ ref('onlevel', 'int_selection_places') }} as places
inner join {{ ref('onlevel', 'int_scenarios') }} as scenarios using (filing)
left join deciding using (filing, scenario, segment, coverage, territory, variable, level, year, age_months, name)
left join discounted using (filing, scenario, segment, coverage)
-- Without a choice of its own, a variable has that of its coverage.
where places.input = 'factors' or variable = '*' or not deciding.is_cleared
