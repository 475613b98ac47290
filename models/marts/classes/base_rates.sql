-- The base rate that brings the re-rated book to its target. One row for each coverage.
with

books as (

    select
        plan_id,
        count(*) as policy_count,
        count(case when proposed_premium != uncapped_premium then 1 end) as limited_count,
        {{ onlevel.totalled(['uncapped_premium', 'proposed_premium']) }}
    from {{ ref('onlevel', 'int_class_policies') }}
    group by plan_id

),

changes as (

    select
        *,
        false as is_total,
        -- Six places, or twelve where the unit of exposure is small, as a dollar of insured value is.
        case
            when not is_from_average then null
            when current_premium < exposure then {{ onlevel.ratio('current_premium', 'exposure', 12) }}
            else {{ onlevel.ratio('current_premium', 'exposure', 6) }}
        end as current_average_premium,
        {{ onlevel.relative_change('proposed_premium', 'current_premium', 4) }} as rate_change
    from {{ ref('onlevel', 'int_class_targets') }}
    inner join {{ ref('onlevel', 'int_class_solutions') }} using (plan_id)
    inner join books using (plan_id)

)

select {{ onlevel.described_columns() }}
from changes
