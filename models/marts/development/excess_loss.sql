-- The load that puts back what the cap on each claim takes out. One row for each year, and the total.
with

diagonal as (

    select triangle.*
    from {{ ref('onlevel', 'development_triangle') }} as triangle
    inner join {{ ref('onlevel', 'int_choices') }} as choices using (filing, scenario, segment, coverage)
    where
        triangle.measure = 'loss' and triangle.is_latest and triangle.is_from_records
        and choices.claim_cap is not null

),

with_totals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total,
        sum(uncapped_amount) as uncapped_loss,
        sum(amount) as capped_loss
    from diagonal
    group by filing, scenario, segment, coverage, rollup(year)

),

loads as (

    select
        *,
        coalesce({{ onlevel.ratio('uncapped_loss', 'capped_loss', 4) }}, 1) as excess_loss_factor
    from with_totals
    inner join {{ ref('onlevel', 'int_choices') }} using (filing, scenario, segment, coverage)

)

select {{ onlevel.described_columns() }}
from loads
