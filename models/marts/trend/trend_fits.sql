-- Exponential fits by least squares. One row for each series and window. Seasons are allowed for
-- by measuring each point against its own season's mean, which leaves two unknowns at most: the
-- slope, and the shift at a reform.
{% set sums = {
    'time_time': ['time_months', 'time_months'],
    'time_log': ['time_months', 'log_value'],
    'log_log': ['log_value', 'log_value'],
    'time_reform': ['time_months', 'reform_share'],
    'reform_reform': ['reform_share', 'reform_share'],
    'reform_log': ['reform_share', 'log_value'],
} %}
{% set fit = 'filing, scenario, segment, coverage, series, fit, points, is_seasonal, is_chosen' %}
with

fitted_points as (

    select
        {{ fit }},
        case when is_seasonal then part end as season,
        time_months,
        log_value,
        reform_share
    from {{ ref('onlevel', 'int_trend_windows') }} as windows
    inner join {{ ref('onlevel', 'int_trend_points') }} as all_points
        using (filing, scenario, segment, coverage, series)
    where all_points.recency <= windows.points

),

seasons as (

    select
        {{ fit }},
        grouping(season) = 1 as is_whole,
        {% for name, pair in sums.items() %}
            {{ onlevel.covariation(*pair) }} as {{ name }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from fitted_points
    group by {{ fit }}, rollup(season)

),

covariations as (

    select
        {{ fit }},
        {% for name in sums %}
            sum({{ name }}) filter (where not is_whole) as {{ name }},
        {% endfor %}
        max(log_log) filter (where is_whole) as total_variation,
        points - count(*) as spare_points
    from seasons
    group by {{ fit }}

),

shifts as (

    select
        *,
        -- A reform outside the window, or one that cannot be told from the trend, has no shift.
        case
            when
                spare_points > 1 and cast(time_reform as double) * cast(time_reform as double)
                < 0.999999 * cast(time_time as double) * cast(reform_reform as double)
                then {{ onlevel.partial_slope('reform_log', 'time_log', 'reform_reform', 'time_time', 'time_reform') }}
        end as shift
    from covariations

),

slopes as (

    select
        *,
        {{ onlevel.from_double(
            '(cast(time_log as double) - coalesce(cast(shift as double) * cast(time_reform as double), 0))
            / nullif(cast(time_time as double), 0)', 8
        ) }} as slope
    from shifts

),

-- The squares are written out in full, so that the rounding of the slope and the shift hardly moves their sum.
{% set b, s = 'cast(slope as double)', 'coalesce(cast(shift as double), 0)' %}
residuals as (

    select
        *,
        case when shift is null then spare_points else spare_points - 1 end as degrees_of_freedom,
        greatest({{ onlevel.from_double(
            'cast(log_log as double) + ' ~ b ~ ' * (' ~ b ~ ' * time_time - 2 * cast(time_log as double)) + coalesce('
            ~ s ~ ' * (' ~ s ~ ' * reform_reform + 2 * ' ~ b ~ ' * time_reform - 2 * cast(reform_log as double)), 0)', 6
        ) }}, 0) as residual_variation,
        -- A shift takes up some of the spread in time, and leaves the slope less sure.
        cast(time_time as double) - case
            when shift is null then 0 else power(cast(time_reform as double), 2) / nullif(reform_reform, 0)
        end as free_time
    from slopes

),

slope_errors as (

    select
        *,
        {{ onlevel.from_double(
            'sqrt(cast(residual_variation as double) / nullif(degrees_of_freedom * free_time, 0))', 8
        ) }} as slope_error,
        {{ onlevel.student_t('degrees_of_freedom') }} as t_value
    from residuals

),

trends as (

    select
        *,
        concat_ws(' ', series, fit) as row_key,
        false as is_total,
        {{ onlevel.from_double(onlevel.from_log('12 * slope') ~ ' - 1', 6) }} as annual_trend,
        {{ onlevel.from_double(onlevel.from_log('12 * slope') ~ ' * 12 * slope_error / 100', 6) }} as standard_error,
        {% for name, sign in [('lower_bound', '-'), ('upper_bound', '+')] %}
            {% set bound = '12 * (' ~ b ~ sign ~ 'cast(t_value as double) * slope_error)' %}
            -- Past a thousandfold a year, a bound says nothing, and its last places differ between engines.
            case when {{ bound }} < 700 then {{ onlevel.from_double(onlevel.from_log(bound) ~ ' - 1', 6) }} end
                as {{ name }},
        {% endfor %}
        {{ onlevel.from_double(onlevel.from_log('shift'), 4) }} as level_shift,
        coalesce({{ onlevel.from_double(
            '1 - (cast(log_log as double) - cast(slope as double) * cast(time_log as double)
            - coalesce(cast(shift as double) * cast(reform_log as double), 0))
            / nullif(cast(total_variation as double), 0)', 4
        ) }}, 1) as r_squared
    from slope_errors
    where slope is not null

)

select {{ onlevel.described_columns() }}
from trends
