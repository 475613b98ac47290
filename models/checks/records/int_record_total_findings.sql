-- Records that cannot be read because they are a total of the others.
{{ config(meta={'needs': 'stg_record_codes'}) }}
{% set amounts = ['paid', 'reserve_change', 'written_premium'] %}
{% set cell = 'split_part(fault, chr(31), 3)' %}
with

tallies as (

    {% for pool in ["''", "concat_ws(' ', 'of', segment, coverage)"] %}
        select
            input,
            filing,
            {{ pool }} as pool,
            coalesce(fault not like '%extra_digits%', false) as is_odd,
            true as is_refused,
            case when {{ onlevel.names_a_total(cell) }} then {{ cell }} end as label,
            line,
            row_count,
            {{ amounts | join(', ') }}
        from {{ ref('onlevel', 'stg_record_codes') }}
        {% if loop.first %}union all{% endif %}
    {% endfor %}

)

{{ onlevel.total_findings('tallies', amounts) }}
