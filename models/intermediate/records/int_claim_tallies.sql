-- One pass over the claim transactions, added up by book, accident year and diagonal. A sample of
-- whole claims keeps its rows apart, for int_claim_patterns. It is all of a small coverage.
{% set turn = 'cast(' ~ onlevel.day_number('counted_on') ~ ' as bigint) * 4294967296 + coalesce(line, 0)' %}
with

sampled as (

    select
        *,
        {{ onlevel.scattered('claim_id') }} % sample_step = 0 as is_sampled
    from {{ ref('onlevel', 'int_claim_records') }}

)

select
    book_id,
    year,
    steps_back,
    is_after_valuation,
    is_before_accident,
    case when is_sampled then claim_id end as sampled_claim_id,
    case when is_sampled then {{ turn }} end as turn,
    case when is_sampled then sampled.paid end as row_paid,
    case when is_sampled then reserve_change end as row_reserve_change,
    count(*) as row_count,
    min(counted_on) as first_on,
    sum(sampled.paid) as paid,
    sum(sampled.paid + reserve_change) as reported_loss,
    min(claim_id) as first_key,
    max(case when is_after_valuation or is_before_accident then claim_id end) as last_key
from sampled
group by all
