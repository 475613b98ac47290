-- How each supplied triangle lies, and how its amounts move. One row for each measure.
with

cells as (

    select
        *,
        12 * year + age_months as diagonal,
        max(12 * year + age_months) over triangle as latest_diagonal,
        max(year) over triangle as latest_year,
        max(amount) over accident_year as peak,
        count(*) over accident_year as cell_count,
        lag(amount) over (partition by filing, segment, coverage, measure, year order by age_months) as prior_amount
    from {{ ref('onlevel', 'int_triangle_cells') }}
    where not is_from_records
    window
        triangle as (partition by filing, segment, coverage, measure),
        accident_year as (partition by filing, segment, coverage, measure, year)

),

tallies as (

    select
        filing,
        segment,
        coverage,
        measure,
        max(latest_diagonal) as latest_diagonal,
        count(distinct year) as years,
        max(age_months) as last_age,
        min(age_months) as first_age,
        max(year) filter (where is_part_year and has_link) as part_year,
        count(*) filter (where diagonal = latest_diagonal) as years_ahead,
        -- A year that has reached the last age is not behind.
        count(*) filter (where is_latest and diagonal < latest_diagonal and next_age_months is not null)
            as years_behind,
        max(year) filter (where diagonal = latest_diagonal) as year_ahead,
        max(age_months) filter (where year = latest_year) as latest_year_age,
        min(age_months % 12) filter (where diagonal < latest_diagonal) as least_cycle,
        max(age_months % 12) filter (where diagonal < latest_diagonal) as greatest_cycle,
        count(distinct year) filter (where diagonal < latest_diagonal) as earlier_years,
        count(*) filter (where prior_amount > 0) as links,
        count(*) filter (where prior_amount > 0 and amount * 10 < prior_amount * 9) as falls,
        count(distinct year) filter (where prior_amount > 0 and amount * 10 < prior_amount * 9) as falling_years,
        count(distinct year) filter (where prior_amount > 0) as linked_years,
        sum(amount) filter (where is_latest and cell_count > 1) as latest_total,
        sum(peak) filter (where is_latest and cell_count > 1) as peak_total
    from cells
    group by filing, segment, coverage, measure

),

judged as (

    select
        *,
        coalesce(
            least_cycle = greatest_cycle and least_cycle != latest_diagonal % 12
            and earlier_years > 1 and years_ahead > 1,
            false
        ) as is_off_cycle,
        years > 1 and last_age > first_age and latest_year_age = last_age as is_square,
        coalesce(
            falls * 5 >= links * 2 and falling_years * 3 >= linked_years * 2 and falls > 0
            and latest_total * 3 < peak_total * 2
            -- In a thin book, a few claims that close low prove less.
            and (linked_years * 2 >= years - 1 or (falls > 2 and falls * 10 >= links * 7)),
            false
        ) as looks_incremental
    from tallies

)

select
    *,
    years_behind > years_ahead and not is_off_cycle as is_out_of_line
from judged
