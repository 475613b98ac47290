{# The premium of some exposure under a manual, as a double. Null without a base rate. #}
{% macro manual_premium(exposure, relativity, base_rate='base_rate', fee='policy_fee', minimum='minimum_premium') -%}
    case when {{ base_rate }} is not null then cast({{ exposure }} as double) * greatest(
        cast({{ base_rate }} as double) * {{ relativity }} + cast(coalesce({{ fee }}, 0) as double),
        cast(coalesce({{ minimum }}, 0) as double)
    ) end
{%- endmacro %}


{# A double as an amount that adds up exactly. Six places settle any tie that it just misses. #}
{% macro as_amount(value) -%}
    cast({{ value }} as decimal(18, 6))
{%- endmacro %}


{% macro as_cents(value) -%}
    cast(round({{ onlevel.as_amount(value) }}, 2) as decimal(18, 2))
{%- endmacro %}


{# A fifth of the policies, the same on every run and engine. #}
{% macro is_holdout(policy_id) -%}
    coalesce(md5('onlevel ' || {{ policy_id }}) < '33', false)
{%- endmacro %}


{# Window function: a row's value against that of its variable's base level. #}
{% macro to_base(value, places) -%}
    {{ onlevel.ratio(
        value, 'max(case when is_base and ' ~ value ~ ' > 0 then ' ~ value ~ ' end) over (partition by plan_id, slot)', places
    ) }}
{%- endmacro %}
