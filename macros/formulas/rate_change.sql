{# The share of each premium dollar that is left for losses and fixed expenses. #}
{% macro variable_permissible_loss_ratio(premium_discount_factor, variable_expense, profit_provision) -%}
    (({{ premium_discount_factor }}) - ({{ variable_expense }}) - ({{ profit_provision }}))
{%- endmacro %}


{# The loss ratio method. The 1 comes off before the rounding, since a tie rounds away from zero. #}
{% macro rate_change(
    loss_ratio, loss_discount_factor, fixed_expense,
    premium_discount_factor, variable_expense, profit_provision
) -%}
    {%- set needed = onlevel.product([loss_ratio, loss_discount_factor]) ~ ' + (' ~ fixed_expense ~ ')' -%}
    {%- set available = onlevel.variable_permissible_loss_ratio(
        premium_discount_factor, variable_expense, profit_provision
    ) -%}
    {{ onlevel.relative_change(needed, available, 3) }}
{%- endmacro %}


{# The loss ratio at which that change is zero. #}
{% macro permissible_loss_ratio(
    loss_discount_factor, fixed_expense, premium_discount_factor, variable_expense, profit_provision
) -%}
    {%- set available = onlevel.variable_permissible_loss_ratio(
        premium_discount_factor, variable_expense, profit_provision
    ) -%}
    {{ onlevel.ratio(available ~ ' - (' ~ fixed_expense ~ ')', loss_discount_factor, 4) }}
{%- endmacro %}


{% macro relative_change(new, old, places) -%}
    {{ onlevel.ratio('(' ~ new ~ ') - (' ~ old ~ ')', old, places) }}
{%- endmacro %}
