-- Each day on which a coverage's rates change, with the change to new business, that to renewals,
-- and the share of renewals. That is from the nearest row that gives one, or else half.
{{ config(materialized='ephemeral') }}
{% set keys = 'filing, segment, coverage, applies_to' %}
with

steps as (

    select * from {{ ref('onlevel', 'int_rate_steps') }}

),

-- Changes of one kind on one day compound.
compounded as (

    select
        *,
        {{ onlevel.chained_product('1 + rate_change', '(partition by ' ~ keys ~ ', business, effective_on)', 12) }} as day_factor  -- noqa: PRS, LT02, LT05
    from steps

),

days as (

    select
        {{ keys }},
        effective_on,
        {% for business in ['new', 'renewal'] %}
            cast(round(max(case when business = '{{ business }}' then day_factor end), 6) - 1 as decimal(17, 6))
                as {{ business }}_change,
        {% endfor %}
        max(is_split) as is_split_day
    from compounded
    group by {{ keys }}, effective_on

),

shares as (

    select
        {{ keys }},
        effective_on as step_on,
        listed_on as share_listed_on,
        min_by(renewal_share, line) over (partition by {{ keys }}, listed_on) as given_share
    from steps
    where renewal_share is not null

)

select
    {{ keys }},
    effective_on,
    new_change,
    renewal_change,
    is_split_day,
    share_listed_on,
    cast(coalesce(given_share, 0.5) as decimal(9, 6)) as renewal_share
from days
left join shares using ({{ keys }})
qualify row_number() over (
    partition by {{ keys }}, effective_on
    order by abs({{ onlevel.day_number('step_on') }} - {{ onlevel.day_number('effective_on') }}), share_listed_on
) = 1
