-- Triangles that are taken to run to ultimate, though they are still growing.
{{ onlevel.gathered_in_findings() }}
{% set at_coverage = {'record': "concat_ws(' ', segment, coverage)"} %}
with

selections as (

    select
        filing,
        scenario,
        segment,
        coverage,
        split_part(name, '_', 1) as measure,
        max(is_selected) filter (where name like '%tail_factor') as has_tail,
        min(is_selected) filter (where name like '%development_factor') as has_all_factors,
        max(is_selected and name = 'interest_rate') as has_interest
    from {{ ref('onlevel', 'int_selected') }}
    where name like '%tail_factor' or name in ('loss_development_factor', 'count_development_factor', 'interest_rate')
    group by all

),

ages as (

    select
        *,
        max(age_months) over triangle as last_age,
        max(measure = 'loss') over (partition by filing, scenario, segment, coverage) as has_reported
    from {{ ref('onlevel', 'development_factors') }}
    window triangle as (partition by filing, scenario, segment, coverage, measure)

),

-- With no tail, the factor to ultimate a year before the end is the growth in the last year.
endings as (

    select
        filing,
        scenario,
        segment,
        coverage,
        measure,
        last_age,
        has_reported,
        max(tail_factor) as tail_factor,
        min(is_empty) as is_empty,
        max(cumulative_factor) filter (where age_months = last_age - 12) as last_year,
        max(cumulative_factor) filter (where age_months = last_age - 24) as last_two_years
    from ages
    group by all

),

discounted as (

    select * from selections
    where has_interest

),

paid_methods as (

    select distinct
        filing,
        scenario,
        segment,
        coverage,
        true as is_weighted
    from {{ ref('onlevel', 'int_selected') }}
    where name like 'paid%weight' and selected_value > 0

),

-- A paid triangle counts where it discounts, has weight, or is all that there is.
unfinished as (

    select endings.*
    from endings
    inner join selections using (filing, scenario, segment, coverage, measure)
    left join discounted using (filing, scenario, segment, coverage)
    left join paid_methods using (filing, scenario, segment, coverage)
    -- Links that are selected past the triangle are its tail.
    semi join {{ ref('onlevel', 'development_triangle') }} as own
        on
            endings.filing = own.filing and endings.segment = own.segment and endings.coverage = own.coverage
            and endings.measure = own.measure and endings.last_age = own.age_months
    where
        endings.tail_factor = 1 and not selections.has_tail
        and not coalesce(selections.has_all_factors, false)
        and (endings.measure != 'paid' or not endings.has_reported or discounted.has_interest or is_weighted)
        and (
            (endings.last_age < 24 and not coalesce(endings.is_empty, false))
            or endings.last_year > 1.1
            -- Growth that has not halved in a year has at least as much again to come.
            or (
                endings.last_year > 1.03 and endings.last_two_years > endings.last_year + 0.03
                and endings.last_two_years - endings.last_year < 2 * (endings.last_year - 1)
            )
        )

)

select
    {{ onlevel.finding_of(
        'no_tail',
        """{segment} {coverage} ends at {max(last_age)} months, and is taken as fully developed there{coalesce(
        ', though it grew by ' || cast(cast(round(100 * (max(last_year) - 1), 0) as bigint) as string)
        || '% in its last year', '')}. Select a {""" ~ onlevel.listing("measure || '_tail_factor'") ~ """}
        in factors, with 1 if nothing more is to come, or a tail_method in assumptions.""",
        scenario='scenario', input="'factors'", column="min(measure) || '_tail_factor'", **at_coverage
    ) }}
from unfinished
group by filing, scenario, segment, coverage
