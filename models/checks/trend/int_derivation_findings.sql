-- Triangles and rate histories that give less than they might, or would mislead.
{{ onlevel.gathered_in_findings() }}
{% set at_coverage = {'record': "concat_ws(' ', segment, coverage)"} %}
{% set triangle = 'partition by filing, segment, coverage, measure' %}
with

cells as (

    select
        *,
        max(12 * year + age_months) over ({{ triangle }}) as latest_month
    from {{ ref('onlevel', 'int_triangle_cells') }}

),

developed as (

    select * from cells
    where not lacks_development

),

-- A diagonal that is out of place has a finding of its own, and the gaps are only its effect.
misplaced as (

    select * from {{ ref('onlevel', 'int_triangle_shapes') }}
    where is_off_cycle or is_out_of_line

),

off_cycle as (

    select * from misplaced
    where is_off_cycle

),

holes as (

    select
        filing,
        segment,
        coverage,
        measure,
        concat_ws(' at ', cast(year as string), cast(next_age_months as string)) as hole
    from cells
    where not is_from_records and not has_link and 12 * year + next_age_months <= latest_month
    union distinct
    select
        filing,
        segment,
        coverage,
        measure,
        concat_ws(' at ', cast(year as string), cast(age_months as string)) as hole
    from {{ ref('onlevel', 'int_given_triangles') }}
    where not is_whole

),

numbered_holes as (

    select
        *,
        row_number() over ({{ triangle }} order by hole) as place
    from holes
    anti join misplaced using (filing, segment, coverage, measure)

)

select
    {{ onlevel.finding_of(
        'triangle_hole',
        'The {measure} triangle of {segment} {coverage} lacks {count(*)} cell(s), so the links on
        either side are left out. For example: {' ~ onlevel.listing('case when place <= 5 then hole end') ~ '} months.',
        input="'triangles'", column='measure', **at_coverage
    ) }}
from numbered_holes
group by filing, segment, coverage, measure
union all
select
    {{ onlevel.finding_of(
        'no_link_ratio',
        """The {measure} triangle of {segment} {coverage} gives no link from age
        {""" ~ onlevel.listing('cast(age_months as string)') ~ """}, so no factor for a year of that age or
        younger. Mend the cells at those ages, or select a {measure}_link_ratio.""",
        scenario='scenario', input="'factors'", column='measure', **at_coverage
    ) }}
from {{ ref('onlevel', 'development_factors') }}
semi join developed using (filing, segment, coverage, measure)
anti join off_cycle using (filing, segment, coverage, measure)
where coalesce(link_ratio, tail_factor, growth_in_tail) is null and age_months >= 12
group by filing, scenario, segment, coverage, measure
union all
select
    {{ onlevel.finding_of(
        'link_from_zero',
        'Links from zero count by volume, but have no ratio for the other averages, in:
        {' ~ onlevel.listing("segment || ' ' || coverage") ~ '}.',
        scenario='scenario', input="'triangles'"
    ) }}
from {{ ref('onlevel', 'development_triangle') }}
where is_averaged and amount = 0
group by filing, scenario
union all
select
    {{ onlevel.finding_of(
        'policy_year_records',
        'year_basis is policy, but records are always summarised by calendar and accident year. Policy-year
        on-levelling and trend dates still apply, and do not match those years. Take year_basis out.',
        scenario='scenario', input="'assumptions'", column="'year_basis'"
    ) }}
from {{ ref('onlevel', 'int_choices') }}
semi join {{ ref('onlevel', 'int_record_books') }} using (filing, segment, coverage)
where year_basis = 'policy'
group by filing, scenario
union all
select
    {{ onlevel.finding_of(
        'future_rate_change',
        '{changes.record} is not before the new rates, but counts as part of present rates. If it is the
        change that is being proposed, take it out.',
        input="'rate_changes'", line='changes.line', record='changes.record', column="'effective_on'"
    ) }}
from {{ ref('onlevel', 'stg_rate_changes') }} as changes
inner join {{ ref('onlevel', 'stg_filings') }} as filings using (filing)
where changes.effective_on >= coalesce(filings.effective_date, filings.future_accident_date)
