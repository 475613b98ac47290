-- The rows of each table that a manual reads, in each scenario. The proposed manual's have the selected
-- relativities.
with

selected as (

    select
        plan_id,
        slot,
        levels.row_key,
        'proposed' as manual,
        cast(max(selected_relativity) as decimal(22, 10)) as selected_value
    from {{ ref('onlevel', 'int_manual_levels') }} as levels
    inner join {{ ref('onlevel', 'int_rate_pages') }} using (class_id, filing, segment, coverage)
    inner join {{ ref('onlevel', 'class_relativities') }} using (filing, scenario, segment, coverage, variable, level)
    where levels.typed_relativity is null and selected_relativity != levels.manual_relativity
    group by all

),

read as (

    select
        class_id,
        manual,
        slot
    from {{ ref('onlevel', 'int_rating_steps') }}
    where kind = 'table'

)

select
    *,
    coalesce(selected_value, value) as manual_value
from {{ ref('onlevel', 'int_table_rows') }}
semi join read using (class_id, manual, slot)
inner join {{ ref('onlevel', 'int_rate_pages') }} using (class_id)
left join selected using (plan_id, slot, row_key, manual)
