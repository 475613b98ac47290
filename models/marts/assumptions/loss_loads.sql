-- Loads for catastrophes and unallocated expense. One row for each year of history, and the total.
-- depends_on: {{ ref('onlevel', 'int_input_findings') }}
{% set step = onlevel.step %}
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
        {{ onlevel.totalled(['loss', 'catastrophe_loss', 'ulae']) }}
    from {{ ref('onlevel', 'stg_load_history') }}
    inner join {{ ref('onlevel', 'int_scenarios') }} using (filing)
    group by filing, scenario, segment, coverage, rollup(year)

),

loads as (

    select
        *,
        {{ onlevel.ratio('loss + catastrophe_loss', 'loss', step(4)) }} as catastrophe_factor,
        {{ onlevel.ratio(
            'loss + coalesce(catastrophe_loss, 0) + ulae', 'loss + coalesce(catastrophe_loss, 0)', step(4)
        ) }} as ulae_factor
    from with_totals
    inner join {{ ref('onlevel', 'int_rounding') }} using (filing, scenario)

)

select {{ onlevel.described_columns() }}
from loads
