{% macro within_limits(change, floor, cap) -%}
    least(greatest({{ change }}, {{ floor }}), {{ cap }})
{%- endmacro %}


{% macro off_balance_factor(target_premium, held_premium, free_premium) -%}
    {{ onlevel.ratio(target_premium ~ ' - ' ~ held_premium, free_premium, 6) }}
{%- endmacro %}


{% macro limited_loss(size) -%}
    case when band_to <= {{ size }} then loss else cast(claim_count * ({{ size }}) as decimal(30, 2)) end
{%- endmacro %}


{% macro chained(factor, window) -%}
    exp(sum(ln(cast({{ factor }} as double))) over {{ window }})
{%- endmacro %}
