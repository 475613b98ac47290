-- Experience by territory for the complete years, where a filing has both policies and claims.
with

movements as (

    select
        book_id,
        earned_year as year,
        earned_exposure,
        0 as reported_loss,
        0 as reported_count
    from {{ ref('onlevel', 'int_earned') }}
    where earned_exposure != 0
    union all
    select
        book_id,
        year,
        0 as earned_exposure,
        reported_loss,
        0 as reported_count
    from {{ ref('onlevel', 'int_claim_amounts') }}
    where not is_after_valuation
    union all
    select
        book_id,
        year,
        0 as earned_exposure,
        0 as reported_loss,
        reported_count
    from {{ ref('onlevel', 'int_claim_counts') }}

),

with_both as (

    select filing from {{ ref('onlevel', 'int_record_books') }}
    where territory is not null
    group by filing
    having count(distinct input) = 2

)

select
    filing,
    segment,
    coverage,
    territory,
    year,
    book_id,
    cast(round(sum(earned_exposure), 4) as decimal(24, 6)) as earned_exposure,
    {{ onlevel.totalled(['reported_loss', 'reported_count']) }}
from movements
inner join {{ ref('onlevel', 'int_books') }} using (book_id)
semi join with_both using (filing)
semi join {{ ref('onlevel', 'int_record_premiums') }} using (filing, segment, coverage, year)
where territory is not null and year <= last_complete_year
group by all
