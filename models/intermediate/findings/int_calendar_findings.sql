-- Supplied triangles whose latest diagonal is not at the valuation date, as when years end in June
-- and nobody said so. Every trend period would then be out by as many months.
{{ config(materialized='ephemeral') }}
with

diagonals as (

    select
        filing,
        segment,
        coverage,
        filings.valuation_date,
        filings.year_end_month,
        max(
            {{ onlevel.start_month('cells.year') }} + {{ onlevel.months_before('cells.part') }} + cells.age_months
        ) as diagonal_month
    from {{ ref('onlevel', 'stg_triangles') }} as cells
    inner join {{ ref('onlevel', 'stg_filings') }} as filings using (filing)
    group by all

),

misfits as (

    select
        *,
        last_day(make_date(cast(floor((diagonal_month - 1) / 12) as int), (diagonal_month - 1) % 12 + 1, 1))
            as diagonal_on,
        year_end_month + {{ onlevel.end_of_month('valuation_date') }} - diagonal_month as fitting_month
    from diagonals
    -- Some date a valuation on the morning after.
    where
        diagonal_month != {{ onlevel.end_of_month('valuation_date') }}
        and diagonal_month != {{ onlevel.month_position('valuation_date') }}

)

select
    {{ onlevel.finding(
        'warning', 'valuation_misfit',
        """With years that end in month {year_end_month}, the latest diagonal of
        {""" ~ onlevel.listing("segment || ' ' || coverage") ~ """} is at {diagonal_on}, but valuation_date is
        {valuation_date}. {case when fitting_month between 1 and 12
        then 'If years end in month ' || cast(fitting_month as string) || ', give that as year_end_month, which
        sets the trend periods. Otherwise mend the date or the ages.'
        else 'Mend the date, the ages or year_end_month. A year is named for the calendar year in which it ends.'
        end}""",
        input="'filings'", column="'year_end_month'"
    ) }}
from misfits
group by filing, year_end_month, valuation_date, diagonal_on, fitting_month
