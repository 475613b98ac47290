-- The rows of the loss runs added up by book, accident year, the diagonals for which they stand,
-- and what is odd about them.
-- Amounts in whole dollars may move by one.
{% set falls = 'next_paid_loss < paid_loss - 1 and paid_loss > 0' %}
{% set is_open = 'reported_loss > paid_loss' %}
select
    book_id,
    coverage_id,
    year,
    steps_back,
    until_steps_back,
    next_run_steps_back,
    is_before_accident,
    is_unreserved,
    is_unnumbered,
    coalesce(given_year != year, false) as has_other_year,
    coalesce(until_steps_back = steps_back, false) as is_repeated,
    coalesce(coalesce(until_steps_back, -1) < next_run_steps_back, false) as is_dropped,
    coalesce(next_accident_on != accident_on, false) as has_two_dates,
    coalesce(next_book_id != book_id, false) as has_two_territories,
    -- Amounts in whole dollars may miss their sum by one.
    coalesce(abs(reported_loss - paid_loss - case_reserve) > 1, false) as does_not_add_up,
    -- A claim that leaves, and one that arrives late, are matched by this day.
    case
        when until_steps_back is null and next_run_steps_back is not null then accident_on
    end as leaver_accident_on,
    case when is_first_listing and accident_on <= previous_run_on then accident_on end as latecomer_accident_on,
    count(*) as row_count,
    count(*) filter (where paid_loss > 0 and next_paid_loss is not null) as paying_count,
    count(*) filter (where {{ falls }}) as falling_count,
    -- A period's payments are nothing, or come out of the reserve.
    count(*) filter (where {{ falls }} and (next_paid_loss = 0 or next_reserve < reported_loss - paid_loss))
        as period_like_count,
    min(line) filter (where {{ falls }}) as falling_line,
    min(claim_id) filter (where {{ falls }}) as falling_key,
    sum(paid_loss - next_paid_loss) filter (where {{ falls }}) as fallen_loss,
    max(paid_loss - next_paid_loss) filter (where {{ falls }}) as largest_fall,
    sum(next_paid_loss - paid_loss) filter (where next_paid_loss > paid_loss) as next_payments,
    count(*) filter (where {{ is_open }}) as open_count,
    sum(reported_loss - paid_loss) filter (where {{ is_open }}) as open_reserve,
    max(reported_loss - paid_loss) filter (where {{ is_open }}) as largest_reserve,
    sum(next_paid_loss - paid_loss) filter (where {{ is_open }}) as next_open_payments,
    count(*) filter (where is_first_listing) as new_count,
    count(*) filter (where is_first_listing and {{ is_open }}) as new_open_count,
    sum(paid_loss) filter (where is_first_listing) as new_paid,
    sum(reported_loss - paid_loss) filter (where is_first_listing and {{ is_open }}) as new_reserve,
    count(*) filter (where paid_loss = 0 and reported_loss = 0) as nil_count,
    sum(paid_loss) as paid_loss,
    sum(reported_loss) as reported_loss,
    min(line) as line,
    max(accident_on) as last_accident_on,
    {{ onlevel.sample_keys('claim_id', 'true') }}
from {{ ref('onlevel', 'int_run_records') }}
group by all
