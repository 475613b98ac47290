-- The headline. One row for each coverage.
-- depends_on: {{ ref('onlevel', 'int_indication_findings') }}
with

totals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        on_level_earned_premium,
        projected_loss_ratio,
        indicated_change,
        credibility,
        case when is_loss_ratio then complement end as complement,
        credibility_weighted_change,
        indicated_average_premium
    from {{ ref('onlevel', 'rate_level') }}
    where is_total

)

select {{ onlevel.described_columns() }}
from totals
