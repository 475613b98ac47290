-- Each policy term of the records that has a transaction running on the valuation date. A term may come in
-- pieces, even after that date. What starts a whole term late, as an audit does, does not lengthen it.
with

books as (

    select
        class_id,
        coverage_id,
        in_force_on
    from {{ ref('onlevel', 'int_class_coverages') }}
    where book_input = 'policy_transactions'

),

terms as (

    select
        class_id,
        in_force_on,
        term_months,
        cast(policy_id as string) as policy_id,
        rated_on,
        max(case when effective_on < {{ onlevel.months_after('rated_on', 'term_months') }} then expires_on end)
            as ends_on,
        max(case when effective_on = rated_on then expires_on end) as first_expiry,
        min(case when effective_on = rated_on and exposure > 0 then cast(exposure as double) end) as least_exposure,
        sum(case when exposure > 0 then cast(exposure as double) end) as added_exposure,
        min(case
            when effective_on <= in_force_on and expires_on > in_force_on and not is_after_valuation
                then coalesce(line, 0)
        end) as running_line
    from {{ ref('onlevel', 'int_policy_records') }}
    inner join books using (coverage_id)
    where expires_on > effective_on
    group by all

)

select
    class_id,
    policy_id,
    rated_on,
    term_months,
    added_exposure,
    nullif(running_line, 0) as running_line,
    coalesce(ends_on <= in_force_on, true) as has_ended,
    {{ onlevel.day_number('ends_on') }} - {{ onlevel.day_number('rated_on') }} as term_days,
    case when first_expiry = ends_on then least_exposure end as unit_exposure
from terms
where running_line is not null
