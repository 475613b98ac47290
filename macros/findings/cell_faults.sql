{# The faults that staging packed into these inputs' rows, one to a row. #}
{% macro faults_of(names, with_records=false) -%}
    select
        input,
        filing,
        line,
        record,
        row_count,
        nullif(split_part(fault, chr(31), 1), '') as column_name,
        split_part(fault, chr(31), 2) as rule,
        split_part(fault, chr(31), 3) as cell,
        nullif(split_part(fault, chr(31), 4), '') as detail
    from (
        {%- for name in names %}
        select '{{ name }}' as input, filing, line, record, 1 as row_count,
            {{ onlevel.pieces('faults', 'chr(30)') }} as fault
        from {{ ref('onlevel', 'stg_' ~ name) }}
        where faults != ''
        {{ 'union all' if not loop.last }}
        {%- endfor %}
        {%- if with_records %}
        union all
        select input, filing, line, concat_ws(' ', segment, coverage, territory), row_count, fault
        from {{ ref('onlevel', 'stg_record_codes') }}
        where fault is not null
        {%- endif %}
    ) as packed
{%- endmacro %}


{# Those faults as findings. A fault of the header is found in every row, and is reported once.
   So is one that a spreadsheet makes all the way down a file: a code left blank, or too few or
   too many digits. #}
{% macro worded_faults(faults) -%}
{%- set keys = "('filing', 'segment', 'coverage', 'territory', 'year')" -%}
select distinct
    case when rule not like '%column' then filing end as filing,
    'base' as scenario,
    {{ onlevel.severity_of('rule') }} as severity,
    rule,
    input,
    case when rule not like '%column' then line end as line,
    case when rule not like '%column' then record end as record,
    column_name,
    case rule
        when 'missing_column'
            then {{ onlevel.sentence('There is no column {column_name}. Add it to the header.') }}
        when 'repeated_column'
            then {{ onlevel.sentence('Two columns are named {column_name}. Remove one.') }}
        when 'blank_cell' then 'The cell is blank. Fill it in' || case
            when column_name in ('{{ onlevel.amount_columns() | join("', '") }}') then ', with 0 if the amount is nothing.'
            when column_name in {{ keys }}
                then '. Nothing is carried down from the row above, so repeat each code and year on every row.'
            else '.'
        end
        when 'no_age' then 'The row has figures but no age. Fill in age_months, valued_on or lag.'
        when 'ages_disagree'
            then {{ onlevel.sentence('The row has two ages: {detail}. Mend one, or keep only one of the columns.') }}
        when 'not_a_month_end'
            then {{ onlevel.sentence('"{cell}" is not the end of a month, so it gives no age in whole months.
                Write the last day that the figures cover, such as 2008-12-31.') }}
        when 'impossible_age'
            then {{ onlevel.sentence('"{cell}" gives an age of {detail} months, which must be from 1 to 1200.
                Mend the year or the date, or year_end_month in filings.') }}
        when 'lag_of_part'
            then 'A lag counts whole years, and this row is a half or a quarter. Give age_months or valued_on.'
        when 'not_a_number' then {{ onlevel.sentence('"{cell}" is not a number.') }}
        when 'not_a_date'
            then {{ onlevel.sentence('"{cell}" is not a date from 1800 to 2299. Write it as 2008-02-16.') }}
        when 'out_of_range'
            then {{ onlevel.sentence('"{cell}" is out of range. It must be {detail}.') }} || case
                when detail like 'above -1%' and try_cast(cell as double) between -100 and -1
                    then {{ onlevel.sentence("{' '}If it is a percentage, write {cell}%.") }}
                else ''
            end
        when 'digits_lost'
            then {{ onlevel.sentence('"{cell}" may have lost digits in a narrow column, and was used as typed.
                Format the column as a number, and export it again from the original.') }}
        when 'extra_digits'
            then {{ onlevel.sentence('"{cell}" has more than {detail} places, and was rounded.') }}
        when 'unknown_choice' then {{ onlevel.sentence('"{cell}" must be one of: {detail}.') }}
        when 'reserved_code' then '* means all, and only in factors and assumptions. Use a code.'
        when 'total_row'
            then {{ onlevel.sentence('"{cell}" marks a total. Totals are computed, so delete
                the row, or rename the code if it is one.') }}
        when 'duplicate_key'
            then {{ onlevel.sentence("""{record} is given twice{' (first on line ' || detail || ')'}.
                Keep one row.""") }}
    end || case
        when is_throughout and cell_count > row_count
            then {{ onlevel.sentence("{' '}There are at least {cell_count} such cells.") }}
        when row_count > 1 and rule not like '%column'
            then {{ onlevel.sentence("{' '}{row_count} rows of {record} have such a cell.") }}
        else ''
    end as message
from (
    select
        *,
        sum(row_count) over (partition by input, filing, rule, is_throughout) as cell_count,
        row_number() over (
            partition by input, filing, rule, is_throughout order by line, record, column_name
        ) as place
    from (
        select
            *,
            rule in ('digits_lost', 'extra_digits') or (rule = 'blank_cell' and column_name in {{ keys }}) as is_throughout
        from {{ faults }}
    ) as marked
) as counted
where place = 1 or not is_throughout
{%- endmacro %}
