-- Each coverage that has a manual, and the inputs that give its experience and its book.
with

manuals as (

    select distinct
        class_id,
        filing,
        segment,
        coverage
    from {{ ref('onlevel', 'int_manual_levels') }}

),

given as (

    select
        class_id,
        max(input = 'class_experience') as has_experience,
        max(input = 'in_force') as has_in_force,
        sum(case when input = 'class_experience' then policy_count - row_count end) = 0 as has_policy_ids
    from {{ ref('onlevel', 'int_class_codes') }}
    group by class_id

),

recorded as (

    select
        filing,
        segment,
        coverage,
        max(coverage_id) as coverage_id,
        max(last_complete_year) as last_complete_year,
        coalesce(max(valuation_date), max(latest_on)) as in_force_on,
        max(claim_input) as claim_input
    from {{ ref('onlevel', 'int_record_books') }}
    where input = 'policy_transactions'
    group by all

)

select
    *,
    case
        when has_experience then 'class_experience' when coverage_id is not null then 'policy_transactions'
    end as experience_input,
    case
        when has_in_force then 'in_force'
        when coverage_id is not null and not coalesce(has_experience, false) then 'policy_transactions'
        when has_experience then 'class_experience'
    end as book_input,
    case when has_experience then has_policy_ids else coverage_id is not null end as has_policies
from manuals
left join given using (class_id)
left join recorded using (filing, segment, coverage)
