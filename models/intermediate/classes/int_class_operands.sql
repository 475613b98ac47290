-- What each entry gives in the proposed manual of each scenario: its level's selected relativity, or else
-- the value that was typed.
with

selected as (

    select
        plan_id,
        place as selected_level_id,
        cast(selected_relativity as decimal(24, 12)) as selected_value
    from {{ ref('onlevel', 'class_relativities') }}
    inner join {{ ref('onlevel', 'int_class_plans') }} using (filing, scenario, segment, coverage)
    -- A value that does not move keeps any places past the sixth.
    where selected_relativity != manual_relativity

)

select
    entry_id + entry_offset as entry_id,
    {{ onlevel.units('coalesce(selected_value, proposed_value)') }} as proposed_units
from {{ ref('onlevel', 'int_class_entries') }}
inner join {{ ref('onlevel', 'int_class_plans') }} using (class_id)
left join selected using (plan_id, selected_level_id)
union all
select distinct
    0 as entry_id,
    {{ onlevel.units(1) }} as proposed_units
from {{ ref('onlevel', 'int_class_entries') }}
