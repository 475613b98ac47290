-- A join that multiplied rows would give a figure twice.
select
    filing,
    scenario,
    exhibit,
    segment,
    coverage,
    territory,
    period,
    row_key,
    column_name
from {{ ref('onlevel', 'exhibit_cells') }}
group by all
having count(*) > 1
