-- The exposure and premium in each band of change, five points wide. A band holds its lower end.
-- One row for each band that has a territory, and the total.
{% set coverage = 'filing, scenario, segment, coverage' %}
with

banded as (

    select
        *,
        5 * cast(floor(rate_change * 20) as bigint) as band_points
    from {{ ref('onlevel', 'proposed_rates') }}
    where not is_total

),

with_totals as (

    select
        {{ coverage }},
        band_points,
        grouping(band_points) = 1 as is_total,
        count(*) as territories,
        {{ onlevel.totalled(['written_exposure', 'current_premium', 'proposed_premium']) }}
    from banded
    group by {{ coverage }}, rollup(band_points)

),

shares as (

    select
        *,
        band_points * 0.01 as band_from,
        dense_rank() over (partition by {{ coverage }} order by is_total, band_points) as place,
        case
            when is_total then 'total' else {{ onlevel.sentence('{band_points}% to {band_points + 5}%') }}
        end as row_key,
        {{ onlevel.relativity('written_exposure') }} as exposure_share,
        {{ onlevel.relativity('current_premium') }} as premium_share
    from with_totals

)

select {{ onlevel.described_columns() }}
from shares
