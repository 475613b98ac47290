-- One pass over the records: the count and the totals of each month, by the codes as typed. It says
-- whether any row is odd, and stg_record_codes finds which. Each loss run is tallied apart.
{{ config(pre_hook='{{ onlevel.in_parallel(true) }}') }}
{% for input in onlevel.record_inputs() %}
    select
        {{ onlevel.record_tally(input) }},
        fault is not null or doubt is not null as is_odd
    from {{ ref('onlevel', 'stg_' ~ input) }}
    group by all
    {% if not loop.last %}union all{% endif %}
{% endfor %}
