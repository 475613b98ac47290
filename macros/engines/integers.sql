{# Exact division needs 38-digit integers, which each engine reaches in its own way. #}

{# The value as a whole number of its twelfth places. #}
{% macro units(value) -%}
    {{ adapter.dispatch('units', 'onlevel')(value) }}
{%- endmacro %}

{% macro default__units(value) -%}
    cast(cast({{ value }} as decimal(38, 12)) * 1000000000000 as decimal(38, 0))
{%- endmacro %}

{# Multiplying by 10^12 would overflow here, so the point is taken out of the digits. #}
{% macro duckdb__units(value) -%}
    cast(replace(cast(cast({{ value }} as decimal(38, 12)) as string), '.', '') as hugeint)
{%- endmacro %}


{# Integer division toward zero, and null for a divisor of zero. #}
{% macro whole_quotient(dividend, divisor) -%}
    {{ adapter.dispatch('whole_quotient', 'onlevel')(dividend, divisor) }}
{%- endmacro %}

{% macro default__whole_quotient(dividend, divisor) -%}
    ((({{ dividend }}) - ({{ dividend }}) % nullif({{ divisor }}, 0)) / nullif({{ divisor }}, 0))
{%- endmacro %}

{% macro duckdb__whole_quotient(dividend, divisor) -%}
    (({{ dividend }}) // nullif({{ divisor }}, 0))
{%- endmacro %}


{# The same, for 64-bit integers. #}
{% macro small_quotient(dividend, divisor) -%}
    {{ adapter.dispatch('small_quotient', 'onlevel')(dividend, divisor) }}
{%- endmacro %}

{% macro default__small_quotient(dividend, divisor) -%}
    (({{ dividend }}) div nullif({{ divisor }}, 0))
{%- endmacro %}

{% macro duckdb__small_quotient(dividend, divisor) -%}
    {{ onlevel.duckdb__whole_quotient(dividend, divisor) }}
{%- endmacro %}


{% macro big_integer(value) -%}
    {{ adapter.dispatch('big_integer', 'onlevel')(value) }}
{%- endmacro %}

{% macro default__big_integer(value) -%}
    cast({{ value }} as decimal(38, 0))
{%- endmacro %}

{% macro duckdb__big_integer(value) -%}
    cast({{ value }} as hugeint)
{%- endmacro %}


{# Days since 2000 began. #}
{% macro day_number(day) -%}
    {{ adapter.dispatch('day_number', 'onlevel')(day) }}
{%- endmacro %}

{% macro default__day_number(day) -%}
    datediff({{ day }}, date '2000-01-01')
{%- endmacro %}

{% macro duckdb__day_number(day) -%}
    ({{ day }} - date '2000-01-01')
{%- endmacro %}


{# DuckDB fails on an overflow, where Spark drops places. So it can try the plain product first,
   which is much faster, and take the long way only for the few that do not fit. #}
{% macro shortest_product(left, right, places, long_way) -%}
    {{ adapter.dispatch('shortest_product', 'onlevel')(left, right, places, long_way) }}
{%- endmacro %}

{% macro default__shortest_product(left, right, places, long_way) -%}
    {{ long_way }}
{%- endmacro %}

{% macro duckdb__shortest_product(left, right, places, long_way) -%}
    coalesce(try(cast(
        {{ 'trunc' if places is none else 'round' }}({{ left }} * {{ right }}, {{ 12 if places is none else places }})
        as decimal({{ '35, 12' if places is none else (24 + places) ~ ', ' ~ places }})
    )), {{ long_way }})
{%- endmacro %}


{# A whole number that scatters keys evenly, to draw a sample. It differs between engines. #}
{% macro scattered(key) -%}
    {{ adapter.dispatch('scattered', 'onlevel')(key) }}
{%- endmacro %}

{% macro default__scattered(key) -%}
    xxhash64({{ key }})
{%- endmacro %}

{% macro duckdb__scattered(key) -%}
    cast(hash({{ key }}) >> 33 as int)
{%- endmacro %}
