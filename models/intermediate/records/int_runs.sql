-- Each coverage's loss runs. The latest up to the valuation date is the latest diagonal, and an
-- earlier one is used if it lies a whole number of age steps before that.
{% set valued_on = 'coalesce(tallies.valued_on, books.given_valuation_date)' %}
with

tallies as (

    select
        {% for code in ['filing', 'segment', 'coverage', 'territory'] %}
            typed_{{ code }} as {{ code }},
        {% endfor %}
        valued_on,
        line,
        row_count,
        paid,
        reserve_change
    from {{ ref('onlevel', 'stg_record_codes') }}
    where input = 'claim_snapshots'

),

runs as (

    select
        books.coverage_id,
        books.filing,
        books.segment,
        books.coverage,
        books.claim_input,
        books.valuation_date,
        books.age_step_months,
        {{ valued_on }} as valued_on,
        {{ onlevel.month_number(valued_on) }} as run_month,
        books.claim_input = 'claim_snapshots' and {{ valued_on }} <= books.valuation_date as is_in_time,
        min(tallies.line) as line,
        sum(tallies.row_count) as row_count,
        sum(tallies.paid) as paid_loss,
        sum(tallies.paid + tallies.reserve_change) as reported_loss
    from tallies
    inner join {{ ref('onlevel', 'int_record_books') }} as books
        on {{ onlevel.in_book('tallies', 'books', 'claim_snapshots') }}
    group by all

),

spaced as (

    select
        *,
        max(case when is_in_time then run_month end) over (partition by coverage_id) - run_month as months_back,
        valued_on = max(valued_on) over (partition by coverage_id, run_month, is_in_time) as is_last_of_month,
        valued_on = max(valued_on) over (partition by coverage_id) as is_last_given
    from runs

),

judged as (

    select
        *,
        case
            when claim_input != 'claim_snapshots' then 'superseded'
            when not is_in_time then 'after_valuation'
            when is_last_of_month and months_back % age_step_months = 0 then 'used'
            else 'off_step'
        end as status
    from spaced

),

stepped as (

    select
        *,
        case when status = 'used' then cast(floor(months_back / age_step_months) as int) end as steps_back
    from judged

)

select
    *,
    lag(valued_on) over in_turn as previous_run_on,
    lead(valued_on) over in_turn as next_run_on,
    lead(steps_back) over in_turn as next_run_steps_back
from stepped
window in_turn as (partition by coverage_id, status order by valued_on)
