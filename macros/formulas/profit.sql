{% macro operating_return(profit_provision, tax_rate, funds_ratio, investment_yield) -%}
    round(
        {{ onlevel.product([profit_provision, '1 - ' ~ tax_rate]) }}
        + {{ onlevel.product([funds_ratio, investment_yield]) }},
        6
    )
{%- endmacro %}


{% macro return_on_surplus(operating_return, premium_to_surplus, investment_yield) -%}
    round({{ onlevel.product([operating_return, premium_to_surplus]) }} + {{ investment_yield }}, 6)
{%- endmacro %}


{# `funds_ratio` is at a provision of zero. It falls with profit, since less is then expected in losses. #}
{% macro provision_for_return(target, premium_to_surplus, investment_yield, tax_rate, funds_ratio, reserve_ratio, places) -%}
    {{ onlevel.ratio(
        target ~ ' - ' ~ investment_yield ~ ' - '
        ~ onlevel.product([onlevel.product([funds_ratio, investment_yield]), premium_to_surplus]),
        onlevel.product([
            '1 - ' ~ tax_rate ~ ' - ' ~ onlevel.product([reserve_ratio, investment_yield]), premium_to_surplus
        ]),
        places
    ) }}
{%- endmacro %}
