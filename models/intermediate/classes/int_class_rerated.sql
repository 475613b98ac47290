-- The book with its new relativities.
{{ config(materialized='view') }}
{% set slots = onlevel.slots() %}
with

selected as (

    select
        place + level_offset as plan_level,
        cast(coalesce(selected_relativity, 1) as double) as relativity
    from {{ ref('onlevel', 'class_relativities') }}
    inner join {{ ref('onlevel', 'int_class_plans') }} using (filing, scenario, segment, coverage)
    union all
    select
        0 as plan_level,
        1 as relativity

)

select
    book.*,
    {{ onlevel.product_of_levels('relativity', slots) }} as new_relativity
from {{ ref('onlevel', 'int_class_book') }} as book
{{ onlevel.join_levels('selected', 'book', slots) }}
