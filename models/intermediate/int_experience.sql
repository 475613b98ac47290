-- Premium, losses and claims side by side. One row for each year of a rate level exhibit.
with

premiums as (

    select * from {{ ref('onlevel', 'stg_premiums') }}

),

losses as (

    select * from {{ ref('onlevel', 'stg_losses') }}

),

counts as (

    select * from {{ ref('onlevel', 'stg_counts') }}

),

-- Premium alone asks for no indication, and so for none of its factors.
indicated_filings as (

    select filing from losses
    union distinct
    select filing from {{ ref('onlevel', 'int_selection_rows') }}
    where name = 'variable_expense'

),

years as (

    select
        premiums.filing,
        premiums.segment,
        premiums.coverage,
        premiums.year,
        premiums.line as premium_line,
        premiums.earned_premium,
        premiums.written_premium,
        coalesce(losses.reported_loss, 0) as reported_loss,
        coalesce(counts.reported_count, 0) as reported_count,
        losses.year is not null as has_loss_row,
        counts.year is not null as has_count_row,
        premiums.year = max(premiums.year) over (
            partition by premiums.filing, premiums.segment, premiums.coverage
        ) as is_latest
    from premiums
    inner join indicated_filings using (filing)
    left join losses using (filing, segment, coverage, year)
    left join counts using (filing, segment, coverage, year)

),

-- Written and earned weights cannot be mixed, so every coverage must have written premium.
segments as (

    select
        filing,
        segment,
        count(written_premium) = count(*)
        and min(written_premium) >= 0
        and sum(written_premium) > 0 as is_weighted_by_written
    from years
    where is_latest
    group by filing, segment

)

select *
from years
inner join segments using (filing, segment)
