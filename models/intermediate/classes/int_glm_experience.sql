-- The exposures and the claims that the GLM is fitted to. Where there are losses, a claim counts only if it
-- has one, so that frequency times severity is the pure premium.
{{ config(materialized='view') }}
{% set slots = onlevel.level_slots() %}
{% set levels = onlevel.numbered('level', slots) %}
with

plans as (

    select distinct
        plan_id,
        class_id,
        level_offset,
        has_losses
    from {{ ref('onlevel', 'int_class_levels') }}
    where fits_glm and has_counts

)

select
    plan_id,
    level_offset,
    {{ levels }},
    relativity * held_factor as relativity,
    held_factor,
    holdout_exposure is not null as has_holdout,
    fold,
    exposure,
    coalesce(holdout_exposure, 0) as holdout_exposure,
    0 as claim_count,
    0 as loss
from {{ ref('onlevel', 'int_class_exposures') }}
inner join plans using (class_id)
union all
select
    plan_id,
    level_offset,
    {{ levels }},
    relativity * held_factor as relativity,
    held_factor,
    is_holdout as has_holdout,
    fold,
    0 as exposure,
    0 as holdout_exposure,
    claim_count,
    coalesce(loss, 0) as loss
from {{ ref('onlevel', 'int_class_losses') }}
inner join plans using (plan_id)
where claim_count > 0 and (loss > 0 or not has_losses)
