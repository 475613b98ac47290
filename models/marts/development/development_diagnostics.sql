-- Paid to reported, and the average reported claim, along each accident year. One row for each year
-- and age that has either.
with

cells as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        age_months,
        {% for measure, name in onlevel.triangle_measures().items() %}
            max(case when measure = '{{ measure }}' then amount end) as {{ name }},
        {% endfor %}
        year as period
    from {{ ref('onlevel', 'development_triangle') }}
    group by all

),

ratios as (

    select
        *,
        age_months as row_key,
        false as is_total,
        {{ onlevel.ratio('paid_loss', 'reported_loss', 3) }} as paid_to_reported,
        {{ onlevel.ratio('reported_loss', 'reported_count', 0) }} as average_severity
    from cells

)

select {{ onlevel.described_columns() }}
from ratios
where coalesce(paid_to_reported, average_severity) is not null
