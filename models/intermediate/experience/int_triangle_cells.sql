-- Every triangle's cells, before any cap: a supplied triangle where there is one, else the records'.
with

given as (

    select * from {{ ref('onlevel', 'int_given_triangles') }}
    where is_whole

),

recorded as (

    {% for measure, column in onlevel.triangle_measures().items() %}
        select
            filing,
            segment,
            coverage,
            '{{ measure }}' as measure,
            year,
            age_months,
            steps_back,
            claim_input,
            {{ column }} as amount
        from {{ ref('onlevel', 'int_record_triangles') }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

cells as (

    select
        filing,
        segment,
        coverage,
        measure,
        year,
        age_months,
        null as steps_back,
        recorded.claim_input,
        given.amount,
        recorded.amount as recorded_amount,
        given.is_part_year
    from given
    left join recorded using (filing, segment, coverage, measure, year, age_months)
    union all
    select
        *,
        amount as recorded_amount,
        false as is_part_year
    from recorded
    anti join given using (filing, segment, coverage, measure)

),

ages as (

    select
        filing,
        segment,
        coverage,
        measure,
        age_months,
        lead(age_months) over (partition by filing, segment, coverage, measure order by age_months)
            as next_age_months
    from cells
    group by filing, segment, coverage, measure, age_months

),

linked as (

    select
        *,
        steps_back is not null as is_from_records,
        lead(age_months) over accident_year is null as is_latest,
        coalesce(lead(age_months) over accident_year = next_age_months, false) as has_link
    from cells
    inner join ages using (filing, segment, coverage, measure, age_months)
    window accident_year as (partition by filing, segment, coverage, measure, year order by age_months)

)

select
    *,
    -- Loss runs that give no link say nothing about development, not even that it has ended.
    is_from_records and claim_input = 'claim_snapshots'
    and not max(has_link) over (partition by filing, segment, coverage, measure) as lacks_development
from linked
