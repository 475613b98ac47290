-- Whether each variable earns its place: how much worse each part of the GLM fits without it. One row for each
-- part and variable that is not held.
-- depends_on: {{ ref('onlevel', 'int_class_plan_findings') }}
with

tests as (

    select
        filing,
        scenario,
        segment,
        coverage,
        part,
        variable,
        min(level_id) as place,
        part || ': ' || variable as row_key,
        false as is_total,
        {{ onlevel.from_double('max(deviance_change)', 2) }} as deviance_change,
        max(degrees_of_freedom) as degrees_of_freedom,
        {{ onlevel.from_double('max(p_value)', 6) }} as p_value,
        case
            when max(is_penalised) then 'No test under a penalty'
            when max(is_shaped) then 'No test under a shape'
            when count(p_value) = 0 then 'The data cannot test it apart from the other variables'
        end as remark
    from {{ ref('onlevel', 'int_glm_estimates') }}
    inner join {{ ref('onlevel', 'int_glm_levels') }} using (plan_id, level_id)
    where sample = 'all' and is_sound and not is_fixed
    group by filing, scenario, segment, coverage, part, variable

)

select {{ onlevel.described_columns() }}
from tests
