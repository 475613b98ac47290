-- Each row of the loss runs that are used. It stands for its claim from its own diagonal until the
-- claim is next listed, so a claim that drops out keeps its last amounts. A row without a
-- claim_id is a claim of its own, and one with only a year counts from the first day of it.
{{ config(materialized='ephemeral') }}
{% set accident_on = 'coalesce(claims.accident_on, '
    ~ onlevel.first_day_of('case when claims.year between 1800 and 2299 then claims.year end') ~ ')' %}
with

listed as (

    select
        books.book_id,
        books.coverage_id,
        runs.steps_back,
        runs.next_run_steps_back,
        runs.previous_run_on,
        claims.line,
        coalesce(
            cast(claims.claim_id as string), 'a claim of policy ' || cast(claims.policy_id as string),
            'line ' || cast(claims.line as string), 'a claim'
        ) as claim_id,
        claims.policy_id,
        claims.unit_id,
        {{ accident_on }} as accident_on,
        claims.paid_loss,
        claims.case_reserve,
        coalesce({{ onlevel.fiscal_year('claims.accident_on') }}, claims.year) as year,
        claims.year as given_year,
        claims.claim_id is null as is_unnumbered,
        claims.accident_on is null as is_undated,
        coalesce(claims.case_reserve, claims.reported_loss) is null as is_unreserved,
        runs.valued_on < {{ accident_on }} as is_before_accident,
        {{ onlevel.reported_to_date('claims.') }} as reported_loss
    from {{ ref('onlevel', 'stg_claim_snapshots') }} as claims
    inner join {{ ref('onlevel', 'int_record_books') }} as books
        on {{ onlevel.in_book('claims', 'books', 'claim_snapshots') }}
    inner join {{ ref('onlevel', 'int_runs') }} as runs
        on
            books.coverage_id = runs.coverage_id
            and coalesce(claims.valued_on, books.given_valuation_date) = runs.valued_on
    where runs.status = 'used'

)

select
    *,
    {% for next, name in [
        ('steps_back', 'until_steps_back'), ('paid_loss', 'next_paid_loss'), ('reported_loss - paid_loss', 'next_reserve'),
        ('accident_on', 'next_accident_on'), ('book_id', 'next_book_id'),
    ] %}
        case when not is_unnumbered then lead({{ next }}) over claim end as {{ name }},
    {% endfor %}
    is_unnumbered or lag(steps_back) over claim is null as is_first_listing
from listed
window claim as (
    partition by coverage_id, is_unnumbered, claim_id, is_before_accident order by steps_back desc, line desc
)
