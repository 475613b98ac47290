-- Each coverage that has a manual, in each scenario, with its choices. A level_id plus level_offset stands
-- for a level in one scenario.
with

manual as (

    select count(*) as level_count from {{ ref('onlevel', 'int_manual_levels') }}

)

select
    *,
    cast(row_number() over (order by class_id, scenario) as int) as plan_id,
    cast(level_count * (row_number() over (partition by class_id order by scenario) - 1) as int) as level_offset
from {{ ref('onlevel', 'int_class_coverages') }}
inner join {{ ref('onlevel', 'int_choices') }} using (filing, segment, coverage)
cross join manual
