-- The averages of each age's link ratios, and the link that applies.
{% set averages = ['volume_weighted', 'simple', 'geometric', 'without_high_low'] %}
{% set triangle = 'filing, scenario, segment, coverage, measure' %}
{% set step = onlevel.step %}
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

selected as (

    select
        filing,
        scenario,
        segment,
        coverage,
        split_part(name, '_', 1) as measure,
        try_cast(age_months as int) as age_months,
        cast(selected_value as decimal(24, 6)) as selected_link
    from {{ ref('onlevel', 'int_selected') }}
    where name like '%link_ratio'

),

-- Past the triangle, the pattern runs for as long as this scenario selects its links.
ages as (

    select
        {{ triangle }},
        pattern.age_months,
        selected_link,
        case when not is_beyond or selected_link is not null then pattern.next_age_months end as next_age_months
    from {{ ref('onlevel', 'int_pattern_ages') }} as pattern
    inner join {{ ref('onlevel', 'int_scenarios') }} using (filing)
    left join selected using ({{ triangle }}, age_months)
    qualify count(case when is_beyond and selected_link is null then 1 end) over (
        partition by {{ triangle }} order by age_months rows between unbounded preceding and 1 preceding
    ) = 0

),

cells as (

    select
        ages.*,
        triangle.amount,
        triangle.next_amount,
        triangle.link_ratio,
        triangle.is_averaged,
        triangle.recency,
        choices.carries_six,
        coalesce(by_age.link_average, choices.link_average) as link_average,
        case when by_age.link_average is null then choices.link_years else by_age.link_years end as link_years
    from ages
    inner join {{ ref('onlevel', 'int_choices') }} as choices using (filing, scenario, segment, coverage)
    left join {{ ref('onlevel', 'development_triangle') }} as triangle using ({{ triangle }}, age_months)
    left join choices_by_age as by_age using (filing, scenario, segment, coverage, age_months)

),

links as (

    select
        *,
        link_years is not null as uses_latest,
        coalesce(link_years, 3) as latest_links
    from cells

),

averaged as (

    select
        {{ triangle }},
        age_months,
        next_age_months,
        selected_link,
        link_average,
        uses_latest,
        latest_links,
        carries_six,
        max(abs(amount) + abs(next_amount)) filter (
            where is_averaged and (recency <= latest_links or not uses_latest)
        ) = 0 as is_empty,
        {{ onlevel.link_averages('is_averaged', places=step(4)) }},
        {{ onlevel.link_averages('recency <= latest_links', 'latest_', step(4)) }},
        {% for count in [5, 3] %}
            {% set latest = ' filter (where recency <= ' ~ count ~ ')' %}
            {{ onlevel.ratio('sum(next_amount)' ~ latest, 'sum(amount)' ~ latest, step(4)) }} as latest_{{ count }},
        {% endfor %}
        count(*) as year_count
    from links
    group by
        {{ triangle }}, age_months, next_age_months, selected_link, link_average, uses_latest, latest_links, carries_six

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

)

select
    *,
    concat_ws(' ', measure, cast(age_months as string)) as row_key,
    false as is_total,
    coalesce(selected_link, indicated_link_ratio) as link_ratio
from indicated
