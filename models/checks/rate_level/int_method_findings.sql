-- Methods of ultimate loss that are chosen, and have no figure.
{{ onlevel.gathered_in_findings() }}
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set where = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set years = onlevel.listing('year') %}
with

unfinished as (

    select * from {{ ref('onlevel', 'int_earlier_errors') }}

),

ultimates as (

    select * from {{ ref('onlevel', 'ultimate_selection') }}
    anti join unfinished using (filing)
    where is_blended and not is_total

),

empty_methods as (

    {% for method in onlevel.ultimate_methods() %}
        select
            {{ coverage }},
            year,
            '{{ method }}' as method,
            case
                {% if method != 'expected' %}
                    {% set measure = method.split('_')[0] %}
                    when {{ measure }}_loss is null then 'a {{ measure }}_loss, in losses or triangles'
                    {% set factor = ('paid' if measure == 'paid' else 'loss') ~ '_development_factor' %}
                    when {{ factor }} is null then 'a {{ factor }}, in factors or from a triangle'
                {% endif %}
                {% if 'cape_cod' in method %}
                    when true then 'premium, and a year that is not excluded'
                {% else %}
                    when true then 'premium, and an expected_loss_ratio in factors or a prior_method in assumptions'
                {% endif %}
            end as wanted
        from ultimates
        where {{ method }}_weight > 0 and {{ method }} is null
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

)

select
    {{ onlevel.finding_of(
        'method_without_figure',
        '{segment} {coverage} gives weight to {method} in {' ~ years ~ '}, which needs {wanted}. Supply that, or
        take its weight away.',
        input="'factors'", column="method || '_weight'", **where
    ) }}
from empty_methods
group by {{ coverage }}, method, wanted
union all
select
    {{ onlevel.finding_of(
        'method_without_figure',
        '{segment} {coverage} gives every method a weight of 0 in {' ~ years ~ '}. Give one of them more. To leave
        a year out of the indication, use year_weight.',
        input="'factors'", **where
    ) }}
from ultimates
where all_weight = 0
group by {{ coverage }}
union all
select
    {{ onlevel.finding_of(
        'method_without_figure',
        '{segment} {coverage} has no {prior_method} to be its prior. It needs premium, losses of that kind, and a
        year that is not excluded.',
        input="'assumptions'", column="'prior_method'", **where
    ) }}
from {{ ref('onlevel', 'cape_cod') }}
anti join unfinished using (filing)
where is_total and prior_method != 'expected_loss_ratio' and coalesce(prior_loss_ratio, prior_pure_premium) is null
