-- Factors that are missing because of another input. The error is against that input, and once.
{{ config(materialized='ephemeral') }}
{% set triangle = 'filing, segment, coverage, measure' %}
{% set years = onlevel.listing("nullif(year, '*')") %}
with

missing as (

    select
        *,
        split_part(name, '_', 1) as measure
    from {{ ref('onlevel', 'int_missing_selections') }}
    where cause is not null

),

-- The gap may be a row that could not be read.
misread as (

    select
        filing,
        input as source_input
    from {{ ref('onlevel', 'int_input_findings') }}
    where severity = 'error'

),

cells as (

    select * from {{ ref('onlevel', 'int_triangle_cells') }}

),

triangles as (

    select
        {{ triangle }},
        coalesce(max(case when is_from_records then claim_input end), 'triangles') as source_input,
        max(lacks_development) as lacks_development,
        min(year) as first_year,
        max(year) as last_year,
        count(distinct age_months % 12) > 1 as has_part_years
    from cells
    group by {{ triangle }}

),

latest as (

    select
        {{ triangle }},
        cast(year as string) as year,
        age_months as latest_age
    from cells
    where is_latest

),

ages as (

    select
        {{ triangle }},
        age_months,
        max(has_link) as has_link,
        max(has_link and amount != 0) as has_ratio
    from cells
    group by {{ triangle }}, age_months

),

undeveloped as (

    select
        {{ triangle }},
        scenario,
        latest_age is null as is_absent,
        min(latest_age) as youngest_age,
        {{ years }} as years
    from missing
    left join latest using ({{ triangle }}, year)
    where cause = 'triangle'
    group by {{ triangle }}, scenario, latest_age is null

),

gaps as (

    select
        {{ triangle }},
        scenario,
        age_months,
        next_age_months,
        has_link,
        has_ratio,
        count(*) over (partition by {{ triangle }}, scenario) as gap_count
    from {{ ref('onlevel', 'development_factors') }}
    inner join ages using ({{ triangle }}, age_months)
    inner join undeveloped using ({{ triangle }}, scenario)
    where link_ratio is null and next_age_months is not null and age_months >= youngest_age
    qualify row_number() over (partition by {{ triangle }}, scenario order by age_months) = 1

),

explained as (

    select
        *,
        {{ onlevel.sentence(
            'has no link from {age_months} to {next_age_months} months{case when gap_count > 1
            then \' (nor from \' || cast(gap_count - 1 as string) || \' later age(s))\' end}, so
            {years} cannot be developed.'
        ) }} as gap,
        case
            when has_ratio then 'The links there give no average: they are excluded, or from zero or below.'
            when has_link then 'Every year that has both ages has 0 at the first.'
            when source_input != 'triangles' then 'No year is valued at both ages. Add the missing valuation.'
            when has_part_years
                then 'No year has both ages, as when a diagonal is off the cycle. Value each in the same month.'
            else 'No year has both ages. Add the missing cells.'
        end as reason
    from undeveloped
    inner join triangles using ({{ triangle }})
    left join gaps using ({{ triangle }}, scenario)

),

worded as (

    select
        *,
        case
            when is_absent then {{ onlevel.sentence(
                """has nothing for {years}, though other inputs have. Its years are {first_year} to {last_year}.
                Add what is missing, or leave that time out of the other inputs. If there were truly no
                claims, give a {measure}_development_factor of 1 for it in factors."""
            ) }}
            when lacks_development then {{ onlevel.sentence(
                """has no link at all, since no year is valued twice in a row. Add earlier loss runs or
                triangles, or give a {measure}_development_factor in factors for {years}."""
            ) }}
            when age_months is not null then {{ onlevel.sentence(
                '{gap} {reason} To use a link of your own, select a {measure}_link_ratio for that age_months
                in factors.'
            ) }}
            else {{ onlevel.sentence(
                'has links that multiply to no usable factor for {years}. Its years are {first_year} to
                {last_year}. Look for a stray date or amount.'
            ) }}
        end as fault
    from explained

)

select
    {{ onlevel.finding_of(
        'missing_selection', 'The {measure} triangle of {segment} {coverage} {fault}',
        scenario='scenario', input='source_input', record="concat_ws(' ', segment, coverage)"
    ) }}
from worded
anti join misread using (filing, source_input)
union all
select
    {{ onlevel.finding_of(
        'missing_selection',
        """There is a trend{' for ' || place}, but no date to trend to. Give the day on which the new rates
        start as effective_date in filings, such as 2025-07-01, or give a future_accident_date.""",
        scenario='scenario', input="'filings'", record='place', column="'effective_date'"
    ) }}
from (
    select distinct
        filing,
        scenario,
        case when coverage != '*' then concat_ws(' ', segment, coverage) end as place
    from missing
    where cause = 'no_date'
) as undated
