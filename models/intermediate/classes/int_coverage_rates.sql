-- The base rate at which each coverage reaches its own change. Where none does, it moves by that change.
{{ config(post_hook='{{ onlevel.drop_turns() }}') }}
{% set searches = ref('onlevel', 'int_coverage_searches') %}
with

found as (

    {{ onlevel.searched(onlevel.rating_shape(), searches, is_whole=false) }}

)

select
    plan_id,
    coalesce(max(case when recovers then rate end), max(case when not recovers then rate end), max(start_rate))
        as coverage_rate,
    count(rate) > 0 as is_solved,
    max(recovers and rate is not null) as is_recovered,
    max(case when is_fixed then first_premium else target end) as coverage_target
from {{ searches }}
left join found using (search_id)
group by plan_id
