-- Claims counted by book, accident year and the diagonal of their first transaction.
with

-- There are millions of these, so each holds as little as it can.
claims as (

    select
        min(book_id) as book_id,
        min(accident_on) as accident_on,
        min(counted_on) as counted_on,
        min(accident_on) != max(accident_on) as has_two_dates,
        min(book_id) != max(book_id) as has_two_territories,
        claim_id
    from {{ ref('onlevel', 'int_claim_records') }}
    where not is_after_valuation
    group by coverage_id, claim_id

)

select
    book_id,
    {{ onlevel.fiscal_year('accident_on') }} as year,
    {{ onlevel.steps_back('counted_on') }} as steps_back,
    has_two_dates,
    has_two_territories,
    count(*) as reported_count,
    {{ onlevel.sample_keys('claim_id', 'has_two_dates or has_two_territories') }}
from claims
inner join {{ ref('onlevel', 'int_books') }} using (book_id)
group by all
