-- Each row that applies, of every table of each coverage and manual. A variable of rating_factors is a table
-- too, whose slot is the variable's own. row_key lists a row's keys, and curve_key those that are not
-- interpolated along. `pattern` lists which those are.
{% set tag = onlevel.key_tag('variable_slot') %}
{% set is_across = 'variable_slot is distinct from along_slot' %}
with

keyed as (

    select
        class_id,
        manual,
        precedence,
        table_key,
        row_id,
        line,
        table_name,
        value,
        value_text,
        description,
        along_slot,
        count(cell) as key_count,
        max(case when variable_slot = along_slot then number end) as along_at,
        coalesce({{ onlevel.listing(tag ~ ' || cell_key') }}, '') as row_key,
        coalesce({{ onlevel.listing('case when ' ~ is_across ~ ' then ' ~ tag ~ ' || cell_key end') }}, '')
            as curve_key,
        coalesce({{ onlevel.listing('case when ' ~ is_across ~ ' and cell is not null then ' ~ tag ~ ' end') }}, '')
            as pattern,
        {{ onlevel.in_order('variable_slot', "case when is_key_in_either then coalesce(cell, '(other)') end", ' / ') }}
            as level
    from {{ ref('onlevel', 'int_table_cells') }}
    group by all

),

ranked as (

    select
        *,
        row_number() over same_key as place,
        (lead(precedence) over same_key) = precedence as is_repeated,
        lead(line) over same_key as repeated_line
    from keyed
    window same_key as (partition by class_id, manual, table_key, row_key order by precedence desc, row_id asc)

),

factors as (

    select
        *,
        {{ onlevel.variable_key('variable') }} as variable_key,
        {{ onlevel.level_key('level') }} as level_key
    from {{ ref('onlevel', 'stg_rating_factors') }}
    inner join {{ ref('onlevel', 'int_manual_coverages') }} using (filing, segment, coverage)
    where variable is not null and level is not null

)

select
    'rating_tables' as input,
    class_id,
    manual,
    cast(1000 + dense_rank() over (order by table_key) as int) as slot,
    table_key,
    min(table_name) over (partition by class_id, table_key) as table_name,
    row_id,
    line,
    coalesce(nullif(level, ''), '(all)') as level,
    row_key,
    curve_key,
    pattern,
    key_count,
    along_slot,
    along_at,
    value,
    value_text,
    description,
    null as at_least,
    null as below,
    null as record,
    coalesce(is_repeated, false) as is_repeated,
    repeated_line
from ranked
where place = 1
union all
select
    'rating_factors' as input,
    class_id,
    manuals.manual,
    cast(slot as int) as slot,
    min({{ onlevel.name_key('variable') }}) over (partition by class_id, slot) as table_key,
    min(variable) over (partition by class_id, slot) as table_name,
    -row_number() over (partition by manual order by class_id, slot, line, level) as row_id,
    line,
    level,
    level_key as row_key,
    null as curve_key,
    null as pattern,
    1 as key_count,
    null as along_slot,
    null as along_at,
    cast(relativity as decimal(22, 10)) as value,
    relativity_text as value_text,
    null as description,
    at_least,
    below,
    record,
    false as is_repeated,
    null as repeated_line
from factors
left join {{ ref('onlevel', 'stg_variables') }} using (variable_key)
cross join (values ('present'), ('proposed')) as manuals (manual)
