-- Bühlmann-Straub: the variance of a level's pure premium between its years, and that between the levels.
-- A year without exposure is no observation.
{{ config(materialized='ephemeral') }}
with

observations as (

    select
        plan_id,
        slot,
        level_id,
        cast(years.adjusted_exposure as double) as weight,
        coalesce(case when has_losses then cast(years.loss as double) else cast(years.claim_count as double) end, 0)
            as amount
    from {{ ref('onlevel', 'int_class_level_years') }} as years
    inner join {{ ref('onlevel', 'int_class_levels') }} using (plan_id, slot, level_id)
    where class_credibility_basis = 'buhlmann_straub' and years.adjusted_exposure > 0 and not is_sized

),

levels as (

    select
        plan_id,
        slot,
        level_id,
        count(*) - 1 as freedom,
        sum(weight) as weight,
        sum(amount) as amount,
        sum(amount * amount / observations.weight) - sum(amount) * sum(amount) / sum(observations.weight) as squares
    from observations
    group by all

),

variables as (

    select
        plan_id,
        slot,
        count(*) - 1 as freedom,
        greatest(sum(squares), 0) / nullif(sum(levels.freedom), 0) as within,
        sum(amount * amount / weight) - sum(amount) * sum(amount) / sum(weight) as squares,
        sum(weight) - sum(weight * weight) / sum(weight) as spread
    from levels
    group by all

)

select
    plan_id,
    slot,
    {{ onlevel.from_double('within', 6) }} as within_variance,
    {{ onlevel.from_double('case when freedom > 0 then (squares - freedom * within) / spread end', 6) }}
        as between_variance,
    {{ onlevel.from_double(
        'case when freedom > 0 and squares > freedom * within then within * spread / (squares - freedom * within) end', 6
    ) }} as credibility_constant
from variables
