-- The decisions that stand: the last for each key, unless it is withdrawn. A decision's line is negative,
-- which tells it from a line of factors or assumptions wherever the selection goes.
with

placed as (

    select
        filing,
        scenario,
        segment,
        coverage,
        coalesce({{ onlevel.class_place('variable', "coalesce(level, '*')") }}, territory) as territory,
        year,
        age_months,
        name,
        value as typed,
        reason,
        record,
        -cast(coalesce(line, row_number() over (order by decided_at)) as int) as line
    from {{ ref('onlevel', 'stg_decisions') }}

)

select * from placed
qualify
    row_number() over (
        partition by filing, scenario, segment, coverage, territory, year, age_months, name order by line
    ) = 1
    and typed is not null
