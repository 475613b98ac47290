-- Premium, losses and claims side by side. One row for each year of premium that is indicated or trended.
with

premiums as (

    select * from {{ ref('onlevel', 'int_premium_years') }}

),

losses as (

    select * from {{ ref('onlevel', 'stg_losses') }}

),

counts as (

    select * from {{ ref('onlevel', 'stg_counts') }}

),

diagonal as (

    select
        filing,
        segment,
        coverage,
        year,
        max(case when measure = 'loss' then amount end) as diagonal_loss,
        max(case when measure = 'paid' then amount end) as diagonal_paid,
        max(case when measure = 'count' then amount end) as diagonal_count
    from {{ ref('onlevel', 'int_triangle_cells') }}
    where is_latest
    group by all

),

amounts as (

    select
        premiums.*,
        filings.is_indicated,
        losses.reported_loss as summary_loss,
        losses.paid_loss as summary_paid,
        losses.excess_loss as summary_excess,
        coalesce(counts.reported_count, diagonal.diagonal_count, 0) as reported_count,
        coalesce(losses.reported_loss, diagonal.diagonal_loss) is not null as has_reported,
        coalesce(losses.paid_loss, diagonal.diagonal_paid) is not null as has_paid,
        coalesce(counts.reported_count, diagonal.diagonal_count) is not null as has_count_row
    from premiums
    inner join {{ ref('onlevel', 'int_requests') }} as filings using (filing)
    left join losses using (filing, segment, coverage, year)
    left join counts using (filing, segment, coverage, year)
    left join diagonal using (filing, segment, coverage, year)

),

years as (

    select
        *,
        max(has_paid) over own and not max(has_reported) over own as is_paid_only,
        has_reported or (has_paid and not max(has_reported) over own) as has_loss_row,
        max(has_count_row) over own as is_counted,
        year = max(year) over own as is_latest
    from amounts
    window own as (partition by filing, segment, coverage)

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
