-- The rows of rating_tables, with a row for each key of their table, in each coverage and manual that they
-- fit. A key that fits any value is null.
{% set slots = onlevel.slots() %}
{% set columns = ['row_id', 'line', 'table_name', 'table_key', 'value', 'value_text', 'interpolate', 'description'] %}
with

numbered as (

    select
        *,
        {{ onlevel.name_key('table_name') }} as table_key,
        row_number() over (
            order by filing, line, record, value, {{ onlevel.numbered('variable', slots) }}
        ) as row_id
    from {{ ref('onlevel', 'stg_rating_tables') }}
    where table_name is not null

),

-- The first slot keeps the row of a table without keys.
cells as (

    select
        *,
        cast(substr(heading, 10) as int) as variable_slot,
        nullif({{ onlevel.plain_code('typed') }}, '*') as cell
    from numbered
    unpivot include nulls (typed for heading in ({{ onlevel.numbered('variable', slots) }}))  -- noqa: PRS
    qualify count(typed) over (partition by filing, table_key, heading) > 0 or heading = 'variable_1'  -- noqa: PRS,LT02

),

numbers as (

    select
        *,
        {{ onlevel.cell_number('cell') }} as number
    from cells

),

fitting as (

    {{ onlevel.for_each_manual('numbers', columns + ['variable_slot', 'cell', 'number']) }}

)

select
    fitting.*,
    {{ onlevel.table_key('cell', 'number') }} as cell_key,
    count(cell) over (partition by class_id, manual, table_key, variable_slot) > 0 as is_key,
    count(cell) over (partition by class_id, table_key, variable_slot) > 0 as is_key_in_either,
    min(along.slot) over (partition by class_id, manual, table_key) as along_slot,
    along.slot as named_slot
from fitting
left join {{ ref('onlevel', 'stg_variables') }} as along
    on {{ onlevel.variable_key(onlevel.plain_code('fitting.interpolate')) }} = along.variable_key
