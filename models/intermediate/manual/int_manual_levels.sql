-- The levels of the class plan: the rows of each table that the present manual multiplies in, reads once,
-- and fills with factors. level_id stands for a level while policies are rated.
with

table_rows as (

    select * from {{ ref('onlevel', 'int_table_rows') }}

),

multiplied as (

    select
        class_id,
        manual,
        slot
    from {{ ref('onlevel', 'int_step_roles') }}
    where kind = 'table'
    group by all
    having count(*) = 1 and min(is_multiplied and scope = 'coverage' and not coalesce(is_interpolated, false))

),

present as (

    select *
    from table_rows
    inner join multiplied using (class_id, manual, slot)
    where manual = 'present'
    qualify
        min(input = 'rating_factors' or coalesce(value between 0.000001 and 999.999999, false))
            over (partition by class_id, slot)

),

read_tables as (

    select
        class_id,
        manual,
        slot
    from {{ ref('onlevel', 'int_rating_steps') }}
    where kind = 'table'

),

proposed as (

    select
        class_id,
        slot,
        row_key,
        min(row_id) as proposed_row_id,
        min(value) as proposed_value,
        min(line) as proposed_line
    from table_rows
    semi join read_tables using (class_id, manual, slot)
    where manual = 'proposed'
    group by all

),

still_multiplied as (

    select
        class_id,
        slot,
        true as is_still_multiplied
    from multiplied
    where manual = 'proposed'

)

select
    class_id,
    filing,
    segment,
    coverage,
    slot,
    input,
    table_name as variable,
    level,
    row_key,
    {{ onlevel.level_key('level') }} as level_key,
    cast(value as decimal(9, 6)) as manual_relativity,
    input = 'rating_factors' and value_text is null as is_tried,
    at_least,
    below,
    line,
    -- The default steps put every variable on its base level. Those of the user's own may round on the way.
    has_own_coverage_steps as keeps_scale,
    -- Nothing would balance a change of these.
    not solves_base_rate or is_still_multiplied is not true as stands,
    proposed_row_id is null as is_withdrawn,
    case when input = 'rating_tables' and proposed_row_id != row_id then proposed_value end as typed_relativity,
    proposed_line,
    cast(row_number() over (order by class_id, slot, line, level) as int) as level_id
from present
inner join {{ ref('onlevel', 'int_class_coverages') }} using (class_id)
left join proposed using (class_id, slot, row_key)
left join still_multiplied using (class_id, slot)
