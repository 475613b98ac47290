{# The same day of a later month, or that month's last if it is shorter. #}
{% macro months_after(day, months) -%}
    {{ adapter.dispatch('months_after', 'onlevel')(day, months) }}
{%- endmacro %}

{% macro default__months_after(day, months) -%}
    add_months({{ day }}, cast({{ months }} as int))
{%- endmacro %}

{% macro duckdb__months_after(day, months) -%}
    cast({{ day }} + to_months(cast({{ months }} as int)) as date)
{%- endmacro %}
