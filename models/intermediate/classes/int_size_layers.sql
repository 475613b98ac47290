-- The layer below each level that the claims can support, from the policies that let all of it be seen: those with
-- at least its limit, or with a deductible at or below its start.
{{ config(materialized='ephemeral') }}
{% set in_turn = '(partition by plan_id, is_limit order by amount)' %}
with

bands as (

    select
        *,
        min(deductible) over (partition by plan_id) as least_deductible,
        min(policy_limit) over (partition by plan_id) = {{ onlevel.unlimited() }} as is_uncensored
    from {{ ref('onlevel', 'int_size_bands') }}

),

levels as (

    select
        plan_id,
        level_id,
        is_limit,
        amount,
        coalesce(lag(amount) over {{ in_turn }}, 0) as amount_before
    from {{ ref('onlevel', 'int_size_levels') }}
    where amount is not null

),

edges as (

    select
        *,
        amount + case when is_limit then deductible else 0 end as edge
    from levels
    inner join bands using (plan_id)
    where case when is_limit then policy_limit >= amount else deductible <= amount end

),

-- No band may lie across the level, and some claim must reach its layer.
supported as (

    select
        plan_id,
        level_id,
        is_limit,
        amount,
        least_deductible
    from edges
    group by all
    having
        not max(
            (band_from < edge and edge < band_to)
            or (band_from < deductible and deductible < band_to and (is_limit or deductible = least_deductible))
        )
        and max(case
            when is_limit then band_to > deductible + amount_before
            else band_to > amount and deductible <= greatest(amount_before, least_deductible)
        end)

),

layers as (

    select
        plan_id,
        level_id,
        is_limit,
        amount,
        coalesce(lag(amount) over {{ in_turn }}, case when is_limit then 0 else least_deductible end) as layer_from
    from supported

),

-- A claim that reached its limit is taken to reach it under a higher deductible too.
seen as (

    select
        *,
        not is_limit and band_from >= policy_limit + deductible as is_paid_in_full,
        layer_from + case when is_limit then deductible else 0 end as starts_at,
        amount + case when is_limit then deductible else 0 end as ends_at
    from layers
    inner join bands using (plan_id)
    where case when is_limit then policy_limit >= amount else deductible <= layer_from end and band_to > deductible

),

summed as (

    select
        plan_id,
        level_id,
        is_limit,
        amount,
        layer_from,
        is_uncensored,
        cast(sum(claim_count) as decimal(24, 2)) as claim_count,
        cast(sum(case when band_to > starts_at then claim_count else 0 end) as decimal(24, 2)) as layer_claim_count,
        cast(sum(case
            when is_paid_in_full then 0
            else {{ onlevel.limited_loss('ends_at') }} - {{ onlevel.limited_loss('starts_at') }}
        end) as decimal(24, 2)) as layer_loss,
        cast(sum(
            loss - {{ onlevel.limited_loss('case when is_paid_in_full then deductible else starts_at end') }}
        ) as decimal(24, 2)) as excess_loss,
        cast(sum({{ onlevel.limited_loss('ends_at') }}) as decimal(24, 2)) as limited_loss
    from seen
    group by all

)

select
    plan_id,
    level_id,
    layer_from,
    claim_count,
    layer_claim_count,
    layer_loss,
    limited_loss,
    case when not is_limit then excess_loss end as loss_above,
    case when is_limit and is_uncensored then first_value(excess_loss) over {{ in_turn }} end as whole_loss
from summed
-- A deductible that leaves no loss has no factor, and nor has any above it.
qualify min(is_limit or excess_loss > layer_loss) over {{ in_turn }}
