{# Stands for `places` where a filing may carry more: six places, or the cents of an amount. The
   query must then have the column carries_six. #}
{% macro step(places) %}
    {{ return({'usual': places, 'carried': 2 if places == 0 else 6}) }}
{% endmacro %}


{# Stands for `places` in a figure per exposure, whose size depends on the unit of exposure. The query
   must then have this column, which holds from 2 to 12 places. #}
{% macro per_unit(column='unit_places') %}
    {{ return({'column': column}) }}
{% endmacro %}


{# The places for figures of about this size: the usual ones while they hold four digits of it, and
   otherwise enough for six. #}
{% macro places_for(size, usual) -%}
    {%- set power = 'floor(log10(case when ' ~ size ~ ' > 0 then cast(' ~ size ~ ' as double) end) + 1e-9)' -%}
    cast(case when {{ power }} < {{ 3 - usual }} then least(5 - {{ power }}, 12) else {{ usual }} end as int)
{%- endmacro %}


{% macro most_places(places) %}
    {{ return(places.carried if places is mapping else places) }}
{% endmacro %}


{# An engine rounds only to constant places, so a step shifts the value's point instead. #}
{% macro rounded(value, places) -%}
    {%- if places.column -%}
        {{ onlevel.ratio(value, 1, places) }}
    {%- elif places is mapping -%}
        {%- set shift = places.carried - places.usual -%}
        cast(round(
            cast({{ value }} as decimal(33, 12)) * case when carries_six then 1.000 else 0.{{ '0' * (shift - 1) }}1 end,
            {{ places.carried }}
        ) * case when carries_six then 1 else 1{{ '0' * shift }} end as decimal(26, {{ places.carried }}))
    {%- else -%}
        round({{ value }}, {{ places }})
    {%- endif -%}
{%- endmacro %}
