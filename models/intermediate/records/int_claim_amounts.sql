-- Claim transactions added up by book, accident year and diagonal.
select
    book_id,
    year,
    steps_back,
    is_after_valuation,
    is_before_accident,
    cast(sum(row_count) as bigint) as row_count,
    min(first_on) as first_on,
    sum(paid) as paid,
    sum(reported_loss) as reported_loss,
    min(first_key) as first_key,
    max(last_key) as last_key
from {{ ref('onlevel', 'int_claim_tallies') }}
group by all
