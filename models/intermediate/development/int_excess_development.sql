-- The factors that develop each year's losses from records, with the cap on each claim and without it. Large
-- claims grow for longer, so a load from losses to date would be too low. Both use the volume-weighted links of
-- all years, and no selection, so that they differ only by the cap.
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set amounts = {'uncapped': 'uncapped_amount', 'capped': 'amount'} %}
{{ config(materialized='ephemeral') }}
with

cells as (

    select
        *,
        lead(uncapped_amount) over (partition by {{ coverage }}, year order by age_months) as next_uncapped_amount
    from {{ ref('onlevel', 'development_triangle') }}
    inner join {{ ref('onlevel', 'int_choices') }} using ({{ coverage }})
    where measure = 'loss' and is_from_records and claim_cap is not null

),

links as (

    select
        {{ coverage }},
        age_months,
        {% for name, amount in amounts.items() %}
            {% set before = 'cast(sum(' ~ amount ~ ') filter (where is_averaged) as double)' %}
            {% set after = 'cast(sum(next_' ~ amount ~ ') filter (where is_averaged) as double)' %}
            ln(case when {{ before }} > 0 and {{ after }} > 0 then {{ after }} / {{ before }} else 1 end)
                as {{ name }}_growth,
        {% endfor %}
        max(is_averaged) as is_linked
    from cells
    group by {{ coverage }}, age_months

),

factors as (

    select
        {{ coverage }},
        age_months,
        {% for name in amounts %}
            {{ onlevel.from_double(
                'exp(sum(' ~ name ~ '_growth) over (partition by ' ~ coverage ~ ' order by age_months desc))', 6
            ) }} as {{ name }}_development_factor{% if not loop.last %},{% endif %}
        {% endfor %}
    from links
    qualify max(is_linked) over (partition by {{ coverage }})

)

select
    {{ coverage }},
    year,
    uncapped_amount,
    amount,
    uncapped_development_factor,
    capped_development_factor
from cells
left join factors using ({{ coverage }}, age_months)
where is_latest
