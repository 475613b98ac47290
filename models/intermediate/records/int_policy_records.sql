-- Each policy transaction, with an expiry. One that is open-ended runs to its policy's next renewal.
{{ config(materialized='ephemeral') }}
with

-- Records are earned once for all scenarios, so the term is the base scenario's.
terms as (

    select
        books.coverage_id,
        cast(given.value as int) as given_term,
        row_number() over (
            partition by books.coverage_id order by given.segment = '*', given.coverage = '*'
        ) as precedence
    from {{ ref('onlevel', 'int_books') }} as books
    inner join {{ ref('onlevel', 'int_selection_rows') }} as given
        on
            books.filing = given.filing
            and given.segment in ('*', books.segment)
            and given.coverage in ('*', books.coverage)
    where given.input = 'assumptions' and given.name = 'policy_term_months' and given.scenario = 'base'
    qualify precedence = 1

),

books as (

    select
        *,
        coalesce(given_term, 12) as term_months
    from {{ ref('onlevel', 'int_record_books') }}
    left join terms using (coverage_id)

),

dated as (

    select
        books.book_id,
        books.coverage_id,
        books.valuation_date,
        books.year_end_month,
        books.term_months,
        policies.policy_id,
        policies.effective_on,
        policies.expires_on as given_expiry,
        policies.written_premium as premium,
        policies.written_exposure as exposure,
        policies.policy_effective_on,
        coalesce(policies.policy_effective_on, policies.effective_on) as rated_on,
        coalesce(coalesce(policies.booked_on, policies.effective_on) > books.valuation_date, false)
            as is_after_valuation,
        -- Systems write 2099-12-31, 2999-12-31 or 9999-12-31 for a policy that has no end.
        coalesce(year(policies.expires_on) - year(policies.effective_on) > 50, true) as is_open_ended
    from {{ ref('onlevel', 'stg_policy_transactions') }} as policies
    inner join books
        on {{ onlevel.in_book('policies', 'books', 'policy_transactions') }}

)

select
    *,
    case when is_open_ended then term_months end as assumed_term,
    case
        when is_open_ended then {{ onlevel.next_renewal('rated_on', 'effective_on', 'term_months') }}
        else given_expiry
    end as expires_on
from dated
