-- The rows of the supplied triangles, each on its diagonal, and whether that is still to come.
{% set figures = onlevel.triangle_measures().values() | list %}
with

dated as (

    select
        filing,
        segment,
        coverage,
        cells.year,
        cells.part,
        cells.age_months,
        cells.line,
        {% for figure in figures %}
            cells.{{ figure }},
        {% endfor %}
        filings.valuation_date,
        filings.year_end_month,
        filings.age_step_months,
        coalesce(cells.age_months != try_cast(cells.age_months_plain as double), false) as is_age_counted,
        coalesce(cells.{{ figures | join(' != 0 or cells.') }} != 0, false) as has_amount,
        {{ onlevel.start_month('cells.year') }} + {{ onlevel.months_before('cells.part') }} + cells.age_months
            as diagonal_month,
        -- Some date a valuation on the morning after.
        {{ onlevel.end_of_month('filings.valuation_date') }}
        - case when day(filings.valuation_date) = 1 then 1 else 0 end as valuation_month
    from {{ ref('onlevel', 'stg_triangles') }} as cells
    inner join {{ ref('onlevel', 'stg_filings') }} as filings using (filing)
    where cells.year is not null and cells.age_months is not null

),

bounded as (

    select
        *,
        min(diagonal_month) over triangle as first_month,
        max(diagonal_month = valuation_month) over triangle as meets_valuation,
        max(case when has_amount then diagonal_month end) over triangle as last_amount_month,
        lead(diagonal_month) over (partition by filing, segment, coverage, year, part order by age_months)
            as next_month
    from dated
    window triangle as (partition by filing, segment, coverage)

),

-- The periods that hold an amount on the last diagonal with any, and go on in zeros.
stopped as (

    select
        *,
        count(case when has_amount and diagonal_month = last_amount_month then next_month end) over triangle
            as stopped_periods,
        count(case when next_month is null then 1 end) over triangle as periods,
        max(case when next_month is null then diagonal_month end) over triangle
        - min(case when next_month is null then diagonal_month end) over triangle as ragged_months
    from bounded
    window triangle as (partition by filing, segment, coverage)

),

ended as (

    select
        *,
        case
            when meets_valuation then valuation_month
            -- Between diagonals, the fault may be the year end, which moves a cell by under a year.
            when valuation_month + 11 >= first_month then valuation_month + 11
            -- A thin book's few claims may all close at nil. A square's, or most periods', do not.
            when stopped_periods > 1 and (ragged_months > 0 or stopped_periods * 2 >= periods)
                then last_amount_month
        end as last_month
    from stopped

)

select
    *,
    coalesce(diagonal_month > last_month, false) as is_future
from ended
