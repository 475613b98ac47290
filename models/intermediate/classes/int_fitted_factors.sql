-- The frequency and severity by which the GLM rates each level, for join_levels. Where it has fitted nothing, the
-- present relativity stands as the frequency.
{{ config(materialized='ephemeral') }}
{% set keys = 'filing, scenario, segment, coverage, variable, level' %}
with

fitted as (

    select
        {{ keys }},
        severity_relativity,
        coalesce(frequency_relativity, case when actual_count = 0 then 0 else 1 end) as frequency_relativity,
        relativity is not null and lower_bound is null as lacks_error
    from {{ ref('onlevel', 'glm_relativities') }}

)

select
    level_id + level_offset as plan_level,
    cast(coalesce(frequency_relativity, held_relativity, current_relativity) as double) as frequency,
    cast(coalesce(nullif(severity_relativity, 0), 1) as double) as severity,
    -- A penalty or a shape leaves no standard errors.
    max(coalesce(lacks_error, false) and not is_base) over (partition by plan_id, slot) as is_restrained
from {{ ref('onlevel', 'int_class_levels') }}
left join fitted using ({{ keys }})
union all
select distinct
    0 as plan_level,
    1e0 as frequency,
    1e0 as severity,
    false as is_restrained
from {{ ref('onlevel', 'int_class_plans') }}
