{# Stands for `places` where a filing may carry more: six places, or the cents of an amount. The
   query must then have the column carries_six. #}
{% macro step(places) %}
    {{ return({'usual': places, 'carried': 2 if places == 0 else 6}) }}
{% endmacro %}


{% macro most_places(places) %}
    {{ return(places.carried if places is mapping else places) }}
{% endmacro %}


{# An engine rounds only to constant places, so a step shifts the value's point instead. #}
{% macro rounded(value, places) -%}
    {%- if places is mapping -%}
        {%- set shift = places.carried - places.usual -%}
        cast(round(
            cast({{ value }} as decimal(33, 12)) * case when carries_six then 1.000 else 0.{{ '0' * (shift - 1) }}1 end,
            {{ places.carried }}
        ) * case when carries_six then 1 else 1{{ '0' * shift }} end as decimal(26, {{ places.carried }}))
    {%- else -%}
        round({{ value }}, {{ places }})
    {%- endif -%}
{%- endmacro %}
