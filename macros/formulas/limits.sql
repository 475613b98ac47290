{# least() and greatest() pass over a limit that is null. #}
{% macro within_limits(change, floor, cap) -%}
    least(greatest({{ change }}, {{ floor }}), {{ cap }})
{%- endmacro %}


{# What the free territories must be scaled by, for the book to reach its target. #}
{% macro off_balance_factor(target_premium, held_premium, free_premium) -%}
    {{ onlevel.ratio(target_premium ~ ' - ' ~ held_premium, free_premium, 6) }}
{%- endmacro %}
