-- What the GLM gave, if every part of it converged. Spark runs no Python model, and gives nothing.
with

fit as (

    {% if target.type == 'duckdb' %}
        select * from {{ ref('onlevel', 'int_glm_fit') }}
    {% else %}
        select distinct
            plan_id,
            'all' as sample,
            0 as level_id,
            'no_python' as status,
            cast(null as string) as part,
            {% for name in [
                'estimate', 'standard_error', 'deviance', 'null_deviance', 'aic', 'dispersion', 'penalty',
                'deviance_change', 'p_value',
            ] %}
                cast(null as double) as {{ name }},
            {% endfor %}
            cast(null as int) as degrees_of_freedom,
            cast(null as int) as parameter_count,
            cast(null as bigint) as observation_count
        from {{ ref('onlevel', 'int_class_plans') }}
        where fits_glm
    {% endif %}

),

levels as (

    select
        plan_id,
        level_id,
        slot,
        nullif(cast(claim_count as double), 0) as claims
    from {{ ref('onlevel', 'int_class_levels') }}

)

select
    fit.*,
    min(fit.level_id != 0 or status = 'fitted') over (partition by fit.plan_id, sample) as is_sound,
    count(penalty) over (partition by fit.plan_id) > 0 as is_penalised,
    -- Its interval passes a half and a double, and its variance is ten times what its claims alone would give.
    coalesce(part = 'frequency' and standard_error > 0.35 and power(standard_error, 2) > 10 * (
        1 / claims + max(case when status = 'reference' then 1 / claims end)
            over (partition by fit.plan_id, sample, part, slot)
    ), false) as is_nearly_aliased
from fit
left join levels on fit.plan_id = levels.plan_id and fit.level_id = levels.level_id
