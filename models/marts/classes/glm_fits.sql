-- How well each part of the GLM fits all the data. One row for frequency, and one for severity.
-- depends_on: {{ ref('onlevel', 'int_class_plan_findings') }}
with

fits as (

    select
        filing,
        scenario,
        segment,
        coverage,
        part,
        part as row_key,
        false as is_total,
        observation_count,
        parameter_count,
        -- A frequency for each dollar of insured value needs more places.
        case
            when estimate < ln(0.001) then {{ onlevel.from_double('exp(estimate)', 12) }}
            else cast({{ onlevel.from_double('exp(estimate)', 6) }} as decimal(28, 12))
        end as base_value,
        {% for name in ['null_deviance', 'deviance', 'aic'] %}
            {{ onlevel.from_double(name, 2) }} as {{ name }},
        {% endfor %}
        {{ onlevel.from_double('dispersion', 6) }} as dispersion,
        {{ onlevel.from_double('penalty', 6) }} as penalty,
        case when is_penalised then concat(
            case when glm_penalty is null then 'Cross-validated. ' else '' end,
            'Parameters, AIC and dispersion do not apply under a penalty'
        ) end as remark
    from {{ ref('onlevel', 'int_glm_estimates') }}
    inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
    where level_id = 0 and sample = 'all' and is_sound

)

select {{ onlevel.described_columns() }}
from fits
