-- Each coverage that has premium or losses, and which of the two it has.
{{ config(materialized='ephemeral') }}
with

parts as (

    {% for input, model in [
        ("'losses'", 'stg_losses'), ("'triangles'", 'stg_triangles'), ('claim_input', 'int_claim_years'),
    ] %}
        select
            filing,
            segment,
            coverage,
            {{ input }} as loss_input,
            false as has_premium,
            false as has_loss_row
        from {{ ref('onlevel', model) }}
        union all
    {% endfor %}
    select
        filing,
        segment,
        coverage,
        null as loss_input,
        true as has_premium,
        has_loss_row
    from {{ ref('onlevel', 'int_experience') }}

)

select
    filing,
    segment,
    coverage,
    min(parts.loss_input) as loss_input,
    max(parts.has_premium) as has_premium,
    -- Transactions give rows of 0 even to a coverage that is in none of them.
    max(parts.has_premium) and not (max(has_loss_row) and count(parts.loss_input) > 0) as lacks_losses
from parts
group by filing, segment, coverage
