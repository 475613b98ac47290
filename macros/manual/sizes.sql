{# The methods that price a variable from the sizes of claims, as a list for SQL. #}
{% macro size_methods() -%}
    'increased_limits', 'loss_elimination'
{%- endmacro %}
