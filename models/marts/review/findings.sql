-- Whatever is wrong or assumed. Every model of findings is gathered, unless another has taken it in.
{% set gathered = ['cell', 'key', 'subtotal', 'scenario', 'change', 'selection_row', 'run_claim', 'manual', 'cause'] %}
with

found as (

    {% for check in onlevel.models_matching(
        'intermediate/.*/int_(?!(' ~ gathered | join('|') ~ ')_findings).+_findings'
    ) %}
        select * from {{ ref('onlevel', check) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

)

{{ onlevel.without_repeats('found') }}
