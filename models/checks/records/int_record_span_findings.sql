-- Claim records that do not span the same time as the premium and the valuation.
{{ onlevel.gathered_in_findings() }}
{% set years = onlevel.listing('cast(year as string)') %}
{% set at_coverage = {'input': 'claim_input', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set fate = """{case when min(is_left_out) then 'They are left out of the triangles.'
    else 'From the first year with premium they are used as they stand, and distort its losses and the links.' end}""" %}
with

books as (

    select * from {{ ref('onlevel', 'int_record_books') }}

),

with_triangle as (

    select * from books
    where claim_input is not null

),

with_claims as (

    select
        filing,
        min(claim_input) as claim_input
    from with_triangle
    group by filing

),

claim_years as (

    select * from {{ ref('onlevel', 'int_claim_years') }}

),

premiums as (

    select * from {{ ref('onlevel', 'int_uncovered_premiums') }}

),

spans as (

    select
        filing,
        segment,
        coverage,
        claim_input,
        min(year) as first_year,
        max(year) as last_year,
        sum(claim_count) as claim_count,
        sum(earned_premium) as span_premium,
        count(*) as year_count
    from premiums
    inner join claim_years using (filing, segment, coverage, year)
    group by all

)

select
    {{ onlevel.finding_of(
        'stray_accident_year',
        '{segment} {coverage} has {sum(claim_count)} claim(s) with an accident in {' ~ years ~ '}, long before all
        the others. For example: {min(first_key)}. ' ~ fate ~ ' Mend accident_on if it is a slip or a placeholder.',
        column="'accident_on'", **at_coverage
    ) }}
from claim_years
where is_stray
group by filing, segment, coverage, claim_input
union all
select
    {{ onlevel.finding_of(
        'claims_start_late',
        'The transactions of {segment} {coverage} start on {opened_on}, so the earlier payments and reserves of the
        accidents of {' ~ years ~ '} seem to be missing. ' ~ fate ~ ' Extract every transaction of those years, or
        remove their claims and their premium.',
        column="'transaction_on'", **at_coverage
    ) }}
from claim_years
where is_incomplete
group by filing, segment, coverage, claim_input, opened_on
union all
select
    {{ onlevel.finding_of(
        'years_without_claims',
        '{segment} {coverage} has premium but no claim in {' ~ years ~ '}, against {claim_count} in its other
        {year_count} year(s). A year without claims counts as free of loss. If the claims are missing, add them or
        remove that premium. If there were none, give the year a reported_loss of 0 in losses.',
        column="'accident_on'", **at_coverage
    ) }}
from premiums
inner join spans using (filing, segment, coverage)
anti join claim_years using (filing, segment, coverage, year)
where
    -- Five claims were to be expected, or it is a full year beyond either end of the claims.
    cast(earned_premium as double) * claim_count >= 5 * span_premium
    or (year not between first_year and last_year and 4 * earned_premium * year_count >= span_premium)
group by filing, segment, coverage, claim_input, claim_count, year_count
union all
select
    {{ onlevel.finding_of(
        'coverage_without_claims',
        '{segment} {coverage} has premium but is in none of the claim records, so it has no triangle and no losses.
        Add its claims, or check that its codes are spelt alike. If it had none, give a reported_loss of 0 in losses.',
        **at_coverage
    ) }}
from premiums
inner join with_claims using (filing)
anti join with_triangle using (filing, segment, coverage)
group by filing, segment, coverage, claim_input
union all
select distinct
    {{ onlevel.finding_of(
        'stray_date',
        '{stray_count} row(s) are dated long after all the others, which end on {stray_after}. For example:
        {stray_on}. They are left out, and the records are valued at {valuation_date}. Mend the date, or give
        valuation_date in filings.',
        input='input', line='stray_line',
        column="case when input = 'claim_snapshots' then 'valued_on' else 'transaction_on' end"
    ) }}
from books
where given_valuation_date is null and input = claim_input and stray_on > valuation_date
