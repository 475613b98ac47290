-- The fits to try on each series: over its latest so many points, plain and with a level for each
-- season. The one that the assumptions name is the chosen one.
{{ config(materialized='ephemeral') }}
with

series as (

    select
        filing,
        scenario,
        segment,
        coverage,
        series,
        subject,
        wants_seasons,
        max(recency) as all_points,
        least(max(trend_window), max(recency)) as chosen_points,
        max(has_seasons) as has_seasons,
        max(part) is not null as has_parts,
        count(distinct part) as seasons
    from {{ ref('onlevel', 'int_trend_points') }}
    where recency is not null
    group by all

),

windows as (

    select
        series.*,
        cast(sizes.points as int) as points
    from series
    inner join range(3, 1201) as sizes (points) on series.all_points >= sizes.points
    where
        sizes.points in (series.all_points, series.chosen_points)
        or (series.has_parts and sizes.points in (20, 16, 12, 8, 6, 4))
        or (not series.has_parts and sizes.points in (10, 7, 5, 3))

),

fits as (

    select
        *,
        false as is_seasonal
    from windows
    union all
    select
        *,
        true as is_seasonal
    from windows
    where has_seasons and seasons > 1 and points >= seasons + 2

)

select
    *,
    cast(points as string) || case when is_seasonal then ' seasonal' else '' end as fit,
    points = chosen_points and is_seasonal = (wants_seasons and max(is_seasonal) over (
        partition by filing, scenario, segment, coverage, series, points
    )) as is_chosen
from fits
