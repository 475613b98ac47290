-- Every scenario, and whether it carries six places where others round each step.
with

chosen as (

    select
        filing,
        scenario,
        min(text_value = 'six_places') as is_chosen
    from {{ ref('onlevel', 'int_selected') }}
    where name = 'rounding'
    group by filing, scenario

)

select
    filing,
    scenario,
    coalesce(is_chosen, false) as carries_six
from {{ ref('onlevel', 'int_scenarios') }}
left join chosen using (filing, scenario)
