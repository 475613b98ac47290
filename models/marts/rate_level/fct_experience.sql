-- The amounts of the indication, to be added up. One row for each coverage and year, and no totals.
with

years as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        -- As soon as one year is given a weight, those without one have none.
        coalesce(
            rate_level.year_weight > 0,
            count(rate_level.year_weight) over (partition by filing, scenario, segment, coverage) = 0
        ) as has_weight,
        -- The exhibit prints exposure only where it needs it, and takes claims that are not given as 0.
        periods.earned_exposure,
        case when periods.is_counted then rate_level.reported_count end as reported_count,
        case when periods.is_counted then rate_level.ultimate_count end as ultimate_count,
        rate_level.earned_premium,
        rate_level.on_level_earned_premium,
        rate_level.projected_premium,
        periods.paid_loss,
        rate_level.reported_loss,
        rate_level.ultimate_loss,
        rate_level.projected_loss
    from {{ ref('onlevel', 'rate_level') }} as rate_level
    inner join {{ ref('onlevel', 'int_periods') }} as periods using (filing, scenario, segment, coverage, year)
    where not rate_level.is_total

)

select {{ onlevel.described_columns() }}
from years
