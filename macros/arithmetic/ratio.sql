{# An exact quotient, rounded to `places` with ties away from zero. Null for a denominator of zero.
   One place more than is needed, cut toward zero, is enough to settle the rounding. #}
{% macro ratio(numerator, denominator, places) -%}
    {%- set most = onlevel.most_places(places) -%}
    {%- set digits = onlevel.whole_quotient(
        onlevel.units(numerator) ~ ' * 1' ~ '0' * (most + 1), onlevel.units(denominator)
    ) -%}
    {%- set quotient = onlevel.rounded('cast(' ~ digits ~ ' as decimal(26, 0)) * 0.' ~ '0' * most ~ '1', places) -%}
    {#- No wider than it can be, or Spark drops places from a sum that it enters. -#}
    {{ quotient if places is mapping else 'cast(' ~ quotient ~ ' as decimal(26, ' ~ places ~ '))' }}
{%- endmacro %}


{# The exact square root of a quotient, rounded likewise. The root of an integer below 10^15 is
   never near enough to the next integer for a double to mistake it. #}
{% macro root_of_ratio(numerator, denominator, places) -%}
    {%- set most = onlevel.most_places(places) -%}
    {%- set digits = onlevel.whole_quotient(
        onlevel.units(numerator) ~ ' * 1' ~ '00' * (most + 1), onlevel.units(denominator)
    ) -%}
    {{ onlevel.rounded('cast(floor(sqrt(cast(' ~ digits ~ ' as double))) as decimal(20, 0)) * 0.' ~ '0' * most ~ '1', places) }}
{%- endmacro %}


{# Aggregate: the weighted mean of the rows that have a value. #}
{% macro weighted_mean(value, weight, places) -%}
    {{ onlevel.ratio(
        'sum(' ~ onlevel.product([weight, value]) ~ ')',
        'sum(case when ' ~ value ~ ' is not null then ' ~ weight ~ ' end)',
        places
    ) }}
{%- endmacro %}
