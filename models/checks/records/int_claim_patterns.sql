-- The patterns in each claim's amounts that tell balances from movements, counted by coverage.
{{ config(materialized='ephemeral') }}
with

claims as (

    select
        filing,
        segment,
        coverage,
        sampled_claim_id as claim_id,
        sum(row_count) filter (where row_paid > 0) as payment_count,
        sum(paid) as paid,
        max(row_paid) as largest,
        min(row_paid) filter (where row_paid > 0) as smallest,
        min_by(row_paid, turn) filter (where row_paid > 0) as earliest,
        max_by(row_paid, turn) filter (where row_paid > 0) as latest,
        max(first_on) filter (where row_paid > 0) > min(first_on) filter (where row_reserve_change > 0)
            as is_paid_from_reserve,
        min(row_reserve_change) >= 0 as is_never_released
    from {{ ref('onlevel', 'int_claim_tallies') }}
    inner join {{ ref('onlevel', 'int_books') }} using (book_id)
    where sampled_claim_id is not null and not is_after_valuation
    group by all

),

judged as (

    select
        *,
        payment_count >= 3 and smallest < largest as has_pattern,
        payment_count >= 3 and smallest < largest and earliest = smallest and latest = largest as is_rising
    from claims

)

select
    filing,
    segment,
    coverage,
    count(*) filter (where has_pattern) as pattern_count,
    count(*) filter (where is_rising) as rising_count,
    sum(payment_count) filter (where is_rising) as rising_payments,
    sum(paid - largest) filter (where is_rising) as earlier_paid,
    sum(largest * cast(payment_count - 1 as int)) filter (where is_rising) as earlier_paid_if_level,
    min(claim_id) filter (where is_rising) as rising_key,
    count(*) filter (where is_paid_from_reserve) as reserved_count,
    count(*) filter (where is_paid_from_reserve and is_never_released) as unreleased_count,
    min(claim_id) filter (where is_paid_from_reserve and is_never_released) as unreleased_key
from judged
group by all
