-- The periods between a coverage's rate changes, for those that apply to written policies and for
-- those that apply to all in force. Each list opens with the period before its first change.
with

{% set day = 'partition by filing, segment, coverage, applies_to, effective_on' %}
-- Changes of one kind on one day compound.
compounded as (

    select
        *,
        {{ onlevel.chained_product('1 + rate_change', '(' ~ day ~ ')', 12) }} as day_factor  -- noqa: PRS, LT02
    from {{ ref('onlevel', 'stg_rate_changes') }}
    where effective_on is not null and rate_change is not null

),

changes as (

    select
        filing,
        segment,
        coverage,
        applies_to,
        effective_on,
        cast(round(max(day_factor), 6) - 1 as decimal(17, 6)) as rate_change
    from compounded
    group by filing, segment, coverage, applies_to, effective_on

),

coverages as (

    select
        filing,
        segment,
        coverage
    from changes
    union distinct
    select
        filing,
        segment,
        coverage
    from {{ ref('onlevel', 'int_record_books') }}
    where input = 'policy_transactions'

),

periods as (

    select * from changes
    {% for applies_to in ['written', 'in_force'] %}
        union all
        select
            *,
            '{{ applies_to }}' as applies_to,
            null as effective_on,
            0 as rate_change
        from coverages
    {% endfor %}

),

dated as (

    select
        *,
        coalesce(effective_on, date '1700-01-01') as starts_on,
        {{ onlevel.month_position('effective_on') }} as month
    from periods

)

{% set history = 'partition by filing, segment, coverage, applies_to order by starts_on' %}
select
    *,
    lag(effective_on) over ({{ history }}) as previous_on,
    lead(effective_on) over ({{ history }}) as next_on,
    lead(month) over ({{ history }}) as next_month,
    coalesce(lead(effective_on) over ({{ history }}), date '2400-01-01') as ends_on,
    -- sqlfluff cannot parse DuckDB's lambda of two arguments.
    {{ onlevel.chained_product('1 + rate_change', '(' ~ history ~ ')') }} as rate_level,  -- noqa: PRS, LT02
    {{ onlevel.chained_product('1 + rate_change', '(' ~ history ~ ')', 6) }} as six_place_level,  -- noqa: PRS, LT02
    {{ onlevel.chained_product(
        '1 + rate_change', '(' ~ history ~ ' rows between 1 following and unbounded following)', 12
    ) }} as on_level_factor
from dated
