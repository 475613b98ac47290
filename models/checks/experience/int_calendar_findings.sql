-- Supplied triangles whose ages do not fit the valuation date, or one another.
{{ onlevel.gathered_in_findings() }}
{% set coverages = onlevel.first_few("segment || ' ' || coverage") %}
with

triangles as (

    select
        filing,
        segment,
        coverage,
        valuation_date,
        valuation_month,
        year_end_month,
        max(diagonal_month) filter (where not is_future) as diagonal_month,
        count(*) filter (where is_future) as future_cells,
        max(is_future and has_amount) as has_future_amounts,
        min(line) filter (where is_future) as future_line,
        max(is_age_counted) as is_age_counted
    from {{ ref('onlevel', 'int_triangle_rows') }}
    group by all

),

dated as (

    select
        *,
        {{ onlevel.month_end_date('diagonal_month') }} as diagonal_on,
        year_end_month + valuation_month - diagonal_month as fitting_month
    from triangles

)

-- As when years end in June and nobody said so. Every trend period would be out by as many months.
select
    {{ onlevel.finding_of(
        'valuation_misfit',
        """With years that end in month {year_end_month}, the latest diagonal of
        {""" ~ coverages ~ """} is at {diagonal_on}, but valuation_date is
        {valuation_date}. {case when fitting_month between 1 and 12
        then 'If years end in month ' || cast(fitting_month as string) || ', give that as year_end_month, which
        sets the trend periods. Otherwise mend the date or the ages.'
        else 'Mend the date, the ages or year_end_month. A year is named for the calendar year in which it ends.'
        end}""",
        input="'filings'", column="'year_end_month'"
    ) }}
from dated
where diagonal_month not in (valuation_month, {{ onlevel.end_of_month('valuation_date') }})
group by filing, year_end_month, valuation_date, diagonal_on, fitting_month
union all
select
    {{ onlevel.finding_of(
        'cells_after_valuation',
        """{sum(future_cells)} cell(s) of {""" ~ coverages ~ """} are after the valuation_date of
        {valuation_date}, and are left out. If they are known by now, mend that date, or year_end_month,
        which is {year_end_month}.""",
        input="'triangles'", line='min(future_line)', column="'age_months'"
    ) }}
from dated
where has_future_amounts
group by filing, valuation_date, year_end_month
union all
select
    {{ onlevel.finding_of(
        'cells_after_valuation',
        """{sum(future_cells)} cell(s) of {""" ~ coverages ~ """} are after the valuation_date of
        {valuation_date}. They hold only zeros or dashes, and are left out.""",
        input="'triangles'", line='min(future_line)', column="'age_months'", severity='note'
    ) }}
from dated
where future_cells > 0 and not has_future_amounts and valuation_date is not null
group by filing, valuation_date
union all
select
    {{ onlevel.finding_of(
        'cells_after_valuation',
        """Every cell of {""" ~ coverages ~ """} after {diagonal_on} is a zero or a dash. They are taken
        to be in the future, and are left out. Give a valuation_date in filings, to say which are.""",
        input="'triangles'", line='min(future_line)', column="'age_months'"
    ) }}
from dated
where future_cells > 0 and valuation_date is null
group by filing, diagonal_on
union all
select
    {{ onlevel.finding_of(
        'ages_not_months',
        """The ages of {""" ~ coverages ~ """} run 1, 2, 3, which is too young for months. They are read as
        years, or as halves or quarters where the rows are. Give them in months, or for years name the column lag.""",
        input="'triangles'", column="'age_months'"
    ) }}
from dated
where is_age_counted
group by filing
