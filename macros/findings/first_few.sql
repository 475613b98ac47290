{# Aggregate: a listing that stays readable where there are hundreds. #}
{% macro first_few(text) -%}
    {%- set all = onlevel.listing(text) -%}
    regexp_extract({{ all }}, '^(([^,]*, )?([^,]*, )?([^,]*, )?([^,]*, )?([^,]*, )?[^,]*)', 1)
    || case when count(distinct {{ text }}) > 6 then ' and others' else '' end
{%- endmacro %}
