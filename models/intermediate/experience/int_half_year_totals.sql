-- Half-years added up to years. A year with one half is not complete, and no exhibit uses it.
select
    filing,
    segment,
    coverage,
    year,
    min(line) as line,
    count(*) > 1 as is_complete,
    {{ onlevel.totalled(['reported_loss', 'ultimate_loss', 'reported_count', 'ultimate_count']) }}
from {{ ref('onlevel', 'stg_half_year_development') }}
group by filing, segment, coverage, year
