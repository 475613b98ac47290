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
            {% for name in ['estimate', 'standard_error', 'deviance', 'null_deviance', 'aic', 'dispersion'] %}
                cast(null as double) as {{ name }},
            {% endfor %}
            cast(null as int) as parameter_count,
            cast(null as bigint) as observation_count
        from {{ ref('onlevel', 'int_class_plans') }}
        where relativity_method = 'glm'
    {% endif %}

)

select
    *,
    min(level_id != 0 or status = 'fitted') over (partition by plan_id, sample) as is_sound
from fit
