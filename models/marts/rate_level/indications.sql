-- The headline. One row for each coverage.
with

totals as (

    select
        *,
        complement_trend as complement
    from {{ ref('onlevel', 'rate_level') }}
    where is_total

)

select {{ onlevel.described_columns() }}
from totals
