-- The claims of each scenario, capped, developed and trended as in the indication. The loads are left
-- out, since they move no relativity. Counts stay as reported. A claim that is listed from the ground up loses its
-- deductible, since the factors of the deductibles are held.
{% set slots = onlevel.level_slots() %}
{% set levels = onlevel.numbered('level', slots) %}
{% set place = 'filing, scenario, segment, coverage, year' %}
with

factors as (

    select
        filing,
        scenario,
        segment,
        coverage,
        try_cast(year as int) as year,
        {{ onlevel.selected([
            'loss_development_factor', 'product_adjustment_factor', 'projection_factor', 'exposure_trend_factor',
        ]) }}
    from {{ ref('onlevel', 'selections') }}
    where territory is null and year is not null
    group by all

),

-- A blend of methods has no factor of its own, and implies one.
implied as (

    select
        {{ place }},
        {{ onlevel.ratio('ultimate_loss', 'coalesce(reported_loss, paid_loss)', 6) }} as implied_factor
    from {{ ref('onlevel', 'ultimate_selection') }}
    where (is_blended or prior_loss_ratio is not null) and coalesce(reported_loss, paid_loss) > 0

),

years as (

    select
        plan_id,
        year,
        cast(coalesce(projection_factor, 1) as double) as trend_factor,
        cast(coalesce(implied_factor, loss_development_factor, 1) as double)
        * cast(coalesce(product_adjustment_factor, 1) as double)
        * cast(coalesce(projection_factor, 1) as double)
        -- These losses are set against the exposure and premium of their own year.
        / cast(coalesce(nullif(exposure_trend_factor, 0), 1) as double) as factor
    from factors
    inner join {{ ref('onlevel', 'int_class_plans') }} using (filing, scenario, segment, coverage)
    left join implied using ({{ place }})

),

-- A row may hold several claims. Where the list has them, each is capped alone.
listed as (

    select
        plan_id as listed_plan,
        policy_id as listed_policy,
        row_year,
        sum(loss) as listed_loss,
        sum(greatest(cast(loss as double) - cast(claim_cap as double), 0)) as listed_excess
    from {{ ref('onlevel', 'int_listed_claims') }}
    inner join {{ ref('onlevel', 'int_class_plans') }} using (filing, segment, coverage)
    where claim_cap is not null and not takes_listed_claims
    group by all

),

capped as (

    select
        *,
        case
            when not has_policies or claim_cap is null or loss is null then cast(loss as double)
            when listed_loss is not null then cast(loss as double) - listed_excess
            else least(cast(loss as double), cast(claim_cap as double) * greatest(cast(claim_count as double), 1))
        end as capped_loss
    from {{ ref('onlevel', 'int_class_claims') }}
    inner join {{ ref('onlevel', 'int_class_plans') }} using (class_id)
    left join listed
        on
            plan_id = listed_plan and policy_id = listed_policy and year is not distinct from row_year
            and abs(loss - listed_loss) <= 1
    where status = 'used'

),

sizes as (

    select
        plan_id,
        level_id,
        is_limit,
        amount
    from {{ ref('onlevel', 'int_size_levels') }}

),

termed as (

    select
        capped.*,
        case when limits.level_id is null then {{ onlevel.unlimited() }} else limits.amount end as policy_limit,
        case when deductibles.level_id is null then 0 else deductibles.amount end as deductible
    from capped
    {{ onlevel.join_sizes('sizes', 'capped') }}

)

select
    plan_id,
    {{ levels }},
    relativity,
    held_factor,
    year,
    is_holdout,
    {{ onlevel.fold_of('policy_id') }} as fold,
    claim_count,
    capped_loss,
    policy_limit,
    deductible,
    coalesce(trend_factor, 1) as trend_factor,
    case when claim_id is not null then termed.loss end as claim_size,
    {{ onlevel.as_amount(
        "coalesce(factor, 1) * case when claim_amounts = 'ground_up' and claim_id is not null and deductible > 0"
        ~ ' then least(capped_loss, greatest(cast(termed.loss - deductible as double), 0)) else capped_loss end'
    ) }} as loss
from termed
left join years using (plan_id, year)
