{# An exact quotient, rounded to `places` with ties away from zero. Null for a denominator of zero.
   One place more than is needed, cut toward zero, is enough to settle the rounding. #}
{% macro ratio(numerator, denominator, places) -%}
    {%- if places.column -%}
        {{ return(onlevel.ratio_to_column(numerator, denominator, places.column)) }}
    {%- endif -%}
    {%- set most = onlevel.most_places(places) -%}
    {%- set digits = onlevel.whole_quotient(
        onlevel.units(numerator) ~ ' * 1' ~ '0' * (most + 1), onlevel.units(denominator)
    ) -%}
    {%- set quotient = onlevel.rounded('cast(' ~ digits ~ ' as decimal(26, 0)) * 0.' ~ '0' * most ~ '1', places) -%}
    {#- No wider than it can be, or Spark drops places from a sum that it enters. -#}
    {{ quotient if places is mapping else 'cast(' ~ quotient ~ ' as decimal(26, ' ~ places ~ '))' }}
{%- endmacro %}


{# An engine rounds only to constant places, so the quotient is shifted to cents, and back. #}
{% macro ratio_to_column(numerator, denominator, places) -%}
    {%- set shift = onlevel.big_integer('cast(round(power(10, ' ~ places ~ ' + 1)) as bigint)') -%}
    {%- set digits = onlevel.whole_quotient(onlevel.units(numerator) ~ ' * ' ~ shift, onlevel.units(denominator)) -%}
    cast(cast(round(cast({{ digits }} as decimal(26, 0)) * 0.001, 2) as decimal(25, 2))
    * cast(power(10, 2 - {{ places }}) as decimal(11, 10)) as decimal(34, 12))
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
        'sum(' ~ onlevel.product([value, weight] if places.column else [weight, value]) ~ ')',
        'sum(case when ' ~ value ~ ' is not null then ' ~ weight ~ ' end)',
        places
    ) }}
{%- endmacro %}
