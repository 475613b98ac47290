{# Exact before it is rounded, so that a fit does not depend on the order in which an engine adds. #}
{% macro covariation(x, y) -%}
    {{ onlevel.ratio(
        'cast(count(*) as decimal(6, 0)) * cast(sum(cast(' ~ x ~ ' as decimal(19, 6)) * ' ~ y
        ~ ') as decimal(28, 12)) - cast(sum(' ~ x ~ ') as decimal(19, 6)) * cast(sum(' ~ y ~ ') as decimal(16, 6))',
        'count(*)', 7
    ) }}
{%- endmacro %}


{% macro partial_slope(xy, zy, xx, zz, xz) -%}
    {%- set xy, zy, xx, zz, xz = 'cast(' ~ xy ~ ' as double)', 'cast(' ~ zy ~ ' as double)',
        'cast(' ~ xx ~ ' as double)', 'cast(' ~ zz ~ ' as double)', 'cast(' ~ xz ~ ' as double)' -%}
    {{ onlevel.from_double(
        '(' ~ xy ~ ' * ' ~ zz ~ ' - ' ~ zy ~ ' * ' ~ xz ~ ') / nullif(' ~ xx ~ ' * ' ~ zz ~ ' - ' ~ xz ~ ' * ' ~ xz ~ ', 0)', 8
    ) }}
{%- endmacro %}


{% macro from_log(value) -%}
    exp(cast({{ value }} as double) / 100)
{%- endmacro %}


{% macro projection_factor(past_trend, past_years, future_trend, future_years, places=4) -%}
    {{ onlevel.from_double(
        onlevel.growth(past_trend, past_years) ~ ' * ' ~ onlevel.growth(future_trend, future_years), places
    ) }}
{%- endmacro %}


{% macro retrended(factor, trend, step, years, places) -%}
    {{ onlevel.from_double(
        'cast(' ~ factor ~ ' as double) * ' ~ onlevel.growth('greatest(' ~ trend ~ ' + ' ~ step ~ ', -1)', years)
        ~ ' / nullif(' ~ onlevel.growth('greatest(' ~ trend ~ ', -1)', years) ~ ', 0)', places
    ) }}
{%- endmacro %}
