-- The ages of each development pattern: those of its triangle, and then those of any links that are
-- selected past it. Such links run on from the last age, with no gap of over a year.
{% set triangle = 'filing, segment, coverage, measure' %}
with

own as (

    select distinct
        {{ triangle }},
        age_months,
        next_age_months
    from {{ ref('onlevel', 'int_triangle_cells') }}

),

-- Where a triangle's ages were typed as 1, 2, 3, so may its factors' be.
counted_ages as (

    select
        filing,
        segment,
        coverage,
        max(is_age_counted and part is null) as counts_years
    from {{ ref('onlevel', 'int_triangle_rows') }}
    group by filing, segment, coverage

),

endings as (

    select
        {{ triangle }},
        max(age_months) as last_age,
        coalesce(max_by(next_age_months - age_months, next_age_months), 12) as last_step
    from own
    group by {{ triangle }}

),

named as (

    select distinct
        endings.*,
        try_cast(links.age_months as int) * case
            when counts_years and try_cast(links.age_months as int) < last_age then 12 else 1
        end as age_months
    from endings
    left join counted_ages using (filing, segment, coverage)
    inner join {{ ref('onlevel', 'int_selection_rows') }} as links
        on
            endings.filing = links.filing
            and links.name = endings.measure || '_link_ratio'
            and links.segment in ('*', endings.segment)
            and links.coverage in ('*', endings.coverage)

),

spaced as (

    select
        *,
        age_months - lag(age_months) over (partition by {{ triangle }} order by age_months) as gap
    from named
    where age_months >= last_age

),

further as (

    select * from spaced
    qualify min(coalesce(gap <= 12, age_months = last_age)) over (partition by {{ triangle }} order by age_months)

),

ages as (

    select
        {{ triangle }},
        age_months,
        next_age_months is null as is_beyond
    from own
    {% for age in ['age_months', 'max(age_months) + max_by(coalesce(gap, last_step), age_months)'] %}
        union distinct
        select
            {{ triangle }},
            {{ age }} as age_months,
            true as is_beyond
        from further
        {% if loop.last %}group by {{ triangle }}{% endif %}
    {% endfor %}

)

select
    *,
    lead(age_months) over (partition by {{ triangle }} order by age_months) as next_age_months
from ages
left join counted_ages using (filing, segment, coverage)
