{# The records that lead to triangles and earned premium: the date of a row, and its paid, reserve and premium. #}
{% macro record_inputs() %}
    {{ return({
        'claim_transactions': ('transaction_on', 'paid', 'reserve_change', '0'),
        'claim_snapshots': ('valued_on', 'paid_loss', onlevel.reported_to_date() ~ ' - paid_loss', '0'),
        'policy_transactions': ('effective_on', '0', '0', 'written_premium'),
    }) }}
{% endmacro %}


{# The keys and the totals of a month of one such input, for a query that groups by all. #}
{% macro record_tally(input) -%}
    {%- set dated_on, paid, reserve_change, written_premium = onlevel.record_inputs()[input] -%}
    {%- set amount = [paid, reserve_change, written_premium] | reject('eq', '0') | join(' + ') -%}
    '{{ input }}' as input,
    {%- for code in ['filing', 'segment', 'coverage', 'territory'] %}
    {{ code }} as typed_{{ code }},
    {%- endfor %}
    {{ 'valued_on' if input == 'claim_snapshots' else 'cast(null as date)' }} as valued_on,
    {{ onlevel.month_number(dated_on) }} as month_number,
    min(line) as line,
    count(*) as row_count,
    count(case when has_blank_amount then 1 end) as blank_count,
    min(case when has_blank_amount then line end) as blank_line,
    max({{ dated_on }}) as latest_on,
    max({{ amount }}) as largest_amount,
    max_by(line, {{ amount }}) as largest_line,
    sum({{ paid }}) as paid,
    sum({{ reserve_change }}) as reserve_change,
    sum({{ written_premium }}) as written_premium
{%- endmacro %}
