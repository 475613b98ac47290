-- Triangles that are not what they are taken for: cumulative, and valued at one date.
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

)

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
