-- Premium, losses and claims side by side. One row for each year of a rate level exhibit.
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
        max(case when measure = 'count' then amount end) as diagonal_count
    from {{ ref('onlevel', 'int_triangle_cells') }}
    where is_latest
    group by all

),

-- Premium, triangles or records alone ask for no indication, and so for none of its assumptions.
indicated_filings as (

    select filing from losses
    union distinct
    select filing from {{ ref('onlevel', 'int_selection_rows') }}
    where name in ('variable_expense', 'fixed_expense', 'profit_provision')

),

years as (

    select
        premiums.*,
        losses.reported_loss as summary_loss,
        coalesce(counts.reported_count, diagonal.diagonal_count, 0) as reported_count,
        coalesce(losses.reported_loss, diagonal.diagonal_loss) is not null as has_loss_row,
        coalesce(counts.reported_count, diagonal.diagonal_count) is not null as has_count_row,
        count(coalesce(counts.reported_count, diagonal.diagonal_count)) over (
            partition by premiums.filing, premiums.segment, premiums.coverage
        ) > 0 as is_counted,
        premiums.year = max(premiums.year) over (
            partition by premiums.filing, premiums.segment, premiums.coverage
        ) as is_latest
    from premiums
    inner join indicated_filings using (filing)
    left join losses using (filing, segment, coverage, year)
    left join counts using (filing, segment, coverage, year)
    left join diagonal using (filing, segment, coverage, year)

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
