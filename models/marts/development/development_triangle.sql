-- Cumulative losses and claims, and the link from each age to the next. One row for each measure,
-- accident year and age.
{% set step = onlevel.step %}
with

cells as (

    select *
    from {{ ref('onlevel', 'int_triangle_cells') }}
    inner join {{ ref('onlevel', 'int_choices') }} using (filing, segment, coverage)

),

excess as (

    {% for measure, column in [('loss', 'reported_loss'), ('paid', 'paid')] %}
        select
            filing,
            segment,
            coverage,
            '{{ measure }}' as measure,
            claim_cap,
            year,
            steps_back,
            sum(excess_{{ column }}) as new_excess
        from {{ ref('onlevel', 'int_claim_excess') }}
        inner join {{ ref('onlevel', 'int_books') }} using (book_id)
        group by all
        {% if not loop.last %}union all{% endif %}
    {% endfor %}

),

exclusions as (

    select
        filing,
        scenario,
        segment,
        coverage,
        replace(name, '_link_excluded', '') as measure,
        try_cast(year as int) as year,
        try_cast(age_months as int) as age_months,
        selected_value as is_excluded
    from {{ ref('onlevel', 'int_selected') }}
    where name like '%link_excluded' and selected_value = 1

),

capped as (

    select
        filing,
        scenario,
        segment,
        coverage,
        measure,
        year,
        age_months,
        next_age_months,
        has_link,
        is_latest,
        is_from_records,
        is_part_year,
        is_excluded,
        carries_six,
        amount as uncapped_amount,
        amount - sum(coalesce(new_excess, 0)) over (
            partition by filing, scenario, segment, coverage, measure, year order by age_months
        ) as amount
    from cells
    left join excess using (filing, segment, coverage, measure, claim_cap, year, steps_back)
    left join exclusions using (filing, scenario, segment, coverage, measure, year, age_months)

),

paired as (

    select
        *,
        -- A year that began late is younger than its age, so its link serves only where no other does.
        has_link and is_excluded is null and not (
            is_part_year and max(has_link and is_excluded is null and not is_part_year) over (
                partition by filing, scenario, segment, coverage, measure, age_months
            )
        ) as is_averaged,
        case when has_link then lead(amount) over (
            partition by filing, scenario, segment, coverage, measure, year order by age_months
        ) end as next_amount
    from capped

),

links as (

    select
        *,
        year as period,
        concat_ws(' ', measure, cast(age_months as string)) as row_key,
        false as is_total,
        {{ onlevel.ratio('next_amount', 'amount', step(4)) }} as link_ratio,
        case when is_averaged then row_number() over (
            partition by filing, scenario, segment, coverage, measure, age_months, is_averaged
            order by year desc
        ) end as recency
    from paired

)

select {{ onlevel.described_columns() }}
from links
