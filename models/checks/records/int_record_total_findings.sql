-- Records that are a total of the others: those that cannot be read, or else the largest.
{{ config(meta={'needs': 'stg_record_codes'}) }}
{% set amounts = ['paid', 'reserve_change', 'written_premium'] %}
{% set cell = 'split_part(fault, chr(31), 3)' %}
with

pooled as (

    {% for pool in ["'all'", "concat_ws(' ', 'of', segment, coverage)"] %}
        select
            *,
            {{ pool }} as pool
        from {{ ref('onlevel', 'stg_record_codes') }}
        {% if loop.first %}union all{% endif %}
    {% endfor %}

),

largest as (

    select
        input,
        filing,
        concat_ws(' ', 'largest', pool, cast(valued_on as string)) as run_pool,
        max_by(largest_line, pooled.largest_amount) as line,
        sum(row_count) as row_count,
        max(pooled.largest_amount) as largest_amount,
        sum(coalesce(paid, 0) + coalesce(reserve_change, 0) + coalesce(written_premium, 0)) as amount
    from pooled
    group by all

),

tallies as (

    select
        input,
        filing,
        pool,
        coalesce(fault not like '%extra_digits%', false) as is_odd,
        true as is_refused,
        case when {{ onlevel.names_a_total(cell) }} then {{ cell }} end as label,
        line,
        row_count,
        {% for name in amounts %}
            cast({{ name }} as double) as {{ name }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from pooled
    {% for is_odd in [true, false] %}
        union all
        select
            input,
            filing,
            run_pool as pool,
            {{ is_odd | lower }} as is_odd,
            false as is_refused,
            null as label,
            line,
            {{ '1' if is_odd else 'row_count - 1' }} as row_count,
            -- The row's amounts are compared as one.
            cast({{ 'amount -' if not is_odd }} largest_amount as double) as paid,
            null as reserve_change,
            null as written_premium
        from largest
    {% endfor %}

)

{{ onlevel.total_findings('tallies', amounts) }}
