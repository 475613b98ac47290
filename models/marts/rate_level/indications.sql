-- The headline. One row for each coverage.
with

totals as (

    select * from {{ ref('onlevel', 'rate_level') }}
    where is_total

)

select {{ onlevel.described_columns() }}
from totals
