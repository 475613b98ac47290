-- What a filing's form asks of the change to whole policies. One row for each segment.
with

books as (

    select
        book_id,
        count(*) as policy_count,
        count(case when proposed_premium != current_premium then 1 end) as affected_count,
        count(case when proposed_premium != uncapped_premium then 1 end) as limited_count,
        {{ onlevel.totalled(['current_premium', 'uncapped_premium', 'proposed_premium']) }},
        max(rate_change) as largest_change,
        min(rate_change) as smallest_change
    from {{ ref('onlevel', 'int_class_totals') }}
    group by book_id

),

impact as (

    select
        filing,
        scenario,
        segment,
        false as is_total,
        -- A cell holds an unknown number of policies.
        case when has_only_policies then policy_count end as policies,
        case when has_only_policies then affected_count end as policies_affected,
        case when has_only_policies then limited_count end as policies_limited,
        current_premium,
        uncapped_premium,
        proposed_premium,
        proposed_premium - current_premium as premium_change,
        uncapped_premium - proposed_premium as cap_shortfall,
        {{ onlevel.from_double('target_factor - 1', 6) }} as target_change,
        {{ onlevel.from_double('common_factor', 6) }} as common_factor,
        {{ onlevel.relative_change('uncapped_premium', 'current_premium', 4) }} as uncapped_change,
        {{ onlevel.relative_change('proposed_premium', 'current_premium', 4) }} as rate_change,
        largest_change,
        smallest_change
    from books
    inner join {{ ref('onlevel', 'int_class_segments') }} using (book_id)

)

select {{ onlevel.described_columns() }}
from impact
