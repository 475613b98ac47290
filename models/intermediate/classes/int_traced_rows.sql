-- The rows of those policies, numbered within each.
{% set entries = onlevel.numbered('entry', onlevel.rating_shape().lookups) %}
with

traced as (

    select distinct
        plan_id,
        book_id,
        policy_key
    from {{ ref('onlevel', 'int_traced_policies') }}
    inner join {{ ref('onlevel', 'int_class_plans') }} using (book_id)

)

select
    *,
    cast(row_number() over (
        partition by book_id, policy_key order by unit_id nulls first, line, plan_id, exposure, {{ entries }}
    ) as int) as row_place
from {{ ref('onlevel', 'int_class_book') }}
inner join traced using (plan_id, policy_key)
