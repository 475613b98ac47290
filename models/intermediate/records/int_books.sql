-- The codes that each book's number stands for.
select distinct
    book_id,
    coverage_id,
    filing,
    segment,
    coverage,
    territory,
    claim_input,
    valuation_date,
    valuation_month,
    age_step_months,
    year_end_month,
    leaves_nil_out,
    last_complete_year
from {{ ref('onlevel', 'int_record_books') }}
