{# The share of each premium dollar that is left for losses and fixed expenses. #}
{% macro variable_permissible_loss_ratio(premium_discount_factor, variable_expense, profit_provision) -%}
    (({{ premium_discount_factor }}) - ({{ variable_expense }}) - ({{ profit_provision }}))
{%- endmacro %}


{# The loss ratio method. The 1 comes off before the rounding, since a tie rounds away from zero. #}
{% macro rate_change(
    loss_ratio, loss_discount_factor, fixed_expense,
    premium_discount_factor, variable_expense, profit_provision, places=3
) -%}
    {%- set needed = onlevel.product([loss_ratio, loss_discount_factor]) ~ ' + (' ~ fixed_expense ~ ')' -%}
    {%- set available = onlevel.variable_permissible_loss_ratio(
        premium_discount_factor, variable_expense, profit_provision
    ) -%}
    {{ onlevel.relative_change(needed, available, places) }}
{%- endmacro %}


{# The loss ratio at which that change is zero. #}
{% macro permissible_loss_ratio(
    loss_discount_factor, fixed_expense, premium_discount_factor, variable_expense, profit_provision, places=4
) -%}
    {%- set available = onlevel.variable_permissible_loss_ratio(
        premium_discount_factor, variable_expense, profit_provision
    ) -%}
    {{ onlevel.ratio(available ~ ' - (' ~ fixed_expense ~ ')', loss_discount_factor, places) }}
{%- endmacro %}


{% macro relative_change(new, old, places) -%}
    {{ onlevel.ratio('(' ~ new ~ ') - (' ~ old ~ ')', old, places) }}
{%- endmacro %}


{# Of a row of operands: the share of premium that is left for losses and fixed expenses. A selected
   permissible loss ratio stands for the variable expense and the profit. #}
{% macro available_share() -%}
    (coalesce(
        {{ onlevel.product(['selected_permissible_loss_ratio', 'loss_discount_factor']) }} + coalesce(fixed_expense, 0),
        cast({{ onlevel.variable_permissible_loss_ratio(
            'premium_discount_factor', 'variable_expense', 'profit_provision'
        ) }} as decimal(30, 12))
    ) - coalesce(adjustment_expense, 0))
{%- endmacro %}


{# What losses and fixed costs come to, as a share of premium or for each exposure. #}
{% macro needed(loss, loss_discount_factor, fixed_costs) -%}
    ({{ onlevel.product([loss, loss_discount_factor]) }} + {{ fixed_costs }})
{%- endmacro %}
