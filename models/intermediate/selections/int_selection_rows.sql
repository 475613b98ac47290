-- The rows of factors and assumptions in one list, with each value read as its name requires.
with

selection_rows as (

    select
        'factors' as input,
        'factor' as name_column,
        line,
        record,
        filing,
        scenario,
        segment,
        coverage,
        territory,
        year,
        age_months,
        factor as name,
        value as typed,
        reason
    from {{ ref('onlevel', 'stg_factors') }}
    union all
    select
        'assumptions' as input,
        'assumption' as name_column,
        line,
        record,
        filing,
        scenario,
        segment,
        coverage,
        '*' as territory,
        '*' as year,
        '*' as age_months,
        assumption as name,
        value as typed,
        reason
    from {{ ref('onlevel', 'stg_assumptions') }}

),

known as (

    select * from {{ ref('onlevel', 'int_known_selections') }}

),

parsed as (

    select
        selection_rows.*,
        known.kind,
        known.above,
        known.below,
        known.suspect_from,
        coalesce(lower(selection_rows.typed) = 'indicated', false) as is_cleared,
        {{ onlevel.plain_number('selection_rows.typed') }} as plain
    from selection_rows
    left join known using (input, name)

),

numbers as (

    select
        *,
        {{ onlevel.wide_number('plain') }} as wide
    from parsed

)

select
    *,
    cast(
        case when round(wide, 6) > above and round(wide, 6) < below then round(wide, 6) end
        as decimal(24, 6)
    ) as value
from numbers
