-- The day after which a filing has only a few claim records, far from the rest. They set no valuation.
{{ config(materialized='ephemeral') }}
with

months as (

    select
        folded_filing,
        input,
        {{ onlevel.month_number('last_on') }} as month_number,
        max(last_on) as last_on,
        sum(month_rows) as month_rows,
        min(month_line) as month_line
    from {{ ref('onlevel', 'int_claim_months') }}
    where year(last_on) >= 1905
    group by all

),

spaced as (

    select
        *,
        (lead(month_number) over in_turn) - month_number as gap,
        lead(last_on) over in_turn as next_on,
        lead(month_line) over in_turn as next_line,
        sum(month_rows) over in_turn as rows_so_far,
        sum(month_rows) over (partition by folded_filing, input) - sum(month_rows) over in_turn as rows_after
    from months
    window in_turn as (partition by folded_filing, input order by month_number)

),

compared as (

    select
        *,
        max(gap) over (
            partition by folded_filing, input order by month_number rows between 6 preceding and 1 preceding
        ) as usual_gap
    from spaced

)

select
    folded_filing,
    input,
    min(last_on) as stray_after,
    min(next_on) as stray_on,
    min_by(next_line, last_on) as stray_line,
    max(rows_after) as stray_count
from compared
where
    year(next_on) >= 2099
    or (
        rows_so_far >= 5 and gap >= 2 and rows_after <= greatest(1, rows_so_far / 50)
        and (gap > 2 * usual_gap or 20 * rows_after <= month_rows)
    )
group by folded_filing, input
