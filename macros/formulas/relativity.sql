{# A row's value against that of its coverage's total row. Null unless the total is above zero. #}
{% macro relativity(value, places=4) -%}
    {{ onlevel.ratio(
        value,
        'max(case when is_total and ' ~ value ~ ' > 0 then ' ~ value ~ ' end)
            over (partition by filing, scenario, segment, coverage)',
        places
    ) }}
{%- endmacro %}
