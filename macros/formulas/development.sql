{# Ultimate over reported, or 1 where nothing is reported. #}
{% macro implied_development(ultimate, reported) -%}
    coalesce({{ onlevel.ratio(ultimate, reported, 4) }}, 1)
{%- endmacro %}


{# The implied development, unrounded, over the selected. #}
{% macro development_adjustment(ultimate, reported, selected) -%}
    coalesce(
        {{ onlevel.ratio(ultimate, onlevel.product([reported, selected]), 4) }},
        {{ onlevel.ratio(1, selected, 4) }}
    )
{%- endmacro %}
