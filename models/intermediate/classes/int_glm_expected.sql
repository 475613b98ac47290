-- What the GLM expects of each exposure, and the rate that it gives without having seen the holdout.
{{ config(materialized='view') }}
{% set slots = onlevel.level_slots() %}
with

logarithms as (

    select
        plan_id,
        level_id,
        exp(sum(case when sample = 'all' and part = 'frequency' then estimate end)) as frequency,
        exp(sum(case when sample = 'all' then estimate end)) as pure_premium,
        exp(sum(case when sample = 'training' then estimate end)) as trained,
        max(sample = 'all' and status = 'no_claims') as is_unfitted
    from {{ ref('onlevel', 'int_glm_estimates') }}
    where is_sound
    group by all

),

levels as (

    select
        level_id + level_offset as plan_level,
        coalesce(trained, 1) as trained,
        case when is_unfitted then 0 else coalesce(frequency, 1) end as frequency,
        case when is_unfitted then 0 else coalesce(pure_premium, 1) end as pure_premium
    from {{ ref('onlevel', 'int_class_levels') }}
    left join logarithms using (plan_id, level_id)
    union all
    select
        0 as plan_level,
        1 as trained,
        1 as frequency,
        1 as pure_premium

)

select
    given.*,
    {% for name, rate in [('expected_count', 'frequency'), ('expected_loss', 'pure_premium')] %}
        cast(exposure as double) * held_factor * intercept.{{ rate }} * {{ onlevel.product_of_levels(rate, slots) }}
            as {{ name }},
    {% endfor %}
    held_factor * intercept.trained * {{ onlevel.product_of_levels('trained', slots) }} as trained_rate
from {{ ref('onlevel', 'int_glm_experience') }} as given
inner join logarithms as intercept on given.plan_id = intercept.plan_id and intercept.level_id = 0
{{ onlevel.join_levels('levels', 'given', slots) }}
