-- Cumulative triangles from the claim records, with a cell at every age: a zero is a value.
with

books as (

    select * from {{ ref('onlevel', 'int_books') }}

),

movements as (

    select
        book_id,
        year,
        steps_back,
        paid as paid_loss,
        reported_loss,
        0 as reported_count
    from {{ ref('onlevel', 'int_claim_amounts') }}
    where not is_after_valuation
    union all
    select
        book_id,
        year,
        steps_back,
        0 as paid_loss,
        0 as reported_loss,
        reported_count
    from {{ ref('onlevel', 'int_claim_counts') }}
    union all
    -- A year that earned premium has a row, though it had no claim.
    select
        book_id,
        year,
        0 as steps_back,
        0 as paid_loss,
        0 as reported_loss,
        0 as reported_count
    from {{ ref('onlevel', 'int_premium_years') }}
    inner join books using (filing, segment, coverage)

),

with_claims as (

    select filing from {{ ref('onlevel', 'int_record_books') }}
    where input = 'claim_transactions'

),

increments as (

    select
        filing,
        segment,
        coverage,
        valuation_month,
        age_step_months,
        year,
        steps_back,
        {{ onlevel.totalled(['paid_loss', 'reported_loss', 'reported_count']) }}
    from movements
    inner join books using (book_id)
    semi join with_claims using (filing)
    group by all

),

coverages as (

    select
        filing,
        segment,
        coverage,
        valuation_month,
        age_step_months,
        min(year) as first_year
    from increments
    group by all

),

years as (

    select
        coverages.*,
        cast(years.year as int) as year,
        cast(coverages.valuation_month + 1 - 12 * years.year as int) as latest_age
    from coverages
    inner join range(1800, 2300) as years (year)
        on coverages.first_year <= years.year and coverages.valuation_month >= 12 * years.year

),

cells as (

    select
        years.*,
        cast(steps.steps_back as int) as steps_back
    from years
    inner join range(0, 2000) as steps (steps_back)
        on years.latest_age > steps.steps_back * years.age_step_months

)

select
    filing,
    segment,
    coverage,
    year,
    steps_back,
    cells.latest_age - steps_back * cells.age_step_months as age_months,
    {% for measure in ['paid_loss', 'reported_loss', 'reported_count'] %}
        sum(coalesce({{ measure }}, 0)) over (
            partition by filing, segment, coverage, year order by steps_back desc
        ) as {{ measure }}{% if not loop.last %},{% endif %}
    {% endfor %}
from cells
left join increments using (filing, segment, coverage, year, steps_back)
