-- How old each year is, for a factor to ultimate that is given by age: as its triangle has it, else
-- at the valuation date.
with

diagonal as (

    select * from {{ ref('onlevel', 'int_triangle_cells') }}
    where is_latest

),

measures (measure) as (

    values ('loss'), ('paid'), ('count')

)

select
    filing,
    segment,
    coverage,
    measure || '_development_factor' as name,
    cast(year as string) as year,
    coalesce(
        diagonal.age_months,
        {{ onlevel.end_of_month('filings.valuation_date') }} - {{ onlevel.start_month('year') }}
    ) as year_age
from {{ ref('onlevel', 'int_experience') }}
inner join {{ ref('onlevel', 'stg_filings') }} as filings using (filing)
cross join measures
left join diagonal using (filing, segment, coverage, measure, year)
