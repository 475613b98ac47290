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


{# From a table up to 40 degrees of freedom. Past that, the expansion about the normal quantile, in powers
   of 1 / freedom, is right to the sixth place. #}
{% macro student_t(freedom) -%}
    {%- set table = [
        '12.706205', '4.302653', '3.182446', '2.776445', '2.570582', '2.446912', '2.364624', '2.306004',
        '2.262157', '2.228139', '2.200985', '2.178813', '2.160369', '2.144787', '2.131450', '2.119905',
        '2.109816', '2.100922', '2.093024', '2.085963', '2.079614', '2.073873', '2.068658', '2.063899',
        '2.059539', '2.055529', '2.051831', '2.048407', '2.045230', '2.042272', '2.039513', '2.036933',
        '2.034515', '2.032245', '2.030108', '2.028094', '2.026192', '2.024394', '2.022691', '2.021075',
    ] -%}
    {%- set z = 1.959963984540054 -%}
    {%- set terms = [
        z,
        (z ** 3 + z) / 4,
        (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
        (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
        (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160,
    ] -%}
    {%- set expansion -%}
        {%- for term in terms -%}
            {{ ' + ' if not loop.first }}{{ term }}e0 / nullif(power({{ freedom }}, {{ loop.index0 }}), 0)
        {%- endfor -%}
    {%- endset -%}
    case {{ freedom }}
        {% for value in table %}when {{ loop.index }} then {{ value }} {% endfor %}
        else {{ onlevel.from_double(expansion, 6) }}
    end
{%- endmacro %}


{% macro with_exposure_trend(trend, places) -%}
    {{ onlevel.product(['1 + ' ~ trend, '1 + exposure_trend'], places) }} - 1
{%- endmacro %}


{% macro projected_exposure(coverage) -%}
    case
        when count(exposure_trend_factor) over (partition by {{ coverage }}) > 0 then cast(
            {{ onlevel.product(['earned_exposure', 'coalesce(exposure_trend_factor, 1)'], 6) }} as decimal(24, 6)
        )
    end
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
