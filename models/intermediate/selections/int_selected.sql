-- The selection, if any, at each place in each scenario.
-- depends_on: {{ ref('onlevel', 'int_input_findings') }}
with

deciding as (

    select * from {{ ref('onlevel', 'int_selection_candidates') }}
    where decides

)

select
    places.*,
    scenarios.scenario,
    deciding.selected_in,
    deciding.line,
    deciding.record,
    deciding.reason,
    deciding.selected_value,
    coalesce(deciding.selected_text, places.default_text) as text_value,
    coalesce(not deciding.is_cleared, false) as is_selected
from {{ ref('onlevel', 'int_selection_places') }} as places
inner join {{ ref('onlevel', 'int_scenarios') }} as scenarios using (filing)
left join deciding using (filing, scenario, segment, coverage, territory, year, age_months, name)
