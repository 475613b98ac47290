-- Excess loads that lack a year or their development, or are of other years than the indication.
{{ onlevel.gathered_in_findings() }}
{% set where = {'scenario': 'scenario', 'input': "'assumptions'", 'record': "concat_ws(' ', segment, coverage)"} %}
with

indicated as (

    select
        filing,
        scenario,
        segment,
        coverage,
        period as year,
        loss_development_factor
    from {{ ref('onlevel', 'development_to_ultimate') }}

),

developed as (

    select
        filing,
        scenario,
        segment,
        coverage,
        max(name = 'excess_loss_factor' and is_selected) as has_own_load,
        max(name = 'excess_loss_factor') as needs_load,
        max(case when name = 'excess_loss_factor' then selected_value end) as own_load,
        max(coalesce(selected_value, loss_development_factor)) filter (where name = 'loss_development_factor')
            as largest_factor
    from {{ ref('onlevel', 'int_selected') }}
    left join indicated using (filing, scenario, segment, coverage, year)
    group by filing, scenario, segment, coverage

),

recorded as (

    select distinct
        filing,
        segment,
        coverage
    from {{ ref('onlevel', 'development_triangle') }}
    where is_from_records

),

weighted as (

    select
        filing,
        scenario,
        segment,
        coverage,
        coalesce(
            sum(cast(year as double) * selected_value) / nullif(sum(selected_value), 0), avg(cast(year as double))
        ) as indicated_year
    from {{ ref('onlevel', 'int_selected') }}
    where name = 'year_weight'
    group by filing, scenario, segment, coverage

),

-- Inflation takes more of each year over a fixed cap, so the load must be of the years that it loads.
{% set load = 'ln(cast(excess_loss_factor as double)), cast(year as double)' %}
drifts as (

    select
        filing,
        scenario,
        segment,
        coverage,
        count(*) as year_count,
        regr_slope({{ load }}) as growth,
        regr_r2({{ load }}) as r_squared,
        avg(case when excess_year_excluded is null then cast(year as double) end) as loaded_year
    from {{ ref('onlevel', 'excess_loss') }}
    where not is_total and excess_loss_factor > 0
    group by filing, scenario, segment, coverage
    having count(*) > 3 and min(excess_loss_factor) != max(excess_loss_factor)

)

select
    {{ onlevel.finding_of(
        'excess_undeveloped',
        '{segment} {coverage}: the excess load is from losses to date, though a year is still to be developed by
        {' ~ onlevel.shown('largest_factor') ~ '}. Large claims grow for longer, so the load may be too low. Leave the young
        years out with excess_year_excluded, or select an excess_loss_factor.',
        column="'excess_loss_factor'", **where
    ) }}
from {{ ref('onlevel', 'excess_loss') }}
inner join developed using (filing, scenario, segment, coverage)
where largest_factor > 1.1 and not has_own_load
group by filing, scenario, segment, coverage, largest_factor
having count(excess_year_excluded) = 0 and count(capped_ultimate) = 0 and max(uncapped_loss - capped_loss) > 0
union all
select
    {{ onlevel.finding_of(
        'excess_missing',
        '{segment} {coverage} has no excess_loss for {' ~ onlevel.listing('case when summary_excess is null then year end') ~ '},
        so that is left out of the excess load. Give 0 where no claim passed the cap.',
        input="'losses'", record="concat_ws(' ', segment, coverage)", column="'excess_loss'"
    ) }}
from {{ ref('onlevel', 'int_experience') }}
where summary_loss is not null
group by filing, segment, coverage
having count(summary_excess) between 1 and count(*) - 1
union all
select
    {{ onlevel.finding_of(
        'excess_of_other_years',
        """{segment} {coverage}: the excess load rises from year to year, and is taken from
        {case when loaded_year < indicated_year then 'older' else 'newer' end} years than the indication, so it is too
        {case when loaded_year < indicated_year then 'low' else 'high' end} for them. Match the years with
        excess_year_excluded, or select an excess_loss_factor.""",
        column="'excess_loss_factor'", **where
    ) }}
from drifts
inner join weighted using (filing, scenario, segment, coverage)
inner join developed using (filing, scenario, segment, coverage)
where
    not has_own_load and growth * abs(indicated_year - loaded_year) > 0.005
    -- The slope is over two standard errors.
    and r_squared * (year_count - 2) > 4 * (1 - r_squared)
union all
select
    {{ onlevel.finding_of(
        'territories_capped',
        '{segment} {coverage}: the territories are compared on capped losses, and so share one excess load. A territory
        whose claims are truly larger loses more to the cap, and its deviation is then too low.',
        column="'claim_cap'", **where
    ) }}
from {{ ref('onlevel', 'int_territory_years') }}
inner join {{ ref('onlevel', 'int_choices') }} using (filing, segment, coverage)
where book_id is not null and claim_cap is not null
group by filing, scenario, segment, coverage
having count(distinct territory) > 1
union all
select
    {{ onlevel.finding_of(
        'cap_not_loaded',
        "{segment} {coverage} has a claim_cap but no excess load, since {case when capped_loss is null
        then 'every year is excluded from the load' else 'no claim of the years in the load is over the cap' end}. So the
        change allows nothing for losses above the cap. Select an excess_loss_factor, with 1 if that is meant.",
        column="'excess_loss_factor'", **where
    ) }}
from {{ ref('onlevel', 'excess_loss') }}
inner join developed using (filing, scenario, segment, coverage)
where
    is_total and needs_load and not has_own_load
    and (capped_loss is null or (uncapped_loss = capped_loss and not is_from_summary))
union all
select
    {{ onlevel.finding_of(
        'load_without_cap',
        '{segment} {coverage} has an excess_loss_factor but no claim_cap, so its large claims count in full and again in
        the load. Give the claim_cap that the load is for, even if the records are already limited to it.',
        column="'claim_cap'", **where
    ) }}
from developed
semi join recorded using (filing, segment, coverage)
anti join {{ ref('onlevel', 'excess_loss') }} using (filing, scenario, segment, coverage)
where own_load > 1
