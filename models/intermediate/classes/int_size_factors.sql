-- The factor at which each limit and deductible is held while the other variables are measured: its new one. Capped
-- claims show nothing above the cap, so a higher limit takes the factor of the first that reaches it.
{{ config(materialized='ephemeral') }}
{% set level = 'filing, scenario, segment, coverage, variable, level' %}
with

priced as (

    select
        {{ level }},
        weighted_relativity
    from {{ ref('onlevel', 'limited_severities') }}

),

selected as (

    select
        plan_id,
        level_id,
        is_limit,
        amount,
        current_relativity,
        coalesce(is_limit and has_policies and amount >= claim_cap, false) as is_capped,
        coalesce(
            cast(typed_relativity as decimal(24, 6)), selected_value, case when is_held then current_relativity end,
            weighted_relativity
        ) as new_factor
    from {{ ref('onlevel', 'int_size_levels') }}
    inner join priced using ({{ level }})

)

select
    plan_id,
    level_id,
    is_limit,
    current_relativity,
    case
        when is_capped then first_value(new_factor) over (partition by plan_id, is_capped order by amount)
        else new_factor
    end as held_factor
from selected
