{% macro within_limits(change, floor, cap) -%}
    least(greatest({{ change }}, {{ floor }}), {{ cap }})
{%- endmacro %}


{% macro off_balance_factor(target_premium, held_premium, free_premium) -%}
    {{ onlevel.ratio(target_premium ~ ' - ' ~ held_premium, free_premium, 6) }}
{%- endmacro %}
