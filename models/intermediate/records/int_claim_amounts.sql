-- Claim transactions added up by book, accident year and diagonal.
select
    book_id,
    year,
    steps_back,
    is_after_valuation,
    is_before_accident,
    count(*) as row_count,
    min(counted_on) as first_on,
    sum(paid) as paid,
    sum(paid + reserve_change) as reported_loss,
    {{ onlevel.sample_keys('claim_id', 'true') }}
from {{ ref('onlevel', 'int_claim_records') }}
group by all
