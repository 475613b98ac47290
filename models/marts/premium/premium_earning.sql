-- Policy transactions, on-levelled and earned. One row for each coverage and year, and its total.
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
        max_by(unearned_premium, year) as unearned_premium,
        {{ onlevel.totalled([
            'written_premium', 'on_level_written_premium', 'earned_premium', 'on_level_earned_premium',
            'written_exposure', 'earned_exposure',
        ]) }}
    from {{ ref('onlevel', 'int_record_premiums') }}
    inner join {{ ref('onlevel', 'int_scenarios') }} using (filing)
    group by filing, scenario, segment, coverage, rollup(year)

)

select {{ onlevel.described_columns() }}
from with_totals
