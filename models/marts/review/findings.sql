-- Whatever is wrong or assumed: every model of findings that no gate has taken in.
{{ onlevel.gate() }}
with

found as (

    {% for check in [
        'record_default', 'record_doubt', 'record', 'record_span', 'run_change', 'silence', 'rate_history',
        'amount', 'calendar', 'run', 'summary', 'unindicated', 'decision', 'input', 'tail', 'excess', 'triangle',
        'ending', 'diagonal', 'derivation', 'fit', 'policy_year', 'factor', 'masked', 'missing', 'implausible',
        'indication', 'provision', 'rate_level', 'reviewer', 'territory', 'rate', 'class_experience', 'class_plan',
        'class_record', 'book', 'proposal', 'rating', 'extension', 'glm', 'class_choice', 'relativity', 'rerating',
        'comparison', 'policy_row', 'claim_join', 'size', 'class_review', 'large_claim', 'class_tie', 'class_row',
        'placeholder', 'published', 'tie_out',
    ] %}
        select * from {{ ref('onlevel', 'int_' ~ check ~ '_findings') }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

)

{{ onlevel.without_repeats('found') }}
