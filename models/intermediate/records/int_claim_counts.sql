-- Claims counted by book, accident year and the diagonal of their first transaction.
with

claims as (

    select
        coverage_id,
        claim_id,
        min(book_id) as book_id,
        min(year) as year,
        max(steps_back) as steps_back,
        min(accident_on) != max(accident_on) as has_two_dates,
        min(book_id) != max(book_id) as has_two_territories
    from {{ ref('onlevel', 'int_claim_records') }}
    where not is_after_valuation
    group by coverage_id, claim_id

)

select
    book_id,
    year,
    steps_back,
    has_two_dates,
    has_two_territories,
    count(*) as reported_count,
    {{ onlevel.sample_keys('claim_id', 'has_two_dates or has_two_territories') }}
from claims
group by all
