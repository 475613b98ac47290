-- The cells of the frequency model. Where there are losses, a claim counts only if it has one, so that
-- frequency times severity is the pure premium.
{% set slots = onlevel.slots() %}
{% set levels = onlevel.numbered('level', slots) %}
with

plans as (

    select distinct
        plan_id,
        class_id,
        has_losses
    from {{ ref('onlevel', 'int_class_levels') }}
    where relativity_method = 'glm' and has_counts

),

parts as (

    select
        plan_id,
        {{ levels }},
        relativity,
        is_holdout,
        exposure,
        0 as claim_count,
        0 as loss
    from {{ ref('onlevel', 'int_class_exposures') }}
    inner join plans using (class_id)
    union all
    select
        plan_id,
        {{ levels }},
        relativity,
        is_holdout,
        0 as exposure,
        claim_count,
        coalesce(loss, 0) as loss
    from {{ ref('onlevel', 'int_class_losses') }}
    inner join plans using (plan_id)
    where claim_count > 0 and (loss > 0 or not has_losses)

)

select
    plan_id,
    {{ levels }},
    relativity,
    is_holdout,
    cast(sum(exposure) as double) as exposure,
    cast(sum(claim_count) as double) as claim_count,
    cast(sum(loss) as double) as loss
from parts
group by all
