-- The rows of the loss runs added up by book, accident year, the diagonals for which they stand,
-- and what is odd about them.
select
    book_id,
    coverage_id,
    year,
    steps_back,
    until_steps_back,
    next_run_steps_back,
    is_before_accident,
    is_unreserved,
    coalesce(until_steps_back = steps_back, false) as is_repeated,
    coalesce(coalesce(until_steps_back, -1) < next_run_steps_back, false) as is_dropped,
    coalesce(next_accident_on != accident_on, false) as has_two_dates,
    coalesce(next_book_id != book_id, false) as has_two_territories,
    -- Amounts in whole dollars may miss their sum by one.
    coalesce(abs(reported_loss - paid_loss - case_reserve) > 1, false) as does_not_add_up,
    count(*) as row_count,
    count(*) filter (where paid_loss = 0 and reported_loss = 0) as nil_count,
    sum(paid_loss) as paid_loss,
    sum(reported_loss) as reported_loss,
    min(line) as line,
    {{ onlevel.sample_keys('claim_id', 'true') }}
from {{ ref('onlevel', 'int_run_records') }}
group by all
