-- Each row of the loss runs that are used. It stands for its claim from its own diagonal until the
-- claim is next listed, so a claim that drops out keeps its last amounts.
{{ config(materialized='ephemeral') }}
with

listed as (

    select
        books.book_id,
        books.coverage_id,
        runs.steps_back,
        runs.next_run_steps_back,
        runs.previous_run_on,
        claims.line,
        claims.claim_id,
        claims.policy_id,
        claims.unit_id,
        claims.accident_on,
        claims.paid_loss,
        claims.case_reserve,
        {{ onlevel.fiscal_year('claims.accident_on') }} as year,
        coalesce(claims.case_reserve, claims.reported_loss) is null as is_unreserved,
        claims.valued_on < claims.accident_on as is_before_accident,
        {{ onlevel.reported_to_date('claims.') }} as reported_loss
    from {{ ref('onlevel', 'stg_claim_snapshots') }} as claims
    inner join {{ ref('onlevel', 'int_record_books') }} as books
        on {{ onlevel.in_book('claims', 'books', 'claim_snapshots') }}
    inner join {{ ref('onlevel', 'int_runs') }} as runs
        on books.coverage_id = runs.coverage_id and claims.valued_on = runs.valued_on
    where runs.status = 'used'

)

select
    *,
    lead(steps_back) over claim as until_steps_back,
    lag(steps_back) over claim is null as is_first_listing,
    lead(paid_loss) over claim as next_paid_loss,
    lead(reported_loss - paid_loss) over claim as next_reserve,
    lead(accident_on) over claim as next_accident_on,
    lead(book_id) over claim as next_book_id
from listed
window claim as (partition by coverage_id, claim_id, is_before_accident order by steps_back desc, line desc)
