{#
    A manual's steps are worked in whole numbers of twelfth places, as `units` gives them. These give how
    many times a result holds `unit`, with ties away from zero. A result of 10^12 or more is null.

    DuckDB takes fifty times as long to divide in 128 bits as in 64. So where the operands allow it, as nearly
    all premiums do, it works the same result in 64.
#}
{% macro wide_quotient(size, dividend, divisor) -%}
    case when abs({{ size }}) < 1e24 then
        case when ({{ dividend }} < 0) = ({{ divisor }} < 0) then 1 else -1 end * {{ onlevel.big_integer(
            onlevel.whole_quotient('2 * abs(' ~ dividend ~ ') + abs(' ~ divisor ~ ')', '2 * abs(' ~ divisor ~ ')')
        ) }}
    end
{%- endmacro %}


{% macro units_product(left, right, unit) -%}
    {%- set size = 'cast(' ~ left ~ ' as double) * cast(' ~ right ~ ' as double) / 1e12' -%}
    {%- set a, b = 'cast(' ~ left ~ ' as bigint)', '(cast(' ~ right ~ ' as bigint) // 1000000)' -%}
    {%- set cut = a ~ ' // 1000000 * ' ~ b ~ ' + (' ~ a ~ ' % 1000000 * ' ~ b ~ (' + 500000' if unit == 1 else '') ~ ') // 1000000' -%}
    {#- The first test of size is the quick one, and passes 80,000 times 100. -#}
    {%- set fits = left ~ ' between 0 and 80000000000000000 and ' ~ right ~ ' between 0 and 100000000000000 or '
        ~ left ~ ' >= 0 and ' ~ right ~ ' >= 0 and 1e0 * try_cast(' ~ left ~ ' as bigint) * try_cast(' ~ right ~ ' as bigint) < 8e30' -%}
    {{ onlevel.in_64_bits(
        'try_cast(' ~ right ~ ' as bigint) % 1000000 = 0 and (' ~ fits ~ ')',
        cut if unit == 1 else '(' ~ cut ~ ' + ' ~ unit // 2 ~ ') // ' ~ unit,
        onlevel.wide_quotient(size, left ~ ' * ' ~ right, onlevel.big_integer(unit ~ '000000000000'))
    ) }}
{%- endmacro %}


{% macro units_quotient(left, right, unit) -%}
    {%- set a, b = 'cast(' ~ left ~ ' as bigint)', '(cast(' ~ right ~ ' as bigint) // 1000000000000)' -%}
    {%- set size = 'cast(' ~ left ~ ' as double) / nullif(cast(' ~ right ~ ' as double), 0) * 1e12' -%}
    {#- A unit is a whole number of millionths, and so stays small here. -#}
    {%- set dividend, divisor = (left ~ ' * 1000000000000', right) if unit == 1 else (left ~ ' * 1000000', right ~ ' * ' ~ unit // 1000000) -%}
    {{ onlevel.in_64_bits(
        'try_cast(' ~ right ~ ' as bigint) % 1000000000000 = 0 and ' ~ right ~ ' > 0 and ' ~ left ~ ' between 0 and 8000000000000000000',
        '(' ~ a ~ ' + ' ~ b ~ ' // 2) // ' ~ b if unit == 1 else '(' ~ a ~ ' // ' ~ b ~ ' + ' ~ unit // 2 ~ ') // ' ~ unit,
        onlevel.wide_quotient(size, dividend, divisor)
    ) }}
{%- endmacro %}


{% macro count_of_units(value, unit) -%}
    {{ onlevel.in_64_bits(
        value ~ ' between 0 and 8000000000000000000',
        '(cast(' ~ value ~ ' as bigint) + ' ~ unit // 2 ~ ') // ' ~ unit,
        onlevel.wide_quotient('cast(' ~ value ~ ' as double)', value, onlevel.big_integer(unit))
    ) }}
{%- endmacro %}


{# The units of an amount of at most six places. #}
{% macro amount_units(amount) -%}
    {{ onlevel.in_64_bits(
        'abs(' ~ amount ~ ') < 9000000', 'cast(cast(' ~ amount ~ ' as double) * 1e6 as bigint) * 1000000', onlevel.units(amount)
    ) }}
{%- endmacro %}


{% macro cents_of_units(value) -%}
    cast(cast(cast({{ onlevel.count_of_units(value, 10000000000) }} as bigint) as decimal(16, 0)) * 0.01 as decimal(18, 2))
{%- endmacro %}


{% macro decimal_of_units(value) -%}
    cast(try_cast({{ value }} as decimal(24, 0)) * 0.000000000001 as decimal(24, 12))
{%- endmacro %}


{% macro in_64_bits(condition, narrow, wide) -%}
    {%- if target.type == 'duckdb' -%}
        case when {{ condition }} then cast({{ narrow }} as hugeint) else {{ wide }} end
    {%- else -%}
        {{ wide }}
    {%- endif -%}
{%- endmacro %}
