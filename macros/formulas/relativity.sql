{% macro relativity(value, places=4) -%}
    {{ onlevel.ratio(
        value,
        'max(case when is_total and ' ~ value ~ ' > 0 then ' ~ value ~ ' end)
            over (partition by filing, scenario, segment, coverage)',
        places
    ) }}
{%- endmacro %}
