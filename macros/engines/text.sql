{# Text functions that DuckDB and Spark spell differently. Patterns hold no backslash, which
   only one of the two would read as an escape. #}

{% macro matches(text, pattern) -%}
    {{ adapter.dispatch('matches', 'onlevel')(text, pattern) }}
{%- endmacro %}

{% macro default__matches(text, pattern) -%}
    ({{ text }} rlike '^({{ pattern }})$')
{%- endmacro %}

{% macro duckdb__matches(text, pattern) -%}
    regexp_full_match({{ text }}, '{{ pattern }}')
{%- endmacro %}


{% macro replace_all(text, pattern, replacement) -%}
    {{ adapter.dispatch('replace_all', 'onlevel')(text, pattern, replacement) }}
{%- endmacro %}

{% macro default__replace_all(text, pattern, replacement) -%}
    regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement }}')
{%- endmacro %}

{% macro duckdb__replace_all(text, pattern, replacement) -%}
    regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement }}', 'g')
{%- endmacro %}


{# One row for each piece of the text. #}
{% macro pieces(text, separator) -%}
    {{ adapter.dispatch('pieces', 'onlevel')(text, separator) }}
{%- endmacro %}

{% macro default__pieces(text, separator) -%}
    explode(split({{ text }}, {{ separator }}))
{%- endmacro %}

{% macro duckdb__pieces(text, separator) -%}
    unnest(string_split({{ text }}, {{ separator }}))
{%- endmacro %}


{# Aggregate: the distinct values, sorted, with commas between. #}
{% macro listing(text) -%}
    {{ adapter.dispatch('listing', 'onlevel')(text) }}
{%- endmacro %}

{% macro default__listing(text) -%}
    array_join(array_sort(collect_set({{ text }})), ', ')
{%- endmacro %}

{% macro duckdb__listing(text) -%}
    array_to_string(list_sort(list_distinct(list({{ text }}))), ', ')
{%- endmacro %}
