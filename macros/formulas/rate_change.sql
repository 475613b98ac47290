{% macro variable_permissible_loss_ratio(premium_discount_factor, variable_expense, profit_provision) -%}
    (({{ premium_discount_factor }}) - ({{ variable_expense }}) - ({{ profit_provision }}))
{%- endmacro %}


{% macro rate_change(
    loss_ratio, loss_discount_factor, fixed_expense,
    premium_discount_factor=none, variable_expense=none, profit_provision=none, places=3, available=none
) -%}
    {%- set needed = onlevel.needed(loss_ratio, loss_discount_factor, '(' ~ fixed_expense ~ ')') -%}
    {%- set available = available or onlevel.variable_permissible_loss_ratio(
        premium_discount_factor, variable_expense, profit_provision
    ) -%}
    {{ onlevel.relative_change(needed, available, places) }}
{%- endmacro %}


{% macro permissible_loss_ratio(
    loss_discount_factor, fixed_expense, premium_discount_factor=none, variable_expense=none, profit_provision=none,
    places=4, available=none
) -%}
    {%- set available = available or onlevel.variable_permissible_loss_ratio(
        premium_discount_factor, variable_expense, profit_provision
    ) -%}
    {{ onlevel.ratio(available ~ ' - (' ~ fixed_expense ~ ')', loss_discount_factor, places) }}
{%- endmacro %}


{% macro indicated_rate(pure_premium, loss_discount_factor, fixed_costs, available, places=2) -%}
    {{ onlevel.ratio(onlevel.needed(pure_premium, loss_discount_factor, fixed_costs), available, places) }}
{%- endmacro %}


{# The 1 comes off before the rounding, since a tie rounds away from zero. #}
{% macro relative_change(new, old, places) -%}
    {{ onlevel.ratio('(' ~ new ~ ') - (' ~ old ~ ')', old, places) }}
{%- endmacro %}


{% macro available_share() -%}
    (coalesce(
        {{ onlevel.product(['selected_permissible_loss_ratio', 'loss_discount_factor']) }} + coalesce(fixed_expense, 0),
        cast({{ onlevel.variable_permissible_loss_ratio(
            'premium_discount_factor', 'variable_expense', 'profit_provision'
        ) }} as decimal(30, 12))
    ) - coalesce(adjustment_expense, 0))
{%- endmacro %}


{% macro needed(loss, loss_discount_factor, fixed_costs) -%}
    ({{ onlevel.product([loss, loss_discount_factor]) }} + {{ fixed_costs }})
{%- endmacro %}
