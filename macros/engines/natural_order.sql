{# Text that sorts codes as the documents do, with their numbers in order: class 2 before class 10.
   Each number is padded to 20 digits, after a mark that sorts before any letter. #}
{% macro natural_order(code) -%}
    {%- set group = '\\1' if target.type == 'duckdb' else '$1' -%}
    {%- set padded = onlevel.replace_all(code, '([0-9]+)', '\x01' ~ '0' * 20 ~ group) -%}
    {{ onlevel.replace_all(padded, '0*([0-9]{20,})', group) }}
{%- endmacro %}
