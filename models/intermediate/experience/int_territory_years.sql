-- Experience by territory and year: a coverage's summary where there is one, else its records'.
with

summary as (

    select * from {{ ref('onlevel', 'stg_territory_experience') }}

),

recorded as (

    select * from {{ ref('onlevel', 'int_record_territories') }}

)

select
    filing,
    segment,
    coverage,
    territory,
    year,
    line,
    null as book_id,
    earned_exposure,
    reported_loss,
    reported_count
from summary
union all
select
    filing,
    segment,
    coverage,
    territory,
    year,
    null as line,
    book_id,
    earned_exposure,
    reported_loss,
    reported_count
from recorded
anti join summary using (filing, segment, coverage)
