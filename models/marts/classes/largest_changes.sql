-- The largest rise and fall of each coverage, in money and in percent. No row names its policy.
with

extremes as (

    {{ onlevel.extreme_changes(ref('onlevel', 'int_class_policies'), 'plan_id') }}

),

changes as (

    select
        *,
        extreme as row_key,
        false as is_total,
        proposed_premium - current_premium as premium_change,
        {{ onlevel.relative_change('proposed_premium', 'current_premium', 3) }} as rate_change
    from extremes

)

select {{ onlevel.described_columns() }}
from changes
inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
