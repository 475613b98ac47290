-- Each coverage of each policy, now and under the new manual. What a limit takes off a whole policy is shared
-- among its coverages in proportion, and rounded as a running sum so that no cent is lost.
-- depends_on: {{ ref('onlevel', 'int_rating_findings') }}
with

held as (

    select
        book_id,
        policy_key,
        cast(greatest(limited_coverages + proposed_premium - limited_premium, 0) as double)
        / nullif(cast(limited_coverages as double), 0) as share
    from {{ ref('onlevel', 'int_class_whole_policies') }}
    where proposed_premium != limited_premium

),

running as (

    select
        *,
        sum(limited_premium) over (partition by book_id, policy_key order by plan_id) as so_far
    from {{ ref('onlevel', 'int_class_limited') }}
    inner join held using (book_id, policy_key)

),

shared as (

    select
        plan_id,
        policy_key,
        cast(
            {{ onlevel.as_cents('cast(so_far as double) * share') }}
            - {{ onlevel.as_cents('cast(so_far - limited_premium as double) * share') }} as decimal(18, 2)
        ) as shared_premium
    from running

),

limited as (

    select
        plan_id,
        policy_key,
        book_id,
        has_whole_policies,
        is_policy,
        exposure,
        current_premium,
        uncapped_premium,
        coalesce(shared_premium, limited_premium) as proposed_premium
    from {{ ref('onlevel', 'int_class_limited') }}
    left join shared using (plan_id, policy_key)

)

select
    *,
    {{ onlevel.policy_changes() }}
from limited
