-- What each new manual must reach, and its fee, minimum and limits.
with

-- Where the territorial limits keep the proposed rates from their target, the manual stops with them.
limited as (

    select
        filing,
        scenario,
        segment,
        coverage,
        rate_change as limited_change
    from {{ ref('onlevel', 'proposed_rates') }}
    where is_total and abs(rate_change - target_change) > 0.0002

),

targets as (

    select
        plan_id,
        exposure,
        current_premium,
        row_count,
        has_only_policies,
        has_whole_policies,
        policy_absorbs,
        {% for name in ['cap', 'floor'] %}
            shared_{{ name }},
            coverage_{{ name }},
            policy_{{ name }},
        {% endfor %}
        class_id,
        book_id,
        filing,
        scenario,
        segment,
        coverage,
        base_rate as current_base_rate,
        policy_fee as current_policy_fee,
        minimum_premium as current_minimum_premium,
        coalesce(proposed_policy_fee, policy_fee) as proposed_policy_fee,
        coalesce(proposed_minimum_premium, minimum_premium) as proposed_minimum_premium,
        policy_change_cap,
        policy_change_floor,
        cap_shortfall,
        solves_base_rate,
        has_own_steps,
        has_policy_steps,
        coalesce(limited_change, selected_rate_change, indications.credibility_weighted_change) is null
        and indications.indicated_average_premium is not null as is_from_average,
        cast(coalesce(
            limited_change, selected_rate_change, indications.credibility_weighted_change,
            {{ onlevel.relative_change(
                onlevel.product(['indications.indicated_average_premium', 'exposure']), 'current_premium', 6
            ) }}
        ) as decimal(24, 6)) as given_change
    from {{ ref('onlevel', 'int_class_plans') }}
    inner join {{ ref('onlevel', 'int_class_limits') }} using (plan_id)
    left join {{ ref('onlevel', 'indications') }} as indications using (filing, scenario, segment, coverage)
    left join limited using (filing, scenario, segment, coverage)

)

select
    *,
    coalesce(given_change, 0) as target_change
from targets
