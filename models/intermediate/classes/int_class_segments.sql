-- Each segment that is re-rated, in each scenario, with the change that its whole policies should reach. It is
-- detailed where one coverage's pages would not say all: it has several, or a manual of its own steps.
select
    book_id,
    filing,
    scenario,
    segment,
    has_whole_policies,
    has_policy_steps,
    policy_absorbs,
    min(class_id) as class_id,
    min(has_only_policies) as has_only_policies,
    max(has_whole_policies or has_own_steps) as is_detailed,
    max(solves_base_rate) as solves_base_rate,
    max(common_factor) as common_factor,
    case when has_whole_policies then max(shared_cap) else max(policy_change_cap) end as policy_change_cap,
    case when has_whole_policies then max(shared_floor) else max(policy_change_floor) end as policy_change_floor,
    sum(coverage_target) / nullif(cast(sum(current_premium) as double), 0) as target_factor
from {{ ref('onlevel', 'int_class_targets') }}
inner join {{ ref('onlevel', 'int_class_solutions') }} using (plan_id)
group by book_id, filing, scenario, segment, has_whole_policies, has_policy_steps, policy_absorbs
