-- The levels of each coverage's limit and deductible, where they are priced from the sizes of claims.
{{ config(materialized='ephemeral') }}
select
    *,
    relativity_method = 'increased_limits' as is_limit,
    {{ onlevel.level_amount('level') }} as amount
from {{ ref('onlevel', 'int_class_bases') }}
where is_sized
-- A second variable by one method is an error.
qualify slot = min(slot) over (partition by plan_id, relativity_method)
