-- A result is null only for a cause that findings reports. Spark turns an overflow into a null.
{% for exhibit, condition in [
    ('rate_level', 'on_level_earned_premium + projected_loss + ultimate_count is null'),
    ('rate_level', 'indicated_change is null and projected_premium > 0 and not is_total'),
    ('indications', 'credibility_weighted_change is null'),
    ('overall_rate_level', 'credibility_weighted_change is null and coalesce(weight, 1) > 0'),
    ('territory_experience_exhibit', 'ultimate_loss + adjusted_ultimate_count is null'),
    ('territory_experience_exhibit', 'loss_cost is null and earned_exposure > 0'),
    ('industry_experience_exhibit', 'adjusted_net_loss + adjusted_ultimate_count is null'),
    ('industry_experience_exhibit', 'adjusted_loss_cost is null and earned_exposure > 0'),
] %}
    select
        filing,
        scenario,
        segment,
        coverage,
        '{{ exhibit }}: {{ condition }}' as failure
    from {{ ref('onlevel', exhibit) }}
    where {{ condition }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
