-- Times in which a coverage has no claim transaction: at the start, at the end, or for a whole diagonal.
{{ onlevel.gathered_in_findings() }}
{% set at_coverage = {'input': 'claim_input', 'record': "concat_ws(' ', segment, coverage)"} %}
with

months as (

    select
        books.filing,
        books.segment,
        books.coverage,
        books.coverage_id,
        books.claim_input,
        books.valuation_date,
        books.age_step_months,
        books.valuation_month,
        {{ onlevel.month_number('tallies.last_on') }} as month_number,
        -- A month that has only begun may well have no transaction yet.
        {{ onlevel.month_number('books.valuation_date + 1') }} - 1 as closed_month,
        max(tallies.last_on) as last_on,
        sum(tallies.month_rows) as month_rows
    from {{ ref('onlevel', 'int_claim_months') }} as tallies
    inner join {{ ref('onlevel', 'int_record_books') }} as books
        on {{ onlevel.in_book('tallies', 'books', 'claim_transactions') }}
    where tallies.input = 'claim_transactions' and tallies.last_on <= last_day(books.valuation_date)
    group by all

),

silences as (

    select
        *,
        month_number - lag(month_number) over (partition by coverage_id order by month_number) as gap,
        max(month_number) over (partition by coverage_id) as last_month,
        closed_month - max(month_number) over (partition by coverage_id) as silent_months,
        cast(floor((valuation_month - month_number) / age_step_months) as int) as steps_back
    from months

),

-- The month in which the premium begins, unless its first year is small enough to be that of a new book.
openings as (

    select
        filing,
        segment,
        coverage,
        min(12 * (cast(year as bigint) - 1) + year_end_month) as opening_month
    from {{ ref('onlevel', 'int_uncovered_premiums') }}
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

),

diagonals as (

    select
        filing,
        segment,
        coverage,
        claim_input,
        age_step_months,
        steps_back,
        max(last_on) as last_on,
        sum(month_rows) as diagonal_rows
    from silences
    group by all

),

-- Each diagonal that has transactions, with the empty ones between it and the next that has some.
{% set in_turn = '(partition by filing, segment, coverage order by steps_back desc)' %}
holes as (

    select
        *,
        steps_back - (lead(steps_back) over {{ in_turn }}) - 1 as empty_count,
        least(diagonal_rows, lead(diagonal_rows) over {{ in_turn }}) as rows_beside
    from diagonals

),

inner_holes as (

    select * from holes
    -- A longer one follows a stray date.
    where empty_count > 0 and empty_count * age_step_months <= 60
    -- A small book may well be still for a quarter, or in several years.
    qualify
        rows_beside >= 10
        or (empty_count * age_step_months >= 12 and count(*) over (partition by filing, segment, coverage) = 1)

)

select
    {{ onlevel.finding_of(
        'claims_start_late',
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
    {{ onlevel.finding_of(
        'claims_end_early',
        'The transactions of {segment} {coverage} stop on {max(last_on)}, {silent_months} month(s) before the
        valuation at {valuation_date}. Those months count as having no claim and no development. Extract the
        transactions up to the valuation, or set valuation_date in filings to the end of the extract.',
        column="'transaction_on'", **at_coverage
    ) }}
from silences
group by filing, segment, coverage, claim_input, valuation_date, silent_months
having
    -- No recent pause was longer, and as many months before it were busy.
    (
        silent_months >= max(gap) filter (where month_number > last_month - 36)
        and sum(month_rows) filter (where month_number > last_month - silent_months) >= 10
    )
    -- Or the latest diagonal is empty, and no earlier one was.
    or (
        silent_months > 0 and min(steps_back) > 0
        and count(distinct steps_back) = max(steps_back) - min(steps_back) + 1
    )
union all
select
    {{ onlevel.finding_of(
        'empty_diagonal',
        '{segment} {coverage} has no transaction in {sum(empty_count)} whole diagonal(s) after {'
        ~ onlevel.listing('cast(last_on as string)') ~ '}, though the others have some. That time counts as having no claim and no
        development. If a part of the extract is missing, add it.',
        column="'transaction_on'", **at_coverage
    ) }}
from inner_holes
group by filing, segment, coverage, claim_input
