-- The points of each series, beside the chosen fit. One row for each point.
with

chosen as (

    select
        filing,
        scenario,
        segment,
        coverage,
        series,
        fit,
        points,
        is_seasonal,
        slope,
        shift
    from {{ ref('onlevel', 'trend_fits') }}
    where is_chosen

),

points as (

    select
        *,
        year as period,
        concat_ws(' ', series, upper(part)) as row_key,
        false as is_total,
        coalesce(part, '') as season,
        case
            when recency <= points then case when is_seasonal then part else 'all' end
        end as fitted_with
    from {{ ref('onlevel', 'int_trend_points') }}
    left join chosen using (filing, scenario, segment, coverage, series)

),

trended as (

    select
        *,
        round(
            {{ onlevel.product(['slope', 'time_months']) }}
            + coalesce({{ onlevel.product(['shift', 'reform_share']) }}, 0), 10
        ) as log_trend,
        {{ onlevel.places_for('max(value) over (partition by filing, scenario, segment, coverage, series)', 4) }}
            as fitted_places
    from points

),

{% set season = '(partition by filing, scenario, segment, coverage, series, fitted_with)' %}
fitted as (

    select
        *,
        case when fitted_with is not null then {{ onlevel.from_double(onlevel.from_log(
            'cast(log_trend as double) + cast(sum(log_value - log_trend) over ' ~ season
            ~ ' as double) / count(*) over ' ~ season
        ), onlevel.per_unit('fitted_places')) }} end as fitted_value
    from trended

)

select {{ onlevel.described_columns() }}
from fitted
