-- Every table of the manual, present beside proposed. One row for each row of each table of each coverage.
with

key_cells as (

    select
        class_id,
        table_key,
        variable_slot,
        max(along_slot) as along_slot
    from {{ ref('onlevel', 'int_table_cells') }}
    where is_key_in_either
    group by all

),

keys as (

    select
        class_id,
        table_key,
        {{ onlevel.in_order(
            'variable_slot', "variable_name || case when variable_slot = along_slot then ' (interpolated)' else '' end", ' / '
        ) }} as key_names
    from key_cells
    inner join {{ ref('onlevel', 'stg_variables') }} as variables on key_cells.variable_slot = variables.slot
    group by class_id, table_key

),

paired as (

    select
        filing,
        scenario,
        segment,
        coverage,
        is_detailed,
        class_id,
        table_key,
        table_name,
        row_key as keys_listed,
        min(level) as level,
        min(abs(row_id)) as first_row,
        max(at_least) as at_least,
        max(below) as below,
        max(case when manual = 'present' then manual_value end) as present_value,
        max(case when manual = 'proposed' then manual_value end) as proposed_value,
        max(description) as description
    from {{ ref('onlevel', 'int_proposed_tables') }}
    group by all

),

marked as (

    select
        *,
        false as is_total,
        coalesce(key_names, table_name) as keyed_on,
        table_name || ': ' || level as row_key,
        row_number() over (partition by class_id, scenario order by table_key, first_row, keys_listed) as place,
        {{ onlevel.change_mark('present_value', 'proposed_value') }} as change
    from paired
    left join keys using (class_id, table_key)

)

select {{ onlevel.described_columns() }}
from marked
