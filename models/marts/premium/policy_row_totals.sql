-- The premium and exposure that the class experience gives the indication. One row for each coverage and year, and
-- its total.
-- depends_on: {{ ref('onlevel', 'int_input_findings') }}
with

with_totals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total,
        {{ onlevel.totalled(['policy_row_count', 'earned_exposure', 'earned_premium']) }}
    from {{ ref('onlevel', 'int_row_premiums') }}
    semi join {{ ref('onlevel', 'int_premium_years') }} using (filing, segment, coverage, year)
    inner join {{ ref('onlevel', 'int_scenarios') }} using (filing)
    group by filing, scenario, segment, coverage, rollup(year)

)

select {{ onlevel.described_columns() }}
from with_totals
