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
        coalesce({{ onlevel.class_place('variable', "coalesce(level, '*')") }}, territory) as territory,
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
        concat_ws(' at ', record, nullif(age_months, '*')) as record,
        filing,
        scenario,
        segment,
        coverage,
        '*' as territory,
        '*' as year,
        age_months,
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
        known.choices,
        known.lowest,
        known.highest,
        known.range_in_words,
        known.suspect_from,
        coalesce(lower(selection_rows.typed) = 'indicated', false) as is_cleared,
        {{ onlevel.plain_number('selection_rows.typed') }} as plain,
        {{ onlevel.parse_date('selection_rows.typed') }} as typed_date,
        {{ onlevel.plain_name('selection_rows.typed') }} as word
    from selection_rows
    left join known using (input, name)

),

numbers as (

    select
        *,
        {{ onlevel.wide_number('plain') }} as wide
    from parsed

),

checked as (

    select
        *,
        case
            when kind is null or typed is null or is_cleared then null
            when kind = 'date'
                then case when not {{ onlevel.is_plausible_date('typed_date') }} then 'not_a_date' end
            when kind = 'choice'
                then case when instr(' ' || choices || ' ', ' ' || word || ' ') = 0 then 'unknown_choice' end
            when plain is null then 'not_a_number'
            when not coalesce(round(wide, 6) between lowest and highest, false) then 'out_of_range'
            when range_in_words like '%whole%' and wide != round(wide, 0) then 'out_of_range'
            when wide != round(wide, 6) then 'extra_digits'
        end as fault
    from numbers

)

select
    *,
    -- A date is held as a number too, for arithmetic.
    cast(case
        when coalesce(fault, 'extra_digits') != 'extra_digits' or kind is null then null
        when kind = 'date' then {{ onlevel.month_position('typed_date') }}
        else round(wide, 6)
    end as decimal(24, 6)) as value,
    case
        when fault is not null or is_cleared then null
        when kind = 'date' then cast(typed_date as string)
        when kind = 'choice' then word
    end as text_value
from checked
