-- The book in each scenario that has a base rate, with its present premium and its new relativities.
{% set slots = onlevel.slots() %}
{% set levels = onlevel.numbered('level', slots) %}
with

selected as (

    select
        plan_id,
        place as level_id,
        cast(selected_relativity as double) as relativity
    from {{ ref('onlevel', 'class_relativities') }}
    inner join {{ ref('onlevel', 'int_class_plans') }} using (filing, scenario, segment, coverage)

),

book as (

    select
        plan_id,
        policy_id is not null as is_policy,
        {{ levels }},
        exposure,
        recorded_premium,
        {{ onlevel.as_cents(onlevel.manual_premium('exposure', 'relativity')) }} as current_premium,
        -- A cell stands for its policies, which all change alike.
        coalesce(policy_id, concat_ws(' ', chr(31), {{ levels }})) as unit
    from {{ ref('onlevel', 'int_class_book') }}
    inner join {{ ref('onlevel', 'int_class_plans') }} using (class_id)
    where base_rate is not null and exposure >= 0

)

select
    book.*,
    {{ onlevel.product_of_levels('relativity', slots) }} as new_relativity
from book
{{ onlevel.join_levels('selected', 'book', slots, 'plan_id') }}
