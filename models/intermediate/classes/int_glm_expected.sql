-- What the GLM expects in each cell: from all the data, and in the holdout from the rest.
{% set slots = onlevel.slots() %}
{% set levels = onlevel.numbered('level', slots) %}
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
        plan_id,
        level_id,
        trained,
        case when is_unfitted then 0 else frequency end as frequency,
        case when is_unfitted then 0 else pure_premium end as pure_premium
    from logarithms

)

select
    cells.*,
    {% for name, column in [('expected_count', 'frequency'), ('expected_loss', 'pure_premium')] %}
        cells.exposure * intercept.{{ column }} * {{ onlevel.product_of_levels(column, slots) }} as {{ name }},
    {% endfor %}
    intercept.trained * {{ onlevel.product_of_levels('trained', slots) }} as trained_rate
from {{ ref('onlevel', 'int_glm_cells') }} as cells
inner join levels as intercept on cells.plan_id = intercept.plan_id and intercept.level_id = 0
{{ onlevel.join_levels('levels', 'cells', slots, 'plan_id') }}
