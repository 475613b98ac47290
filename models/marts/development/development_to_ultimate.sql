-- The latest diagonal, developed. One row for each coverage and accident year, and its total.
{% set measures = onlevel.triangle_measures() %}
with

diagonal as (

    select
        triangle.*,
        factors.cumulative_factor,
        {{ onlevel.product(['factors.cumulative_factor', 'triangle.amount'], 0) }} as ultimate
    from {{ ref('onlevel', 'development_triangle') }} as triangle
    inner join {{ ref('onlevel', 'development_factors') }} as factors
        using (filing, scenario, segment, coverage, measure, age_months)
    where triangle.is_latest

),

with_totals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        {% for measure, ultimate in [
            ('loss', 'ultimate_loss'), ('paid', 'ultimate_paid_loss'), ('count', 'ultimate_count')
        ] %}
            {% set only = "filter (where measure = '" ~ measure ~ "')" %}
            sum(amount) {{ only }} as {{ measures[measure] }},
            case when grouping(year) = 0 then max(diagonal.age_months) {{ only }} end as {{ measure }}_age_months,
            case when grouping(year) = 0 then max(cumulative_factor) {{ only }} end
                as {{ measure }}_development_factor,
            case when count(ultimate) {{ only }} = count(*) {{ only }} then sum(ultimate) {{ only }} end
                as {{ ultimate }},
        {% endfor %}
        case when grouping(year) = 0 then max(diagonal.age_months) end as age_months,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total
    from diagonal
    group by filing, scenario, segment, coverage, rollup(year)

)

select {{ onlevel.described_columns() }}
from with_totals
