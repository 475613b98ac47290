-- The faults that staging found in cells and rows, put into words.
-- A table, so that they can be read even if a model fails on the same cells.
with

faults as (

    {{ onlevel.faults_of(onlevel.input_names()) }}
    union all
    select
        input,
        filing,
        line,
        record,
        'value' as column_name,
        case
            when plain is null then 'not_a_number'
            when value is null then 'out_of_range'
            else 'extra_digits'
        end as rule,
        typed as cell,
        case
            when value is null then {{ onlevel.sentence('above {above} and below {below}') }}
            else '6'
        end as detail
    from {{ ref('onlevel', 'int_selection_rows') }}
    where
        kind is not null
        and typed is not null
        and not is_cleared
        and (value is null or value != wide)

)

{{ onlevel.worded_faults('faults') }}
