-- One pass over the records: each combination of codes as typed and as tidied, with its count, its
-- totals, and the first row of each kind of fault. Each loss run is tallied apart.
-- `months` packs the last day and the count of each month's rows, which int_claim_months unpacks.
{{ config(pre_hook='{{ onlevel.in_parallel(true) }}') }}
{% set codes = ['filing', 'segment', 'coverage', 'territory'] %}
with

monthly as (

    {% for input, dated_on, amounts in [
        ('claim_transactions', 'transaction_on', ['paid', 'reserve_change', '0']),
        ('claim_snapshots', 'valued_on', ['paid_loss', onlevel.reported_to_date() ~ ' - paid_loss', '0']),
        ('policy_transactions', 'effective_on', ['0', '0', 'written_premium']),
    ] %}
        select
            '{{ input }}' as input,
            {% for code in codes %}
                {{ code }} as typed_{{ code }},
            {% endfor %}
            {{ 'valued_on' if input == 'claim_snapshots' else 'cast(null as date)' }} as valued_on,
            {{ onlevel.month_number(dated_on) }} as month_number,
            split_part(doubt, chr(31), 1) as doubted_column,
            min_by(doubt, coalesce(line, 0)) as doubt,
            split_part(fault, chr(31), 1) || split_part(fault, chr(31), 2) as kind_of_fault,
            min_by(fault, coalesce(line, 0)) as cell_fault,
            min(line) as line,
            count(*) as row_count,
            count(case when has_blank_amount then 1 end) as blank_count,
            min(case when has_blank_amount then line end) as blank_line,
            max({{ dated_on }}) as latest_on,
            sum({{ amounts[0] }}) as paid,
            sum({{ amounts[1] }}) as reserve_change,
            sum({{ amounts[2] }}) as written_premium
        from {{ ref('onlevel', 'stg_' ~ input) }}
        group by all
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

tallies as (

    select
        input,
        {% for code in codes %}
            typed_{{ code }},
        {% endfor %}
        valued_on,
        kind_of_fault,
        doubted_column,
        min_by(cell_fault, coalesce(line, 0)) as cell_fault,
        min_by(doubt, coalesce(line, 0)) as doubt,
        min(line) as line,
        min(blank_line) as blank_line,
        max(latest_on) as latest_on,
        {{ onlevel.listing(
            "concat_ws(' ', cast(latest_on as string), cast(row_count as string), cast(line as string))"
        ) }} as months,
        cast(sum(row_count) as bigint) as row_count,
        {{ onlevel.totalled(['blank_count', 'paid', 'reserve_change', 'written_premium']) }}
    from monthly
    group by all

),

tidied as (

    select
        {% for code in codes %}
            {{ onlevel.plain_code(onlevel.tidy('typed_' ~ code)) }} as {{ code }},
        {% endfor %}
        *
    from tallies

)

select
    *,
    case
        when kind_of_fault like '%column' then cell_fault
        {% for code in codes %}
            when {{ onlevel.is_bare_total(code) }} then {{ onlevel.fault(code, 'total_row', text=code) }}
            when {{ code }} = '*' then {{ onlevel.fault(code, 'reserved_code', text=code) }}
        {% endfor %}
        {% for code in codes[:3] %}
            when {{ code }} is null then {{ onlevel.fault(code, 'blank_cell', text=code) }}
        {% endfor %}
        else cell_fault
    end as fault
from tidied
{{ onlevel.without_left_out('tidied', codes) }}
