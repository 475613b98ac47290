{# Each policy transaction with the start and the expiry that its own row gives. `books` is
   int_record_books with each coverage's term_months. #}
{% macro dated_policies(books, slots) -%}
select
    *,
    -- A row of a whole term is new business or a renewal.
    policy_effective_on is null and (
        premium < 0 or is_open_ended or own_expiry != {{ onlevel.months_after('effective_on', 'term_months') }}
    ) as lacks_start,
    not is_open_ended and premium < 0 and given_expiry <= effective_on and own_expiry >= effective_on
        as is_zero_day_return,
    not is_open_ended and given_expiry > effective_on and day(given_expiry) = day(own_start) as is_whole_months,
    not is_open_ended and given_expiry > effective_on and day(given_expiry + 1) = day(own_start) as is_day_short
from (
    select
        *,
        case
            when is_open_ended then {{ onlevel.next_renewal('own_start', 'effective_on', 'term_months') }}
            when is_expiry_inclusive then given_expiry + 1
            else given_expiry
        end as own_expiry
    from (
        select
            books.book_id,
            books.coverage_id,
            books.valuation_date,
            books.year_end_month,
            books.term_months,
            books.is_expiry_inclusive,
            policies.line,
            {{ onlevel.numbered('policies.variable', slots) }},
            policies.policy_id,
            policies.unit_id,
            policies.effective_on,
            policies.expires_on as given_expiry,
            policies.written_premium as premium,
            policies.written_exposure as exposure,
            policies.policy_effective_on,
            coalesce(policies.policy_effective_on, policies.effective_on) as own_start,
            coalesce(coalesce(policies.booked_on, policies.effective_on) > books.valuation_date, false)
                as is_after_valuation,
            -- Systems write 2099-12-31, 2999-12-31 or 9999-12-31 for a policy that has no end.
            coalesce(year(policies.expires_on) - year(policies.effective_on) > 50, true) as is_open_ended
        from {{ ref('onlevel', 'stg_policy_transactions') }} as policies
        inner join {{ books }} as books
            on {{ onlevel.in_book('policies', 'books', 'policy_transactions') }}
    ) as given
) as ended
{%- endmacro %}
