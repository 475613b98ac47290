-- The proposed base rates: each coverage's own, times the common factor of its segment.
{{ config(post_hook='{{ onlevel.drop_turns() }}') }}
{% set searches = ref('onlevel', 'int_policy_searches') %}
with

found as (

    {{ onlevel.searched(onlevel.rating_shape(), searches, is_whole=true) }}

),

factors as (

    select
        plan_id,
        coalesce(max(case when recovers then rate end), max(case when not recovers then rate end)) as whole_rate,
        max(lead_rate) as lead_rate
    from {{ searches }}
    inner join found using (search_id)
    group by plan_id

)

select
    plan_id,
    coverage_target,
    coalesce(whole_rate / lead_rate, 1) as common_factor,
    case when solves_base_rate then {{ onlevel.rate_as_decimal(
        'coalesce(coverage_rate * whole_rate / lead_rate, coverage_rate)'
    ) }} end as proposed_base_rate
from {{ ref('onlevel', 'int_coverage_rates') }}
inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
left join factors using (plan_id)
