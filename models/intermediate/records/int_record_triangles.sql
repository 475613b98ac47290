-- Cumulative triangles from the claim records. Transactions give a cell at every age, where a zero is
-- a value. A loss run gives one diagonal, back to the first accident year that it lists.
with

books as (

    select * from {{ ref('onlevel', 'int_books') }}

),

runs as (

    select
        coverage_id,
        run_month,
        steps_back
    from {{ ref('onlevel', 'int_runs') }}
    where status = 'used'

),

movements as (

    select
        *,
        true as is_claim
    from {{ ref('onlevel', 'int_claim_movements') }}
    union all
    -- A year that earned premium has a row, though it had no claim.
    select
        book_id,
        year,
        0 as steps_back,
        0 as paid_loss,
        0 as reported_loss,
        0 as reported_count,
        false as is_claim
    from {{ ref('onlevel', 'int_premium_years') }}
    inner join books using (filing, segment, coverage)

),

left_out as (

    select * from {{ ref('onlevel', 'int_claim_years') }}
    where is_left_out

),

increments as (

    select
        coverage_id,
        year,
        steps_back,
        {{ onlevel.totalled(['paid_loss', 'reported_loss', 'reported_count']) }}
    from movements
    inner join books using (book_id)
    anti join left_out using (coverage_id, year)
    where is_claim or claim_input = 'claim_transactions'
    group by all

),

coverages as (

    select
        coverage_id,
        filing,
        segment,
        coverage,
        claim_input,
        valuation_month,
        age_step_months,
        year_end_month,
        min(year) as first_year
    from increments
    inner join books using (coverage_id)
    group by all

),

diagonals as (

    select
        coverages.coverage_id,
        cast(steps.steps_back as int) as steps_back,
        coverages.valuation_month - steps.steps_back * coverages.age_step_months as diagonal_month,
        coverages.first_year as from_year
    from coverages
    inner join range(0, 2000) as steps (steps_back)
        on coverages.valuation_month - steps.steps_back * coverages.age_step_months >= 12 * coverages.first_year - 12
    where coverages.claim_input = 'claim_transactions'
    union all
    select
        coverage_id,
        steps_back,
        run_month as diagonal_month,
        min(year) as from_year
    from runs
    inner join increments using (coverage_id, steps_back)
    group by all

),

cells as (

    select
        *,
        cast(diagonal_month + 13 - year_end_month - 12 * years.year as int) as age_months
    from diagonals
    inner join coverages using (coverage_id)
    inner join range(1800, 2300) as years (year)
        on diagonals.from_year <= years.year and diagonals.diagonal_month + 12 >= 12 * years.year

)

select
    filing,
    segment,
    coverage,
    claim_input,
    cast(year as int) as year,
    steps_back,
    age_months,
    {% for measure in ['paid_loss', 'reported_loss', 'reported_count'] %}
        sum(coalesce({{ measure }}, 0)) over accident_year as {{ measure }},
    {% endfor %}
    lead(steps_back) over accident_year is null as is_latest
from cells
left join increments using (coverage_id, year, steps_back)
where age_months > 0
window accident_year as (partition by coverage_id, year order by steps_back desc)
