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
        reported_count
    from {{ ref('onlevel', 'int_claim_movements') }}

),

with_both as (

    select filing from {{ ref('onlevel', 'int_record_books') }}
    where territory is not null
    group by filing
    having max(input = 'policy_transactions') and max(input = claim_input)

),

in_triangles as (

    select distinct
        filing,
        segment,
        coverage,
        year,
        true as is_in_triangle
    from {{ ref('onlevel', 'int_record_triangles') }}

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
left join in_triangles using (filing, segment, coverage, year)
where
    territory is not null and year <= last_complete_year
    -- The losses of a year that no run covers are not known to be 0.
    and (claim_input = 'claim_transactions' or is_in_triangle)
group by all
