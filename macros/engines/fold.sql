{# Window function: starts from `initial`, and takes each value in turn by `step`, an expression of
   `so_far` and `item`. #}
{% macro fold(value, window, initial, step) -%}
    {{ adapter.dispatch('fold', 'onlevel')(value, window, initial, step) }}
{%- endmacro %}

{% macro default__fold(value, window, initial, step) -%}
    aggregate(collect_list({{ value }}) over {{ window }}, {{ initial }}, (so_far, item) -> {{ step }})
{%- endmacro %}

{% macro duckdb__fold(value, window, initial, step) -%}
    list_reduce(coalesce(list({{ value }}) over {{ window }}, []), lambda so_far, item: {{ step }}, {{ initial }})
{%- endmacro %}
