-- All that the ultimates and the rate level calculation read. One row for each coverage and year.
with

selections as (

    select * from {{ ref('onlevel', 'selections') }}
    where territory is null and age_months is null

),

factors as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        {{ onlevel.selected(onlevel.rate_level_factors()) }}
    from selections
    group by all

),

assumptions as (

    select
        filing,
        scenario,
        segment,
        coverage,
        max(case when name = 'complement' then basis end) as complement_basis,
        cast(max(case when name = 'complement_years' then value end) as decimal(24, 6)) as selected_years,
        {% for known in onlevel.known_selections().values() if known.input == 'assumptions' and known.driver %}
            {% set only = " filter (where name = '" ~ known.name ~ "')" %}
            {{ 'max(text_value)' ~ only if known.choices else onlevel.held('max(value)' ~ only, known) }}
                as {{ known.operand }},
        {% endfor %}
        count(*) as selection_count
    from selections
    group by all

)

select
    filing,
    scenario,
    segment,
    coverage,
    year,
    {{ onlevel.rate_level_operands() | reject('eq', 'complement') | join(', ') }},
    coalesce(complement, complement_trend) as complement,
    trends.future_loss_trend,
    -- The years of trend in the projection factor and in the complement, for the sensitivity to it.
    {{ onlevel.years_between('accident_month', 'coalesce(future_accident_month, latest_accident_month + 30)') }}
        as trend_years,
    case complement_basis when 'selected' then 0 when 'indicated' then selected_years else 1 end
        as complement_years
from {{ ref('onlevel', 'int_periods') }}
inner join factors using (filing, scenario, segment, coverage, year)
inner join assumptions using (filing, scenario, segment, coverage)
left join {{ ref('onlevel', 'trend_selection') }} as trends using (filing, scenario, segment, coverage)
where is_indicated
