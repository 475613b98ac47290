-- The years of a coverage's premium: those of its summary, else the complete years of its records, else, where
-- an indication is asked for, those of its class experience.
with

summary as (

    select * from {{ ref('onlevel', 'stg_premiums') }}

),

records as (

    select * from {{ ref('onlevel', 'int_record_premiums') }}

),

indicated as (

    select filing from {{ ref('onlevel', 'int_requests') }}
    where is_indicated

)

select
    filing,
    segment,
    coverage,
    year,
    summary.line as premium_line,
    summary.earned_premium,
    summary.written_premium,
    summary.price_per_unit,
    nullif(summary.earned_months, 12) as earned_months,
    coalesce(summary.earned_exposure, records.earned_exposure) as earned_exposure
from summary
left join records using (filing, segment, coverage, year)
union all
select
    filing,
    segment,
    coverage,
    year,
    null as premium_line,
    earned_premium,
    written_premium,
    null as price_per_unit,
    null as earned_months,
    earned_exposure
from records
anti join summary using (filing, segment, coverage)
where year <= last_complete_year
union all
select
    filing,
    segment,
    coverage,
    year,
    null as premium_line,
    earned_premium,
    null as written_premium,
    null as price_per_unit,
    null as earned_months,
    earned_exposure
from {{ ref('onlevel', 'int_row_premiums') }}
semi join indicated using (filing)
