-- The load that puts back what the cap on each claim takes out. One row for each year, and the total.
{% set step = onlevel.step %}
with

summary as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        summary_loss + summary_excess as uncapped_amount,
        summary_loss as amount,
        true as is_from_summary
    from {{ ref('onlevel', 'int_experience') }}
    inner join {{ ref('onlevel', 'int_scenarios') }} using (filing)
    where summary_loss + summary_excess is not null

),

years as (

    select * from summary
    union all
    select
        filing,
        scenario,
        segment,
        coverage,
        triangle.year,
        triangle.uncapped_amount,
        triangle.amount,
        false as is_from_summary
    from {{ ref('onlevel', 'development_triangle') }} as triangle
    inner join {{ ref('onlevel', 'int_choices') }} as choices using (filing, scenario, segment, coverage)
    anti join summary using (filing, segment, coverage)
    where
        triangle.measure = 'loss' and triangle.is_latest and triangle.is_from_records
        and choices.claim_cap is not null

),

exclusions as (

    select
        filing,
        scenario,
        segment,
        coverage,
        try_cast(year as int) as year,
        selected_value as excess_year_excluded
    from {{ ref('onlevel', 'int_selected') }}
    where name = 'excess_year_excluded' and selected_value = 1

),

with_totals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        is_from_summary,
        year,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total,
        {{ onlevel.untotalled(['excess_year_excluded']) }},
        {% for name, amount in [('uncapped_loss', 'uncapped_amount'), ('capped_loss', 'amount')] %}
            case
                when grouping(year) = 0 then sum({{ amount }})
                else sum(case when exclusions.excess_year_excluded is null then {{ amount }} end)
            end as {{ name }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from years
    left join exclusions using (filing, scenario, segment, coverage, year)
    group by filing, scenario, segment, coverage, is_from_summary, rollup(year)

),

loads as (

    select
        *,
        coalesce({{ onlevel.ratio('uncapped_loss', 'capped_loss', step(4)) }}, 1) as excess_loss_factor
    from with_totals
    inner join {{ ref('onlevel', 'int_choices') }} using (filing, scenario, segment, coverage)

)

select {{ onlevel.described_columns() }}
from loads
