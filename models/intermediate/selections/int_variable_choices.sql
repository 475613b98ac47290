-- Each variable's choices in each scenario: its own, or else those of its coverage.
{{ config(materialized='ephemeral') }}
{% set coverage = 'filing, scenario, segment, coverage' %}
with

own as (

    select
        {{ coverage }},
        variable,
        max(case when name = 'relativity_method' then text_value end) as own_method,
        max(case when name = 'relativity_shape' then text_value end) as own_shape,
        cast(max(case when name = 'class_credibility_standard' then selected_value end) as decimal(24, 6))
            as own_standard
    from {{ ref('onlevel', 'int_selected') }}
    where input = 'assumptions' and variable != '*'
    group by all

),

variables as (

    select distinct
        class_id,
        slot,
        variable
    from {{ ref('onlevel', 'int_manual_levels') }}

)

select
    plan_id,
    slot,
    own_method,
    own_standard,
    coalesce(own_method, relativity_method) as relativity_method,
    coalesce(own_shape, 'free') as relativity_shape,
    coalesce(own_standard, class_credibility_standard) as class_credibility_standard
from variables
inner join {{ ref('onlevel', 'int_class_plans') }} using (class_id)
left join own using ({{ coverage }}, variable)
