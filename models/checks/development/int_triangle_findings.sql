-- Triangles that are not what they are taken for: cumulative, valued at one date, and run to ultimate.
{{ onlevel.gathered_in_findings() }}
{% set at_coverage = {'record': "concat_ws(' ', segment, coverage)"} %}
{% set measures = onlevel.listing('measure') %}
with

shapes as (

    select
        *,
        {{ onlevel.month_end_date('latest_diagonal - 12 + year_end_month') }} as diagonal_on
    from {{ ref('onlevel', 'int_triangle_shapes') }}
    inner join {{ ref('onlevel', 'stg_filings') }} using (filing)

),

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

links as (

    select
        filing,
        scenario,
        segment,
        coverage,
        measure,
        is_excluded,
        cast(next_amount as double) as actual,
        cast(amount as double) * (median(cast(link_ratio as double)) over same_age) as expected,
        count(*) over same_age as link_count,
        row_number() over (
            partition by filing, scenario, segment, coverage, measure, age_months order by period desc
        ) as diagonal
    from {{ ref('onlevel', 'development_triangle') }}
    where measure in ('loss', 'paid') and not is_total and amount > 0 and link_ratio is not null
    window same_age as (partition by filing, scenario, segment, coverage, measure, age_months)

),

diagonals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        measure,
        diagonal,
        sum(abs(actual - expected)) as gap,
        sum(expected) as expected
    from links
    where link_count >= 3 and coalesce(is_excluded, 0) = 0
    group by all

),

unusual as (

    select * from diagonals
    window triangle as (partition by filing, scenario, segment, coverage, measure)
    qualify
        diagonal = 1 and count(*) over triangle >= 4 and expected > 0 and gap > 0.03 * expected
        and gap > 3 * (max(case when diagonal > 1 then gap end) over triangle)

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
union all
select
    {{ onlevel.finding_of(
        'looks_incremental',
        'The amounts of {segment} {coverage} ({' ~ measures ~ '}) fall by over a tenth in {sum(falls)} of
        {sum(links)} links, as increments do, but were used as cumulative. If they are increments, add them up
        along each year, or give incremental: true in sources.yml.',
        input="'triangles'", column='min(measure)', **at_coverage
    ) }}
from shapes
where looks_incremental
group by filing, segment, coverage
union all
select
    {{ onlevel.finding_of(
        'negative_amount',
        """{segment} {coverage} has {count(*)} negative cumulative cell(s), used as given:
        {""" ~ onlevel.first_few("concat_ws(' ', cast(year as string), upper(part), 'at', cast(age_months as string))") ~ """}.
        Check their signs.""",
        input="'triangles'", line='min(line)', **at_coverage
    ) }}
from {{ ref('onlevel', 'int_triangle_rows') }}
where not is_future and ({{ onlevel.triangle_measures().values() | join(' < 0 or ') }} < 0)
group by filing, segment, coverage
union all
select
    {{ onlevel.finding_of(
        'diagonal_out_of_line',
        """{segment} {coverage} reaches {max(diagonal_on)} in {max(year_ahead)}, but {case when max(is_out_of_line)
        then 'most years stop earlier. Mend the ages, or' else 'that is because its latest year is as old as its
        first, as in a full square. Every cell was used as known. Unless all are,' end} give the valuation_date in
        filings, so that later cells are left out.""",
        input="'triangles'", column="'age_months'", **at_coverage
    ) }}
from shapes
where is_out_of_line or (is_square and valuation_date is null)
group by filing, segment, coverage
union all
select
    {{ onlevel.finding_of(
        'off_cycle_diagonal',
        'The latest diagonal of {segment} {coverage}, at {max(diagonal_on)}, is at another time of year than
        the earlier ones, so its ages have no links. Value every diagonal in the same month, or give the
        valuation_date of the one before, or select each development factor.',
        input="'triangles'", column="'age_months'", **at_coverage
    ) }}
from shapes
where is_off_cycle
group by filing, segment, coverage
union all
select
    {{ onlevel.finding_of(
        'part_year_links',
        '{segment} {coverage} begins during {max(part_year)}, so that year is younger than a whole one at each
        age. Its links are used only at ages that no whole year has reached, where they may be too high. Add its
        earlier halves or quarters, or select those links.',
        input="'triangles'", column="'part'", **at_coverage
    ) }}
from shapes
where part_year is not null
group by filing, segment, coverage
union all
select
    {{ onlevel.finding_of(
        'diagonal_unusual',
        'The latest diagonal of {segment} {coverage} ({' ~ measures ~ '}) is {cast(round(100 * max(gap / expected)) as bigint)}%
        away from what the usual links give, over three times as far as any earlier one. It is used as given, in the
        losses and in the links. Check that it is valued as the others are: its reserves, limits, recoveries and units.',
        scenario='scenario', input="'triangles'", **at_coverage
    ) }}
from unusual
group by filing, scenario, segment, coverage
