-- A result is null only for a cause that findings reports. Spark turns an overflow into a null.
-- A filing with an error is passed over, since a failure here would skip the warnings that explain it.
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
        results.filing,
        results.scenario,
        results.segment,
        results.coverage,
        '{{ exhibit }}: {{ condition }}' as failure
    from {{ ref('onlevel', exhibit) }} as results
    anti join {{ ref('onlevel', 'int_missing_findings') }} as found
        on results.filing = found.filing and found.severity = 'error'
    where {{ condition }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
