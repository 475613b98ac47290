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

-- The years whose losses can only come from the records.
premiums as (

    select *
    from {{ ref('onlevel', 'int_premium_years') }}
    anti join {{ ref('onlevel', 'stg_losses') }} using (filing, segment, coverage, year)
    anti join {{ ref('onlevel', 'stg_triangles') }} using (filing, segment, coverage)
    where earned_premium > 0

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

),

months as (

    select
        books.filing,
        books.segment,
        books.coverage,
        books.coverage_id,
        books.claim_input,
        books.valuation_date,
        {{ onlevel.month_number('tallies.last_on') }} as month_number,
        -- A month that has only begun may well have no transaction yet.
        {{ onlevel.month_number('books.valuation_date + 1') }} - 1 as closed_month,
        max(tallies.last_on) as last_on,
        sum(tallies.month_rows) as month_rows
    from {{ ref('onlevel', 'int_claim_months') }} as tallies
    inner join books on {{ onlevel.in_book('tallies', 'books', 'claim_transactions') }}
    where tallies.input = 'claim_transactions' and tallies.last_on <= last_day(books.valuation_date)
    group by all

),

silences as (

    select
        *,
        month_number - lag(month_number) over (partition by coverage_id order by month_number) as gap,
        max(month_number) over (partition by coverage_id) as last_month,
        closed_month - max(month_number) over (partition by coverage_id) as silent_months
    from months

),

-- The month in which the premium begins, unless its first year is small enough to be that of a new book.
openings as (

    select
        filing,
        segment,
        coverage,
        min(12 * (cast(year as bigint) - 1) + year_end_month) as opening_month
    from premiums
    inner join {{ ref('onlevel', 'stg_filings') }} using (filing)
    group by filing, segment, coverage
    having min_by(earned_premium, year) * count(*) * 5 >= sum(earned_premium) * 3

),

leads as (

    select
        *,
        min(month_number) over (partition by coverage_id) - opening_month as lead_months
    from silences
    inner join openings using (filing, segment, coverage)

)

select
    {{ onlevel.finding(
        'warning', 'claims_start_late',
        'The transactions of {segment} {coverage} start {lead_months} months after its premium does. Those months
        count as having no claim. If the extract starts there, extract from the start of that year, or remove its
        claims and its premium.',
        column="'transaction_on'", **at_coverage
    ) }}
from leads
group by filing, segment, coverage, claim_input, lead_months
having
    -- No later pause was as long, and as many months after it were busy. Whole years are named apart.
    lead_months between 3 and 11 and lead_months > max(gap)
    and sum(case when month_number < opening_month + 2 * lead_months then month_rows end) >= 30
union all
select
    {{ onlevel.finding(
        'warning', 'stray_accident_year',
        '{segment} {coverage} has {sum(claim_count)} claim(s) with an accident in {' ~ years ~ '}, long before all
        the others. For example: {min(first_key)}. ' ~ fate ~ ' Mend accident_on if it is a slip or a placeholder.',
        column="'accident_on'", **at_coverage
    ) }}
from claim_years
where is_stray
group by filing, segment, coverage, claim_input
union all
select
    {{ onlevel.finding(
        'warning', 'claims_start_late',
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
    {{ onlevel.finding(
        'warning', 'years_without_claims',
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
    {{ onlevel.finding(
        'warning', 'coverage_without_claims',
        '{segment} {coverage} has premium but is in none of the claim records, so it has no triangle and no losses.
        Add its claims, or check that its codes are spelt alike. If it had none, give a reported_loss of 0 in losses.',
        **at_coverage
    ) }}
from premiums
inner join with_claims using (filing)
anti join with_triangle using (filing, segment, coverage)
group by filing, segment, coverage, claim_input
union all
select
    {{ onlevel.finding(
        'warning', 'claims_end_early',
        'The transactions of {segment} {coverage} stop on {max(last_on)}, {silent_months} month(s) before the
        valuation at {valuation_date}. Those months count as having no claim and no development. Extract the
        transactions up to the valuation, or set valuation_date in filings to the end of the extract.',
        column="'transaction_on'", **at_coverage
    ) }}
from silences
group by filing, segment, coverage, claim_input, valuation_date, silent_months
having
    -- No recent pause was longer, and as many months before it were busy.
    silent_months >= max(gap) filter (where month_number > last_month - 36)
    and sum(month_rows) filter (where month_number > last_month - silent_months) >= 10
union all
select distinct
    {{ onlevel.finding(
        'warning', 'stray_date',
        '{stray_count} row(s) are dated long after all the others, which end on {stray_after}. For example:
        {stray_on}. They are left out, and the records are valued at {valuation_date}. Mend the date, or give
        valuation_date in filings.',
        input='input', line='stray_line',
        column="case when input = 'claim_snapshots' then 'valued_on' else 'transaction_on' end"
    ) }}
from books
where given_valuation_date is null and input = claim_input and stray_on > valuation_date
