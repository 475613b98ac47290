-- Each combination of codes in the records, as typed and as tidied, with its count, its totals, and the
-- first row of each kind of fault. The records are read again only where the summary has an odd row.
-- `months` packs the last day and the count of each month's rows, which int_claim_months unpacks.
{% set codes = ['filing', 'segment', 'coverage', 'territory'] %}
{% set summary = ref('onlevel', 'stg_record_summary') %}
with

odd_months as (

    select * from {{ summary }}
    where is_odd

),

monthly as (

    select
        *,
        cast(null as string) as doubted_column,
        cast(null as string) as doubt,
        cast(null as string) as kind_of_fault,
        cast(null as string) as cell_fault
    from {{ summary }}
    where not is_odd
    {% for input, columns in onlevel.record_inputs().items() %}
        union all
        select
            {{ onlevel.record_tally(input) }},
            true as is_odd,
            split_part(doubt, chr(31), 1) as doubted_column,
            min_by(doubt, coalesce(line, 0)) as doubt,
            split_part(fault, chr(31), 1) || split_part(fault, chr(31), 2) as kind_of_fault,
            min_by(fault, coalesce(line, 0)) as cell_fault
        from {{ ref('onlevel', 'stg_' ~ input) }} as given
        semi join odd_months
            on
                {{ onlevel.in_book('given', 'odd_months', input) }}
                and odd_months.month_number is not distinct from {{ onlevel.month_number('given.' ~ columns[0]) }}
        group by all
        -- As a `where`, this would read every row before it saw that the join is empty.
        having count(given.fault) + count(given.doubt) > 0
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
        max(monthly.largest_amount) as largest_amount,
        max_by(largest_line, monthly.largest_amount) as largest_line,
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
