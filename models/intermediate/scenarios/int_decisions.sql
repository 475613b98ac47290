-- The decisions that stand: the last for each key, unless it is withdrawn.
with

placed as (

    select
        filing,
        scenario,
        segment,
        coverage,
        {{ onlevel.territory_or_class() }},
        year,
        age_months,
        name,
        value as typed,
        reason,
        carried_from,
        record,
        cast(coalesce(line, row_number() over (order by decided_at)) as int) as line
    from {{ ref('onlevel', 'stg_decisions') }}

)

select * from placed
qualify
    row_number() over (
        partition by filing, scenario, segment, coverage, territory, variable, level, year, age_months, name
        order by line desc
    ) = 1
    and typed is not null
