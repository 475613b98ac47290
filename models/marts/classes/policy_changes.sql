-- Every policy of the book, now and under the new manual.
-- The command stores it only in the output.
{{ config(materialized='view' if var('onlevel_is_plan', false) else 'table') }}
with

policies as (

    select
        *,
        case when is_policy then policy_key end as policy_id
    from {{ ref('onlevel', 'int_class_policies') }}

)

select {{ onlevel.described_columns() }}
from policies
inner join {{ ref('onlevel', 'int_class_plans') }} using (plan_id)
