-- The rows of factors and assumptions, and the decisions that take their place, with each value read as
-- its name requires. `input` is where that name belongs. `given_in` is where the row is, and has its
-- line: the same input, or decisions.
{% set key = 'filing, scenario, segment, coverage, territory, variable, level, year, age_months, name' %}
with

known as (

    select * from {{ ref('onlevel', 'int_known_selections') }}

),

decisions as (

    select * from {{ ref('onlevel', 'int_decisions') }}
    where name != 'scenario'

),

selection_rows as (

    select
        {{ key }},
        input,
        name_column,
        input as given_in,
        line,
        record,
        typed,
        reason
    from {{ ref('onlevel', 'int_own_selections') }}
    anti join decisions using ({{ key }})
    union all
    select
        {{ key }},
        coalesce(known.input, 'assumptions') as input,
        'name' as name_column,
        'decisions' as given_in,
        line,
        record,
        typed,
        reason
    from decisions
    left join known using (name)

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
        known.typed_suspect_from,
        known.places,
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
        instr(' ' || choices || ' ', ' ' || word || ' ') > 0 as is_choice,
        {{ onlevel.wide_number('plain') }} as wide,
        case
            {% for places in [6, 12] %}
                when places = {{ places }}
                    then try_cast(round({{ onlevel.wide_number('plain') }}, {{ places }}) as decimal(30, 12))
            {% endfor %}
        end as held
    from parsed

),

checked as (

    select
        *,
        case
            when kind is null or typed is null or is_cleared then null
            when kind = 'date'
                then case when not {{ onlevel.is_plausible_date('typed_date') }} then 'not_a_date' end
            when kind = 'choice' then case when not is_choice then 'unknown_choice' end
            when is_choice then null
            when plain is null and choices is null then 'not_a_number'
            when not coalesce(held between lowest and highest, false) then 'out_of_range'
            when range_in_words like '%whole%' and wide != round(wide, 0) then 'out_of_range'
            when wide != try_cast(held as decimal(38, 20)) then 'extra_digits'
        end as fault
    from numbers

)

select
    *,
    -- A date is held as a number too, for arithmetic.
    cast(case
        when coalesce(fault, 'extra_digits') != 'extra_digits' or kind is null then null
        when kind = 'date' then {{ onlevel.month_position('typed_date') }}
        else held
    end as decimal(30, 12)) as value,
    case
        when fault is not null or is_cleared then null
        when kind = 'date' then cast(typed_date as string)
        when is_choice then word
    end as text_value
from checked
