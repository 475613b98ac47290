{# Every column but these. #}
{% macro all_but(names) -%}
    * {{ 'exclude' if target.type == 'duckdb' else 'except' }} ({{ names | join(', ') }})
{%- endmacro %}
