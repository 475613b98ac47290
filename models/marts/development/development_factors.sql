-- The averages of the link ratios, the selected link, and the factor to ultimate. One row for each
-- measure and age.
{% set averages = ['volume_weighted', 'simple', 'geometric', 'without_high_low'] %}
{% set back = '(partition by filing, scenario, segment, coverage, measure order by age_months desc)' %}
with

choices_by_age as (

    select
        filing,
        scenario,
        segment,
        coverage,
        try_cast(age_months as int) as age_months,
        max(case when name = 'link_average' then text_value end) as link_average,
        cast(max(case when name = 'link_years' then selected_value end) as int) as link_years
    from {{ ref('onlevel', 'int_selected') }}
    where input = 'assumptions' and age_months != '*'
    group by all

),

cells as (

    select
        triangle.*,
        coalesce(by_age.link_average, choices.link_average) as link_average,
        case when by_age.link_average is null then choices.link_years else by_age.link_years end as link_years
    from {{ ref('onlevel', 'development_triangle') }} as triangle
    inner join {{ ref('onlevel', 'int_choices') }} as choices using (filing, scenario, segment, coverage)
    left join choices_by_age as by_age using (filing, scenario, segment, coverage, age_months)

),

links as (

    select
        *,
        link_years is not null as uses_latest,
        coalesce(link_years, 3) as latest_links
    from cells

),

selected as (

    select
        filing,
        scenario,
        segment,
        coverage,
        split_part(name, '_', 1) as measure,
        try_cast(age_months as int) as age_months,
        selected_value,
        coalesce(selected_value, default_value) as value
    from {{ ref('onlevel', 'int_selected') }}
    where name like '%link_ratio' or name like '%tail_factor'

),

selected_links as (

    select
        filing,
        scenario,
        segment,
        coverage,
        measure,
        age_months,
        value as selected_link
    from selected
    where age_months is not null

),

undeveloped as (

    select distinct
        filing,
        segment,
        coverage,
        measure,
        lacks_development
    from {{ ref('onlevel', 'int_triangle_cells') }}

),

-- The default tail ends a pattern. Where neither the data nor a selection gives one, there is none.
tails as (

    select
        filing,
        scenario,
        segment,
        coverage,
        measure,
        max(value) filter (where age_months is null) as tail
    from selected
    inner join undeveloped using (filing, segment, coverage, measure)
    group by all
    having not max(lacks_development) or count(selected_value) > 0

),

averaged as (

    select
        filing,
        scenario,
        segment,
        coverage,
        measure,
        age_months,
        next_age_months,
        row_key,
        is_total,
        link_average,
        uses_latest,
        latest_links,
        max(abs(amount) + abs(next_amount)) filter (
            where is_averaged and (recency <= latest_links or not uses_latest)
        ) = 0 as is_empty,
        {{ onlevel.link_averages('is_averaged') }},
        {{ onlevel.link_averages('recency <= latest_links', 'latest_') }}
    from links
    group by all

),

indicated as (

    select
        *,
        case
            -- Nothing developed into nothing, so there is nothing to develop.
            when is_empty then 1
            {% for average in averages %}
                when link_average = '{{ average }}'
                    then case when uses_latest then latest_{{ average }} else {{ average }} end
            {% endfor %}
        end as indicated_link_ratio
    from averaged

),

chosen as (

    select
        *,
        coalesce(selected_link, indicated_link_ratio) as link_ratio,
        case when next_age_months is null then tail end as tail_factor
    from indicated
    left join tails using (filing, scenario, segment, coverage, measure)
    left join selected_links using (filing, scenario, segment, coverage, measure, age_months)

),

cumulative as (

    select
        *,
        -- sqlfluff cannot parse DuckDB's lambda of two arguments.
        {{ onlevel.chained_product('coalesce(tail_factor, link_ratio)', back) }} as cumulative_factor  -- noqa: PRS,LT02
    from chosen

)

select {{ onlevel.described_columns() }}
from cumulative
