-- The supplied triangles by accident year. Halves and quarters are added up along each diagonal,
-- and a cell is whole only if every part of the year that had begun is in it.
with

cells as (

    {% for measure, column in onlevel.triangle_measures().items() %}
        select
            filing,
            segment,
            coverage,
            '{{ measure }}' as measure,
            year,
            part,
            age_step_months,
            {{ onlevel.months_in('part') }} as part_months,
            {{ onlevel.months_before('part') }} as months_before,
            age_months + {{ onlevel.months_before('part') }} as year_age,
            {{ column }} as amount
        from {{ ref('onlevel', 'int_triangle_rows') }}
        where {{ column }} is not null and not is_future
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

dated as (

    select
        *,
        (max(12 * year + year_age) over triangle) - (12 * year + year_age) as months_back,
        -- A book may begin in the middle of its first year.
        greatest(0, (min(12 * year + months_before) over triangle) - 12 * year) as months_absent
    from cells
    window triangle as (partition by filing, segment, coverage, measure)

)

select
    filing,
    segment,
    coverage,
    measure,
    year,
    year_age as age_months,
    sum(amount) as amount,
    max(months_absent) > 0 as is_part_year,
    min(part_months) = max(part_months)
    and sum(part_months) + max(months_absent) >= least(12, year_age) as is_whole
from dated
where part is null or months_back % age_step_months = 0
group by filing, segment, coverage, measure, year, year_age
