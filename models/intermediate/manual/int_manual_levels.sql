-- The present manual. class_id stands for a coverage, and level_id for a level, while policies are rated.
with

keyed as (

    select
        *,
        {{ onlevel.variable_key('variable') }} as variable_key,
        {{ onlevel.level_key('level') }} as level_key
    from {{ ref('onlevel', 'stg_rating_factors') }}
    where variable is not null and level is not null

),

slotted as (

    select
        filing,
        segment,
        coverage,
        slot,
        min(variable) over (partition by filing, segment, coverage, slot) as variable,
        level,
        level_key,
        relativity as manual_relativity,
        at_least,
        below,
        line,
        record,
        coalesce(at_least, below) is not null as is_band
    from keyed
    left join {{ ref('onlevel', 'stg_variables') }} using (variable_key)

)

select
    *,
    cast(dense_rank() over (order by filing, segment, coverage) as int) as class_id,
    cast(row_number() over (order by filing, segment, coverage, slot, line, level) as int) as level_id
from slotted
