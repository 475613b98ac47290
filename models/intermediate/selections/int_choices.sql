-- Each coverage's assumptions as selected, or by default, for the models that derive the rest.
with

assumptions as (

    select
        *,
        coalesce(selected_value, default_value) as value
    from {{ ref('onlevel', 'int_selected') }}
    where input = 'assumptions' and age_months = '*' and variable = '*'

)

select
    {% for name, known in onlevel.declared('assumptions').items() if not known.driver or name == 'complement_trend' %}
        {% if known.kind == 'choice' %}
            max(case when name = '{{ name }}' then text_value end) as {{ name }},
        {% elif known.kind in ['whole', 'steps', 'flag'] %}
            cast(max(case when name = '{{ name }}' then value end) as int) as {{ name }},
        {% else %}
            {{ onlevel.held("max(case when name = '" ~ name ~ "' then value end)", known) }} as {{ name }},
        {% endif %}
    {% endfor %}
    carries_six,
    filing,
    scenario,
    segment,
    coverage
from assumptions
inner join {{ ref('onlevel', 'int_rounding') }} using (filing, scenario)
group by filing, scenario, segment, coverage, carries_six
