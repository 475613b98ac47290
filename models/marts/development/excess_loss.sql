-- The load that puts back what the cap on each claim takes out. One row for each year, and the total.
-- It is taken at ultimate, but a summary or a single loss run shows no development of the excess.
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
        null as uncapped_development_factor,
        null as capped_development_factor,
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
        year,
        uncapped_amount,
        amount,
        uncapped_development_factor,
        capped_development_factor,
        false as is_from_summary
    from {{ ref('onlevel', 'int_excess_development') }}
    anti join summary using (filing, segment, coverage)

),

developed as (

    select
        *,
        {{ onlevel.product(['uncapped_amount', 'uncapped_development_factor'], step(0)) }} as uncapped_developed,
        {{ onlevel.product(['amount', 'capped_development_factor'], step(0)) }} as capped_developed
    from years
    inner join {{ ref('onlevel', 'int_rounding') }} using (filing, scenario)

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
        {{ onlevel.untotalled(['excess_year_excluded', 'uncapped_development_factor', 'capped_development_factor']) }},
        {% for name, amount in [
            ('uncapped_loss', 'uncapped_amount'), ('uncapped_ultimate', 'uncapped_developed'),
            ('capped_loss', 'amount'), ('capped_ultimate', 'capped_developed'),
        ] %}
            case
                when grouping(year) = 0 then sum({{ amount }})
                else sum(case when exclusions.excess_year_excluded is null then {{ amount }} end)
            end as {{ name }}{% if not loop.last %},{% endif %}
        {% endfor %}
    from developed
    left join exclusions using (filing, scenario, segment, coverage, year)
    group by filing, scenario, segment, coverage, is_from_summary, rollup(year)

),

loads as (

    select
        *,
        coalesce({{ onlevel.ratio(
            'coalesce(uncapped_ultimate, uncapped_loss)', 'coalesce(capped_ultimate, capped_loss)', step(4)
        ) }}, 1) as excess_loss_factor
    from with_totals
    inner join {{ ref('onlevel', 'int_choices') }} using (filing, scenario, segment, coverage)

)

select {{ onlevel.described_columns() }}
from loads
