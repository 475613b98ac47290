-- Each territory's present premium, beside its own loss cost and the industry's.
with

rates as (

    select * from {{ ref('onlevel', 'stg_territory_rates') }}

),

standards as (

    select
        filing,
        scenario,
        segment,
        coverage,
        cast(value as decimal(24, 6)) as territory_credibility_standard
    from {{ ref('onlevel', 'selections') }}
    where name = 'territory_credibility_standard'

),

own as (

    select * from {{ ref('onlevel', 'territory_experience_exhibit') }}
    where period = 'total'

),

industry as (

    select * from {{ ref('onlevel', 'industry_experience_exhibit') }}
    where period = 'total'

),

latest_industry as (

    select * from {{ ref('onlevel', 'industry_experience_exhibit') }}
    qualify year = max(year) over (partition by filing, scenario, segment, coverage)

)

select
    filing,
    scenario,
    segment,
    coverage,
    standards.territory_credibility_standard,
    units.unit_places,
    rates.territory,
    rates.written_exposure,
    rates.base_premium,
    rates.average_differential,
    {{ onlevel.product(['rates.base_premium', 'rates.average_differential'], onlevel.per_unit('units.unit_places')) }}
        as average_premium,
    own.loss_cost,
    own.adjusted_ultimate_count as claims,
    industry.adjusted_loss_cost as industry_loss_cost,
    industry.adjusted_ultimate_count as industry_claims,
    latest_industry.adjusted_loss_cost as latest_industry_loss_cost
from rates
inner join {{ ref('onlevel', 'int_scenarios') }} using (filing)
inner join {{ ref('onlevel', 'int_unit_places') }} as units using (filing, segment, coverage)
left join standards using (filing, scenario, segment, coverage)
left join own using (filing, scenario, segment, coverage, territory)
left join industry using (filing, scenario, segment, coverage, territory)
left join latest_industry using (filing, scenario, segment, coverage, territory)
