-- Triangles, trend data and rate histories that give less than they might, or would mislead.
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

),

points as (

    select * from {{ ref('onlevel', 'int_trend_points') }}

),

chosen_fits as (

    select * from {{ ref('onlevel', 'trend_fits') }}
    where is_chosen

)

select
    {{ onlevel.finding(
        'warning', 'triangle_hole',
        'The {measure} triangle of {segment} {coverage} lacks {count(*)} cell(s), so the links on
        either side are left out. For example: {' ~ onlevel.listing('case when place <= 5 then hole end') ~ '} months.',
        input="'triangles'", column='measure', **at_coverage
    ) }}
from numbered_holes
group by filing, segment, coverage, measure
union all
select
    {{ onlevel.finding(
        'warning', 'no_link_ratio',
        """The {measure} triangle of {segment} {coverage} gives no link from age
        {""" ~ onlevel.listing('cast(age_months as string)') ~ """}, so no factor for a year of that age or
        younger. Mend the cells at those ages, or select a {measure}_link_ratio.""",
        scenario='scenario', input="'factors'", column='measure', **at_coverage
    ) }}
from {{ ref('onlevel', 'development_factors') }}
semi join developed using (filing, segment, coverage, measure)
anti join off_cycle using (filing, segment, coverage, measure)
where coalesce(link_ratio, tail_factor) is null and age_months >= 12
group by filing, scenario, segment, coverage, measure
union all
select
    {{ onlevel.finding(
        'note', 'link_from_zero',
        'Links from zero count by volume, but have no ratio for the other averages, in:
        {' ~ onlevel.listing("segment || ' ' || coverage") ~ '}.',
        scenario='scenario', input="'triangles'"
    ) }}
from {{ ref('onlevel', 'development_triangle') }}
where is_averaged and amount = 0
group by filing, scenario
union all
select
    {{ onlevel.finding(
        'warning', 'too_few_points',
        '{segment} {coverage} {series} has {least(count(recency), max(trend_window))} point(s) to fit, and
        needs at least 3: {' ~ onlevel.listing("case when recency <= 2 then concat_ws(' ', cast(year as string), upper(part)) end") ~ '}.',
        scenario='scenario', input="'trend_points'", column='series', **at_coverage
    ) }}
from points
anti join chosen_fits using (filing, scenario, segment, coverage, series)
group by filing, scenario, segment, coverage, series
union all
select
    {{ onlevel.finding(
        'warning', 'point_left_out',
        '{segment} {coverage} {series} has {count(*)} point(s) that are not above zero, which no exponential
        fit can use. The fit may be too high.',
        scenario='scenario', input="'trend_points'", column='series', **at_coverage
    ) }}
from points
where recency is null
group by filing, scenario, segment, coverage, series
union all
select distinct
    {{ onlevel.finding(
        'warning', 'fit_simplified',
        """{segment} {coverage} {series}: the chosen window has too few points
        {case when shift is null and reform_date is not null then 'on each side of the reform to measure its shift'
        else 'for its seasons' end}, and is fitted without.""",
        scenario='scenario', input="'assumptions'", column='series', **at_coverage
    ) }}
from points
inner join chosen_fits using (filing, scenario, segment, coverage, series)
where (shift is null and reform_date is not null) or (has_seasons and wants_seasons and not is_seasonal)
union all
select
    {{ onlevel.finding(
        'warning', 'premium_not_trended',
        '{segment} {coverage}: average premium at present rates moves by
        {' ~ onlevel.shown('100 * fitted_premium_trend') ~ '}% a year, but is not trended. Give
        premium_trend_steps to use that fit, or select a premium_trend.',
        scenario='scenario', input="'assumptions'", column="'premium_trend'", **at_coverage
    ) }}
from {{ ref('onlevel', 'trend_selection') }}
where premium_trend is null and abs(fitted_premium_trend) >= 0.01
union all
select
    {{ onlevel.finding(
        'warning', 'policy_year_records',
        'year_basis is policy, but records are always summarised by calendar and accident year.',
        scenario='scenario', input="'assumptions'", column="'year_basis'"
    ) }}
from {{ ref('onlevel', 'int_choices') }}
semi join {{ ref('onlevel', 'int_record_books') }} using (filing, segment, coverage)
where year_basis = 'policy'
group by filing, scenario
union all
select
    {{ onlevel.finding(
        'warning', 'future_rate_change',
        '{changes.record} is not before the new rates, but counts as part of present rates. If it is the
        change that is being proposed, take it out.',
        input="'rate_changes'", line='changes.line', record='changes.record', column="'effective_on'"
    ) }}
from {{ ref('onlevel', 'stg_rate_changes') }} as changes
inner join {{ ref('onlevel', 'stg_filings') }} as filings using (filing)
where changes.effective_on >= coalesce(filings.effective_date, filings.future_accident_date)
