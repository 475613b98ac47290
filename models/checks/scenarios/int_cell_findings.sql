-- The faults that staging found in cells and rows, put into words.
-- A table, so that they can be read even if a model fails on the same cells.
with

faults as (

    {{ onlevel.faults_of(onlevel.input_names(), with_records=true) }}
    union all
    select
        given_in as input,
        filing,
        line,
        record,
        1 as row_count,
        'value' as column_name,
        fault as rule,
        typed as cell,
        case fault
            when 'extra_digits' then cast(places as string)
            when 'unknown_choice' then replace(choices, ' ', ', ')
            else range_in_words
        end as detail
    from {{ ref('onlevel', 'int_selection_rows') }}
    where fault is not null

)

{{ onlevel.worded_faults('faults') }}
