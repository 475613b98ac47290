{# The coverages that `onlevel build --keep-going` leaves out, as filing, segment and coverage.
   A code of * stands for every one. #}
{% macro left_out() -%}
    {{ var('onlevel_left_out', none) or "(select '' as filing, '' as segment, '' as coverage where false)" }}
{%- endmacro %}


{# Takes those coverages' rows out of `rows`, which has these codes. #}
{% macro without_left_out(rows, codes) -%}
    {%- if var('onlevel_left_out', none) %}
    anti join {{ onlevel.left_out() }} as left_out
        on lower(left_out.filing) = lower({{ rows }}.filing)
        {%- for code in ['segment', 'coverage'] %}
        and (left_out.{{ code }} = '*'{% if code in codes %} or lower(left_out.{{ code }}) = lower({{ rows }}.{{ code }}){% endif %})
        {%- endfor %}
    {%- endif %}
{%- endmacro %}
