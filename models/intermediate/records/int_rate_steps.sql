-- Each rate change as it reaches new business, and as it reaches renewals. Most do both on one day.
{{ config(materialized='ephemeral') }}
{% for business in ['new', 'renewal'] %}
    select
        filing,
        segment,
        coverage,
        applies_to,
        '{{ business }}' as business,
        {{ business }}_on as effective_on,
        effective_on as listed_on,
        coalesce(new_on != renewal_on, true) as is_split,
        rate_change,
        renewal_share,
        line
    from {{ ref('onlevel', 'stg_rate_changes') }}
    where {{ business }}_on is not null and effective_on is not null and rate_change is not null
    {% if not loop.last %}union all{% endif %}
{% endfor %}
