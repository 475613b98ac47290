{% macro manual_premium(exposure, relativity, base_rate='base_rate', fee='policy_fee', minimum='minimum_premium') -%}
    case when {{ base_rate }} is not null then cast({{ exposure }} as double) * greatest(
        cast({{ base_rate }} as double) * {{ relativity }} + cast(coalesce({{ fee }}, 0) as double),
        cast(coalesce({{ minimum }}, 0) as double)
    ) end
{%- endmacro %}


{# Six places settle any tie that a double just misses. #}
{% macro as_amount(value) -%}
    cast({{ value }} as decimal(18, 6))
{%- endmacro %}


{% macro as_cents(value) -%}
    cast(round({{ onlevel.as_amount(value) }}, 2) as decimal(18, 2))
{%- endmacro %}


{% macro is_holdout(policy_id) -%}
    coalesce(md5('onlevel ' || {{ policy_id }}) < '33', false)
{%- endmacro %}


{% macro fold_of(policy_id) -%}
    {%- set hash = "md5('onlevel ' || " ~ policy_id ~ ')' -%}
    case
        {%- for bound in ['33', '66', '99', 'cc', 'g'] %}
        when {{ hash }} < '{{ bound }}' then {{ loop.index0 }}
        {%- endfor %}
    end
{%- endmacro %}


{% macro to_base(value, places) -%}
    {{ onlevel.ratio(
        onlevel.product([value, 'coalesce(base_relativity, 1)']),
        'max(case when is_base and ' ~ value ~ ' > 0 then ' ~ value ~ ' end) over (partition by plan_id, slot)', places
    ) }}
{%- endmacro %}


{% macro rounding_of(exposure) -%}
    case when {{ exposure }} = round({{ exposure }}, 2) then 5e-3 else 5e-4 end
{%- endmacro %}


{# Scaling magnifies the rounding, so this is a whole number of units wherever the rounding allows. #}
{% macro whole_term_exposure(exposure, share, unit) -%}
    {%- set scaled = 'cast(' ~ exposure ~ ' as double) / ' ~ share -%}
    {%- set units = unit ~ ' * nullif(round(' ~ scaled ~ ' / ' ~ unit ~ ', 0), 0)' -%}
    case
        when {{ share }} < 1 and abs({{ units }} - {{ scaled }}) * {{ share }} <= {{ onlevel.rounding_of(exposure) }}
            then {{ units }}
        else {{ scaled }}
    end
{%- endmacro %}


{# A return is taken to be as large as its rounding allows, so that a cancellation leaves nothing. #}
{% macro daily_exposures(exposure, effective_on, expires_on) -%}
    {%- set daily -%}
        (cast({{ exposure }} as double) - case when {{ exposure }} < 0 then {{ onlevel.rounding_of(exposure) }} else 0 end)
        / ({{ onlevel.day_number(expires_on) }} - {{ onlevel.day_number(effective_on) }})
    {%- endset -%}
    sum({{ daily }}) as net_daily,
    max({{ daily }}) as most_daily
{%- endmacro %}


{# A return may count months and not days, hence the twentieth. It may also name other levels than
   its policy had, so the policy as a whole must have something left too. #}
{% macro is_in_force(policy) -%}
    net_daily > 0.05 * most_daily
    and (sum(net_daily) over (partition by {{ policy }}))
    > 0.05 * (min(case when most_daily > 0 then most_daily end) over (partition by {{ policy }}))
{%- endmacro %}
