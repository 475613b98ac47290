{# A premium within limits on its change from current_premium, which are factors. Each is rounded inwards, so
   that no cent breaks it. #}
{% macro limited_premium(premium, floor, cap) -%}
    cast({{ onlevel.within_limits(
        premium,
        onlevel.as_cents('ceil(cast(current_premium as double) * ' ~ floor ~ ' * 100 - 1e-6) / 100'),
        onlevel.as_cents('floor(cast(current_premium as double) * ' ~ cap ~ ' * 100 + 1e-6) / 100')
    ) }} as decimal(18, 2))
{%- endmacro %}


{# There is a limit, and a book within it can reach this factor without every policy being held. #}
{% macro is_between_limits(factor, floor, cap) -%}
    coalesce({{ floor }}, {{ cap }}) is not null
    and coalesce({{ factor }} > {{ floor }} + 1e-9, true) and coalesce({{ factor }} < {{ cap }} - 1e-9, true)
{%- endmacro %}


{# The columns rate_change and uncapped_change. There may be millions, and a quotient of cents is far enough
   from a tie for a double. #}
{% macro policy_changes() -%}
    {%- for name, premium in [('rate_change', 'proposed_premium'), ('uncapped_change', 'uncapped_premium')] %}
    cast(round(try_cast(
        cast({{ premium }} - current_premium as double) / nullif(cast(current_premium as double), 0) as decimal(18, 12)
    ), 6) as decimal(18, 6)) as {{ name }}{{ ',' if loop.first }}
    {%- endfor %}
{%- endmacro %}


{# For each `key`, the policy with the largest rise and the largest fall, in money and in percent. #}
{% macro extreme_changes(policies, key) -%}
    {%- set kinds = [
        ('rise in money', 'proposed_premium - current_premium', 'max', '>'), ('rise in percent', 'rate_change', 'max', '>'),
        ('fall in money', 'proposed_premium - current_premium', 'min', '<'), ('fall in percent', 'rate_change', 'min', '<'),
    ] -%}
    with

    bounds as (
        select
            {{ key }}
            {%- for name, value, extreme, sign in kinds %},
            {{ extreme }}({{ value }}) as bound_{{ loop.index }}
            {%- endfor %}
        from {{ policies }}
        group by {{ key }}
    ),

    at_bounds as (
        select
            *
            {%- for name, value, extreme, sign in kinds %},
            {{ value }} = bound_{{ loop.index }} and {{ value }} {{ sign }} 0 as is_{{ loop.index }}
            {%- endfor %}
        from {{ policies }}
        inner join bounds using ({{ key }})
    )

    select {{ key }}, policy_key, place, extreme, current_premium, proposed_premium
    from (select * from at_bounds where is_1 or is_2 or is_3 or is_4) as bounding
    cross join (
        values {% for kind in kinds %}({{ loop.index }}, '{{ kind[0] }}'){{ ', ' if not loop.last }}{% endfor %}
    ) as kinds (place, extreme)
    where {{ onlevel.pick('place', 'is', [1, 2, 3, 4]) }}
    qualify row_number() over (
        partition by {{ key }}, place order by current_premium desc, proposed_premium asc, policy_key asc
    ) = 1
{%- endmacro %}


{# For each `key` of `caps`, the policies in each band of change, five points wide, with and without the limits,
   and their total. A band holds its lower end, and the outer ones all beyond, but no band starts at the cap: a
   policy held there would seem to break it. #}
{% macro change_bands(policies, caps, key) -%}
    with

    caps as (
        select
            {{ key }},
            cast(nullif(policy_change_cap, 0) as decimal(18, 6)) as cap,
            cast(policy_change_cap - 0.000001 as decimal(18, 6)) as below_cap
        from {{ caps }}
    ),

    banded as (
        {%- for change in ['rate_change', 'uncapped_change'] %}
        select
            {{ key }},
            5 * cast(floor(least(greatest(
                case when {{ change }} = cap then below_cap else {{ change }} end, -0.55
            ), 1) * 20) as int) as band_points,
            {{ 'count(*)' if loop.first else '0' }} as policy_count,
            {{ '0' if loop.first else 'count(*)' }} as uncapped_count,
            {{ 'sum(current_premium)' if loop.first else '0' }} as current_premium,
            {{ 'sum(proposed_premium)' if loop.first else '0' }} as proposed_premium
        from {{ policies }}
        inner join caps using ({{ key }})
        where {{ change }} is not null
        group by 1, 2
        {{ 'union all' if loop.first }}
        {%- endfor %}
    )

    select
        {{ key }},
        coalesce(band_points, 1000) as place,
        grouping(band_points) = 1 as is_total,
        case
            when grouping(band_points) = 1 then 'total'
            when band_points = -55 then 'below -50%'
            when band_points = 100 then '100% and over'
            else {{ onlevel.sentence('{band_points}% to {band_points + 5}%') }}
        end as row_key,
        {{ onlevel.totalled(['policy_count', 'uncapped_count', 'current_premium', 'proposed_premium']) }}
    from banded
    group by {{ key }}, rollup(band_points)
{%- endmacro %}


{# A step in words, such as "multiply age_by_use, to 0.01". #}
{% macro step_in_words() -%}
    replace(operation, '_', ' ') || ' ' || operand || coalesce(', to ' || {{ onlevel.shown('round_to') }}, '')
    || coalesce(', as ' || name, '')
{%- endmacro %}


{# How the rate pages mark a line. #}
{% macro change_mark(present, proposed) -%}
    case
        when {{ present }} is null then 'new'
        when {{ proposed }} is null then 'withdrawn'
        when {{ present }} != {{ proposed }} then 'changed'
    end
{%- endmacro %}
