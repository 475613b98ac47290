-- Whatever is wrong or assumed.
with

found as (

    {% for check in [
        'unindicated',
        'input', 'missing', 'factor', 'masked', 'amount', 'record', 'record_default', 'run', 'summary',
        'derivation', 'rate_level', 'territory', 'rate', 'comparison', 'reviewer', 'published', 'tie_out',
        'calendar', 'triangle',
        'record_span', 'record_doubt',
        'implausible',
    ] %}
        select * from {{ ref('onlevel', 'int_' ~ check ~ '_findings') }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

)

{{ onlevel.without_repeats('found') }}
