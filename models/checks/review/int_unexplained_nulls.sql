-- A result is null only for a cause that findings reports. Spark turns an overflow into a null.
-- A filing with an error is passed over, since that explains it.
{{ config(materialized='ephemeral') }}
{% for exhibit, condition in [
    ('rate_level', 'projected_loss + ultimate_count is null'),
    ('rate_level', 'on_level_earned_premium is null and earned_premium is not null'),
    ('rate_level', 'indicated_change is null and projected_premium > 0 and not is_total and is_loss_ratio'),
    ('indications', 'coalesce(credibility_weighted_change, indicated_average_premium) is null'),
    ('overall_rate_level', 'credibility_weighted_change is null and weight > 0'),
    ('territory_experience_exhibit', 'ultimate_loss + adjusted_ultimate_count is null'),
    ('territory_experience_exhibit', 'loss_cost is null and earned_exposure > 0'),
    ('industry_experience_exhibit', 'adjusted_net_loss + adjusted_ultimate_count is null'),
    ('industry_experience_exhibit', 'adjusted_loss_cost is null and earned_exposure > 0'),
] %}
    select
        results.filing,
        results.scenario,
        results.segment,
        results.coverage,
        '{{ exhibit }}: {{ condition }}' as failure
    from {{ ref('onlevel', exhibit) }} as results
    {% for gate in ['int_missing_findings', 'int_indication_findings'] %}
        anti join {{ ref('onlevel', gate) }} as {{ gate }}
            on results.filing = {{ gate }}.filing and {{ gate }}.severity = 'error'
    {% endfor %}
    where {{ condition }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
