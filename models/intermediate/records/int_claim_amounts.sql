-- Claim transactions added up by book, accident year and diagonal.
select
    book_id,
    year,
    steps_back,
    is_after_valuation,
    is_before_accident,
    count(*) as row_count,
    sum(paid) as paid,
    sum(paid + reserve_change) as reported_loss,
    {{ onlevel.sample_keys('claim_id', 'is_before_accident or is_after_valuation') }}
from {{ ref('onlevel', 'int_claim_records') }}
group by all
