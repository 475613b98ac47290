{#
    An exact product, rounded to `places` with ties away from zero. Without `places` it is cut
    after the twelfth place, which no later rounding can tell from the whole product.

    Two terms: any two numbers, the second with at most 6 places.
    Three or four terms: an amount, then factors, each below 1,000 with at most 6 places.

    The full product can need 41 digits and a decimal holds 38, so the left side is split at its
    point and each part is multiplied alone.
#}
{% macro product(terms, places=none) -%}
    {%- if places is mapping -%}
        {{ return(onlevel.rounded(onlevel.product(terms), places)) }}
    {%- endif -%}
    {%- set factor = 'decimal(9, 6)' -%}
    {%- if terms | length == 2 -%}
        {%- set left, right = terms[0], 'cast(' ~ terms[1] ~ ' as decimal(24, 6))' -%}
    {%- else -%}
        {%- set left = terms[0] if terms | length == 3
            else 'cast(' ~ terms[0] ~ ' as decimal(25, 6)) * cast(' ~ terms[1] ~ ' as ' ~ factor ~ ')' -%}
        {%- set right = 'cast(cast(' ~ terms[-2] ~ ' as ' ~ factor ~ ') * cast('
            ~ terms[-1] ~ ' as ' ~ factor ~ ') as decimal(18, 12))' -%}
    {%- endif -%}
    {%- set left = 'cast(' ~ left ~ ' as decimal(34, 12))' -%}
    {%- set whole = 'cast(' ~ left ~ ' - ' ~ left ~ ' % 1 as decimal('
        ~ (22 if terms | length == 2 else 19) ~ ', 0)) * ' ~ right -%}
    {%- set fraction = 'cast(' ~ left ~ ' % 1 as decimal(12, 12)) * ' ~ right -%}
    {%- set exact -%}
        cast(cast({{ whole }} as decimal(35, 12))
        + cast({{ fraction }} - {{ fraction }} % 0.000000000001 as decimal(35, 12)) as decimal(35, 12))
    {%- endset -%}
    {{ onlevel.shortest_product(left, right, places, exact if places is none else 'round(' ~ exact ~ ', ' ~ places ~ ')') }}
{%- endmacro %}
