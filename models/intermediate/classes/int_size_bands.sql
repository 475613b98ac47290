-- The sizes of claims from the ground up, from claim_sizes or else from the list, whose claims are trended. A band
-- starts above band_from, and one of a single size starts and ends there. A limit is on what is paid above the
-- deductible.
{% set unlimited = onlevel.unlimited() %}
{% set money = 'decimal(18, 2)' %}
with

plans as (

    select distinct
        plan_id,
        filing,
        segment,
        coverage,
        coalesce(claim_amounts = 'net_of_deductible', false) as is_net
    from {{ ref('onlevel', 'int_size_levels') }}

),

given as (

    select
        plan_id,
        line,
        claim_count,
        loss,
        up_to,
        is_net,
        coalesce(cast(policy_limit as {{ money }}), {{ unlimited }}) as policy_limit,
        coalesce(deductible, 0) as deductible,
        case when is_net then coalesce(deductible, 0) else 0 end as taken_off,
        lag(up_to) over (partition by plan_id, policy_limit, coalesce(deductible, 0) order by up_to nulls last)
            as earlier
    from {{ ref('onlevel', 'stg_claim_sizes') }}
    inner join plans using (filing, segment, coverage)

),

bands as (

    select
        *,
        loss + claim_count * taken_off as whole_loss,
        -- No claim is seen below its deductible, unless a band says so.
        coalesce(earlier + taken_off, case when not is_net and up_to <= deductible then 0 else deductible end)
            as starts_at,
        coalesce(up_to + taken_off, policy_limit + deductible) as ends_at
    from given
    where claim_count > 0 or loss > 0

),

listed as (

    select
        plan_id,
        policy_limit,
        deductible,
        trend_factor,
        claim_size + case when is_net then deductible else 0 end as whole_size
    from {{ ref('onlevel', 'int_class_losses') }}
    inner join plans using (plan_id)
    anti join given using (plan_id)
    where claim_size > 0 and policy_limit is not null and deductible is not null

),

-- A claim that reached its limit may have been any size above it.
trended as (

    select
        plan_id,
        policy_limit,
        deductible,
        cast(case
            when whole_size >= policy_limit + deductible then policy_limit + deductible
            else least({{ onlevel.as_cents('cast(whole_size as double) * trend_factor') }}, policy_limit + deductible)
        end as {{ money }}) as size
    from listed

)

select
    plan_id,
    line,
    policy_limit,
    cast(deductible as {{ money }}) as deductible,
    cast(case when claim_count = 1 then whole_loss else starts_at end as {{ money }}) as band_from,
    cast(case when claim_count = 1 then whole_loss else ends_at end as {{ money }}) as band_to,
    cast(claim_count as decimal(14, 2)) as claim_count,
    cast(whole_loss as decimal(30, 2)) as loss,
    -- Amounts may be in whole dollars.
    cast(whole_loss as double) not between cast(claim_count as double) * (starts_at - 1)
    and cast(claim_count as double) * (ends_at + 1) as is_misfit
from bands
union all
select
    plan_id,
    null as line,
    policy_limit,
    cast(deductible as {{ money }}) as deductible,
    size as band_from,
    size as band_to,
    cast(count(*) as decimal(14, 2)) as claim_count,
    cast(sum(size) as decimal(30, 2)) as loss,
    false as is_misfit
from trended
group by plan_id, policy_limit, deductible, size
