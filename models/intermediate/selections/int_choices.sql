-- Each coverage's assumptions as selected, or by default, for the models that derive the rest.
with

assumptions as (

    select
        *,
        coalesce(selected_value, default_value) as value
    from {{ ref('onlevel', 'int_selected') }}
    where input = 'assumptions' and age_months = '*'

)

select
    filing,
    scenario,
    segment,
    coverage,
    {% for name in ['year_basis', 'link_average', 'trend_seasonality', 'complement_method'] %}
        max(case when name = '{{ name }}' then text_value end) as {{ name }},
    {% endfor %}
    {% for name in [
        'policy_term_months', 'rates_in_effect_months', 'link_years', 'premium_trend_steps',
        'trend_window', 'trend_point_months',
    ] %}
        cast(max(case when name = '{{ name }}' then value end) as int) as {{ name }},
    {% endfor %}
    {{ onlevel.selected([
        'claim_cap', 'interest_rate', 'loss_trend', 'past_loss_trend', 'future_loss_trend',
        'premium_trend', 'reform_date', 'credibility_probability', 'credibility_tolerance',
        'credibility_z_score', 'complement_trend', 'prior_indicated_change', 'prior_approved_change',
        'complement_years',
    ]) }}
from assumptions
group by filing, scenario, segment, coverage
