-- Claims that closed at nil, by book, accident year and the diagonal on which they closed.
with

-- Unless a filing leaves them out, this join is empty and the records are not read.
claims as (

    select
        min(book_id) as book_id,
        min(year) as year,
        min(steps_back) as steps_back
    from {{ ref('onlevel', 'int_claim_records') }}
    where leaves_nil_out and not is_after_valuation
    group by coverage_id, claim_id
    having sum(paid) = 0 and sum(reserve_change) = 0

)

select
    *,
    count(*) as nil_count
from claims
group by all
