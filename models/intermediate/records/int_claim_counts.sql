-- Claims counted by book, accident year and the diagonal of their first transaction, with the
-- patterns in their amounts that tell balances from movements.
{% set turn = 'cast(' ~ onlevel.day_number('counted_on') ~ ' as bigint) * 4294967296 + coalesce(line, 0)' %}
with

claims as (

    select
        coverage_id,
        claim_id,
        min(book_id) as book_id,
        min(year) as year,
        max(steps_back) as steps_back,
        min(accident_on) != max(accident_on) as has_two_dates,
        min(book_id) != max(book_id) as has_two_territories,
        case when sum(paid) = 0 and sum(reserve_change) = 0 then min(steps_back) end as nil_steps_back,
        count(*) filter (where paid > 0) as payment_count,
        sum(paid) as paid,
        max(paid) as largest,
        min(paid) filter (where paid > 0) as smallest,
        min_by(paid, {{ turn }}) filter (where paid > 0) as earliest,
        max_by(paid, {{ turn }}) filter (where paid > 0) as latest,
        max(counted_on) filter (where paid > 0) > min(counted_on) filter (where reserve_change > 0)
            as is_paid_from_reserve,
        min(reserve_change) >= 0 as is_never_released
    from {{ ref('onlevel', 'int_claim_records') }}
    where not is_after_valuation
    group by coverage_id, claim_id

),

judged as (

    select
        *,
        payment_count >= 3 and smallest < largest as has_pattern,
        payment_count >= 3 and smallest < largest and earliest = smallest and latest = largest as is_rising
    from claims

)

select
    book_id,
    year,
    steps_back,
    has_two_dates,
    has_two_territories,
    nil_steps_back,
    count(*) as reported_count,
    count(*) filter (where has_pattern) as pattern_count,
    count(*) filter (where is_rising) as rising_count,
    sum(payment_count) filter (where is_rising) as rising_payments,
    sum(paid - largest) filter (where is_rising) as earlier_paid,
    sum(largest * (payment_count - 1)) filter (where is_rising) as earlier_paid_if_level,
    min(claim_id) filter (where is_rising) as rising_key,
    count(*) filter (where is_paid_from_reserve) as reserved_count,
    count(*) filter (where is_paid_from_reserve and is_never_released) as unreleased_count,
    min(claim_id) filter (where is_paid_from_reserve and is_never_released) as unreleased_key,
    {{ onlevel.sample_keys('claim_id', 'has_two_dates or has_two_territories') }}
from judged
group by all
