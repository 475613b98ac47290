-- The latest diagonal, developed. One row for each coverage and accident year, and its total.
{% set measures = onlevel.triangle_measures() %}
{% set step = onlevel.step %}
with

-- A triangle develops a young year to a whole one, of which only a part may be earned.
latest as (

    select
        triangle.*,
        carries_six,
        factors.cumulative_factor as whole_factor,
        case when age_months < 12 then years.earned_months end as earned_months
    from {{ ref('onlevel', 'development_triangle') }} as triangle
    inner join {{ ref('onlevel', 'development_factors') }} as factors
        using (filing, scenario, segment, coverage, measure, age_months)
    inner join {{ ref('onlevel', 'int_rounding') }} using (filing, scenario)
    left join {{ ref('onlevel', 'int_premium_years') }} as years using (filing, segment, coverage, year)
    where triangle.is_latest

),

earned as (

    select
        *,
        coalesce(
            {{ onlevel.ratio('whole_factor * earned_months', 12, step(4)) }}, cast(whole_factor as decimal(26, 6))
        ) as cumulative_factor
    from latest

),

diagonal as (

    select
        *,
        {{ onlevel.product(['cumulative_factor', 'amount'], step(0)) }} as ultimate
    from earned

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
        {{ onlevel.untotalled(['earned_months']) }},
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total
    from diagonal
    group by filing, scenario, segment, coverage, rollup(year)

)

select {{ onlevel.described_columns() }}
from with_totals
