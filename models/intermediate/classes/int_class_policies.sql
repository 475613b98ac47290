-- Each coverage of each policy, now and under the new manual. What a limit takes off a whole policy comes from the
-- coverages that go past the policy's own change, in proportion to how far, and any rest from the policy steps.
-- It is rounded as a running sum so that no cent is lost.
-- depends_on: {{ ref('onlevel', 'int_rating_findings') }}
with

held as (

    select
        book_id,
        policy_key,
        cast(abs(limited_premium - proposed_premium) as double) as cut,
        case when limited_premium > proposed_premium then 1 else -1 end as direction,
        coalesce(cast(proposed_premium as double) / nullif(cast(current_premium as double), 0), 1) as policy_factor
    from {{ ref('onlevel', 'int_class_whole_policies') }}
    where proposed_premium != limited_premium

),

beyond as (

    select
        *,
        {{ onlevel.as_amount(
            'greatest(direction * (cast(limited_premium as double) - cast(current_premium as double) * policy_factor), 0)'
        ) }} as excess
    from {{ ref('onlevel', 'int_class_limited') }}
    inner join held using (book_id, policy_key)

),

running as (

    select
        *,
        sum(excess) over (partition by book_id, policy_key order by plan_id) as so_far,
        cut / greatest(cut, cast(sum(excess) over (partition by book_id, policy_key) as double)) as share
    from beyond

),

shared as (

    select
        plan_id,
        policy_key,
        cast(limited_premium - direction * (
            {{ onlevel.as_cents('cast(so_far as double) * share') }}
            - {{ onlevel.as_cents('cast(so_far - excess as double) * share') }}
        ) as decimal(18, 2)) as shared_premium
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
