-- Every policy of the book, now and under the new manual.
with

policies as (

    select
        *,
        case when is_policy then unit end as policy_id
    from {{ ref('onlevel', 'int_class_policies') }}

)

select {{ onlevel.described_columns() }}
from policies
inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
