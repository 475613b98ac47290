-- The searches for each coverage's base rate: one without its limits, and one that recovers what they take,
-- where it should and can. Steps that do not use the base rate are only rated.
with

trials as (

    select
        *,
        cast(current_premium as double) * cast(1 + target_change as double) as target,
        {{ onlevel.as_rate(
            'cast(coalesce(current_base_rate, 1) as double) * greatest(cast(1 + target_change as double), 1e-3)'
        ) }} as start_rate
    from {{ ref('onlevel', 'int_class_targets') }}
    cross join (values (false), (true)) as both_ways (recovers)
    where not both_ways.recovers or (
        solves_base_rate and cap_shortfall = 'recovered' and {{ onlevel.is_between_limits(
            'cast(1 + target_change as double)', 'coverage_floor', 'coverage_cap'
        ) }}
    )

)

select
    2 * plan_id + cast(recovers as int) as search_id,
    plan_id,
    class_id,
    recovers,
    target,
    start_rate,
    start_rate as lead_rate,
    not solves_base_rate as is_fixed,
    proposed_policy_fee as policy_fee,
    proposed_minimum_premium as minimum_premium,
    case when recovers or not solves_base_rate then coverage_floor end as coverage_floor,
    case when recovers or not solves_base_rate then coverage_cap end as coverage_cap
from trials
