-- Each policy that has a recorded premium, against the present manual. A segment's recorded premium is taken
-- to include the policy steps, unless more of its policies agree without them.
with

plans as (

    select
        plan_id,
        book_id
    from {{ ref('onlevel', 'int_class_plans') }}

),

recorded as (

    select
        book_id,
        policy_key,
        cast(sum(recorded_premium) as decimal(18, 2)) as recorded_premium,
        cast(sum(current_premium) as decimal(18, 2)) as coverage_premium
    from {{ ref('onlevel', 'int_class_book') }}
    inner join plans using (plan_id)
    where recorded_premium is not null
    group by all

),

compared as (

    select
        book_id,
        policy_key,
        recorded_premium,
        coverage_premium,
        coalesce(current_premium, coverage_premium) as whole_premium
    from recorded
    left join {{ ref('onlevel', 'int_class_present_policies') }} using (book_id, policy_key)

),

bases as (

    select
        book_id,
        count(case when recorded_premium = whole_premium then 1 end)
        >= count(case when recorded_premium = coverage_premium then 1 end) as is_whole
    from compared
    group by book_id

)

select
    book_id,
    policy_key,
    is_whole,
    recorded_premium,
    case when is_whole then whole_premium else coverage_premium end as manual_premium
from compared
inner join bases using (book_id)
