-- Each claim transaction, placed in its triangle. One dated before its accident counts from then.
{{ config(materialized='ephemeral') }}
with

dated as (

    select
        books.book_id,
        books.coverage_id,
        books.valuation_date,
        books.valuation_month,
        books.age_step_months,
        books.year_end_month,
        books.leaves_nil_out,
        books.sample_step,
        claims.line,
        claims.claim_id,
        claims.policy_id,
        claims.unit_id,
        claims.accident_on,
        claims.paid,
        claims.reserve_change,
        claims.transaction_on < claims.accident_on as is_before_accident,
        greatest(claims.transaction_on, claims.accident_on) as counted_on
    from {{ ref('onlevel', 'stg_claim_transactions') }} as claims
    inner join {{ ref('onlevel', 'int_record_books') }} as books
        on {{ onlevel.in_book('claims', 'books', 'claim_transactions') }}

)

select
    *,
    {{ onlevel.fiscal_year('accident_on') }} as year,
    counted_on > valuation_date as is_after_valuation,
    {{ onlevel.steps_back('counted_on') }} as steps_back
from dated
