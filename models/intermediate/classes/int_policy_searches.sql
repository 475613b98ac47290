-- The searches for the common factor that brings a segment's whole policies to the weighted change: one without
-- the limits on policies, and one that recovers what they take. A coverage's shortfall that was absorbed stays so.
{% set segment = '(partition by book_id)' %}
with

wholes as (

    select
        book_id,
        cast(sum(current_premium) as double) as whole_premium
    from {{ ref('onlevel', 'int_class_present_policies') }}
    group by book_id

),

coverages as (

    select
        *,
        (sum(coverage_target) over {{ segment }})
        / nullif(cast(sum(current_premium) over {{ segment }} as double), 0) as target_factor,
        max(case when solves_base_rate then coverage_rate end) over {{ segment }} as lead_rate
    from {{ ref('onlevel', 'int_class_targets') }}
    inner join {{ ref('onlevel', 'int_coverage_rates') }} using (plan_id)
    inner join wholes using (book_id)

)

select
    2 * book_id + cast(recovers as int) as search_id,
    book_id,
    plan_id,
    class_id,
    recovers,
    whole_premium * target_factor as target,
    coverage_rate as start_rate,
    lead_rate,
    false as is_fixed,
    proposed_policy_fee as policy_fee,
    proposed_minimum_premium as minimum_premium,
    {% for name in ['floor', 'cap'] %}
        case when is_recovered or not solves_base_rate then coverage_{{ name }} end as coverage_{{ name }},
        case when recovers then policy_{{ name }} end as policy_{{ name }}{% if loop.first %},{% endif %}
    {% endfor %}
from coverages
cross join (values (false), (true)) as trials (recovers)
where lead_rate is not null and target_factor is not null and case
    when trials.recovers
        then not policy_absorbs and {{ onlevel.is_between_limits('target_factor', 'policy_floor', 'policy_cap') }}
    else has_policy_steps
end
