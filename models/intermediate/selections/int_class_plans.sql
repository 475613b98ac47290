-- Each coverage that has a manual, in each scenario, with its choices. A level_id plus level_offset stands
-- for a level in one scenario, and so it is with entries. book_id stands for the segment in that scenario.
{% set rank = '(row_number() over (partition by class_id order by scenario) - 1)' %}
with

counts as (

    select
        (select count(*) from {{ ref('onlevel', 'int_manual_levels') }}) as level_count,
        (select count(*) from {{ ref('onlevel', 'int_class_entries') }}) as entry_count

),

fitted as (

    select distinct
        filing,
        scenario,
        segment,
        coverage,
        true as names_glm
    from {{ ref('onlevel', 'int_selected') }}
    where name = 'relativity_method' and text_value = 'glm'

),

plans as (

    select
        *,
        cast(row_number() over (order by class_id, scenario) as int) as plan_id,
        cast(level_count * {{ rank }} as int) as level_offset,
        cast(entry_count * {{ rank }} as int) as entry_offset,
        base_rate is not null or not uses_base_rate as is_rated,
        names_glm is not null as fits_glm
    from {{ ref('onlevel', 'int_class_coverages') }}
    inner join {{ ref('onlevel', 'int_choices') }} using (filing, segment, coverage)
    left join fitted using (filing, scenario, segment, coverage)
    cross join counts

)

select
    *,
    min(plan_id) over (partition by filing, scenario, segment) as book_id
from plans
