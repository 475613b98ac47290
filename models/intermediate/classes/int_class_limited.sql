-- Each coverage of each policy, now, under the proposed manual, and within the coverage's own limits.
{{ config(materialized='view') }}
with

policies as (

    select
        plan_id,
        policy_key,
        is_policy,
        exposure,
        current_premium,
        manual_premium as uncapped_premium
    from {{ ref('onlevel', 'int_class_premiums') }}
    where is_whole_policy
    union all
    select
        plan_id,
        policy_key,
        is_policy,
        cast(sum(exposure) as decimal(18, 6)) as exposure,
        cast(sum(current_premium) as decimal(18, 2)) as current_premium,
        cast(sum(manual_premium) as decimal(18, 2)) as uncapped_premium
    from {{ ref('onlevel', 'int_class_premiums') }}
    where not is_whole_policy
    group by all

),

limits as (

    select
        plan_id,
        book_id,
        has_whole_policies,
        coverage_floor,
        coverage_cap
    from {{ ref('onlevel', 'int_class_targets') }}

)

select
    policies.*,
    book_id,
    has_whole_policies,
    {{ onlevel.limited_premium('uncapped_premium', 'coverage_floor', 'coverage_cap') }} as limited_premium
from policies
inner join limits on policies.plan_id = limits.plan_id
