{# Window function: the running product, rounded at each step, so that each row is the one before
   times its own factor. Null from the first null on. #}
{% macro chained_product(factor, window, places=4) -%}
    {%- set type = 'decimal(22, 12)' -%}
    {%- set step = 'try_cast(round(so_far * try_cast(item as decimal(15, 6)), ' ~ places ~ ') as ' ~ type ~ ')' -%}
    case
        when count({{ factor }}) over {{ window }} = count(*) over {{ window }}
            then {{ onlevel.fold('try_cast(' ~ factor ~ ' as ' ~ type ~ ')', window, 'cast(1 as ' ~ type ~ ')', step) }}
    end
{%- endmacro %}


{# A logarithm or a power, straight back to a decimal. The twelfth place comes first, so that a tie
   which the double just misses still rounds away from zero. Null if it is not a finite number. #}
{% macro from_double(value, places) -%}
    {{ onlevel.rounded('try_cast(' ~ value ~ ' as decimal(28, 12))', places) }}
{%- endmacro %}


{# Growth at a yearly rate, as a double. #}
{% macro growth(rate, years) -%}
    power(cast(1 + ({{ rate }}) as double), cast({{ years }} as double))
{%- endmacro %}
