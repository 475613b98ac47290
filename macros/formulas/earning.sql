{% macro parallelogram_share(written_from, written_until, earned_from, earned_until, term, places=4) -%}
    {%- set area -%}
        {{ onlevel.twice_earned(earned_until ~ ' - ' ~ written_from, term) }}
        - {{ onlevel.twice_earned(earned_from ~ ' - ' ~ written_from, term) }}
        - {{ onlevel.twice_earned(earned_until ~ ' - ' ~ written_until, term) }}
        + {{ onlevel.twice_earned(earned_from ~ ' - ' ~ written_until, term) }}
    {%- endset -%}
    {{ onlevel.ratio(area, '24 * ' ~ term, places) }}
{%- endmacro %}


{% macro twice_earned(months, term) -%}
    {%- set ramp = 'cast(least(greatest(' ~ months ~ ', 0), ' ~ term ~ ') as decimal(12, 6))' -%}
    ({{ ramp }} * {{ ramp }} + 2 * {{ term }} * cast(greatest({{ months }} - {{ term }}, 0) as decimal(12, 6)))
{%- endmacro %}


{% macro daily_rate(amount, days) -%}
    case
        {#- Nearly every amount fits 64 bits, which divide much faster. #}
        when abs({{ amount }}) < 9000000 then {{ onlevel.big_integer(
            onlevel.small_quotient('cast(' ~ amount ~ ' * 1000000 as bigint) * 1000000', days)
        ) }}
        else {{ onlevel.big_integer(onlevel.whole_quotient(onlevel.units(amount), days)) }}
    end
{%- endmacro %}


{# No day that is asked for falls among the group's starts or among its ends, so its sums are enough. #}
{% macro earned_before(day, measure) -%}
    case
        when {{ day }} <= first_start then 0
        when {{ day }} > last_end then {{ measure }}_units
        else {{ measure }}_rate * {{ day }} - {{ measure }}_rate_days
    end
{%- endmacro %}

{% macro from_twelfth_places(units) -%}
    round(cast({{ units }} as decimal(25, 0)) * 0.000000000001, 6)
{%- endmacro %}
