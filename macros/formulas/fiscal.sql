{# How many of a triangle's diagonals before the latest a day first shows in. #}
{% macro steps_back(day) -%}
    cast(floor((valuation_month + 1 - 12 * year({{ day }}) - month({{ day }})) / age_step_months) as int)
{%- endmacro %}
