-- How far each territory's rate should move against the rest. One row for each, and the total.
{% set averaged = ['average_premium', 'loss_cost', 'industry_loss_cost', 'latest_industry_loss_cost'] %}
{% set step = onlevel.step %}
with

territories as (

    select * from {{ ref('onlevel', 'int_territory_loss_costs') }}

),

with_totals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        territory_credibility_standard,
        unit_places,
        {{ onlevel.key_or_total('territories.territory') }} as territory,
        grouping(territories.territory) = 1 as is_total,
        {{ onlevel.untotalled(
            ['base_premium', 'average_differential', 'claims', 'industry_claims'], ['territories.territory']
        ) }},
        {% for name in averaged %}
            case
                when grouping(territories.territory) = 0 then max({{ name }})
                else {{ onlevel.weighted_mean(name, 'territories.written_exposure', onlevel.per_unit()) }}
            end as {{ name }},
        {% endfor %}
        sum(written_exposure) as written_exposure
    from territories
    group by
        filing, scenario, segment, coverage, territory_credibility_standard, unit_places,
        rollup(territories.territory)

),

relativities as (

    select
        *,
        {{ onlevel.relativity('average_premium', step(4)) }} as premium_relativity,
        {{ onlevel.relativity('loss_cost', step(4)) }} as loss_cost_relativity,
        {{ onlevel.relativity('industry_loss_cost', step(4)) }} as industry_relativity
    from with_totals
    inner join {{ ref('onlevel', 'int_rounding') }} using (filing, scenario)

),

credibilities as (

    select
        *,
        case
            when is_total then null
            when loss_cost_relativity is null then 0
            else {{ onlevel.square_root_credibility('claims', 'territory_credibility_standard', step(4)) }}
        end as credibility,
        case
            when is_total then null
            when industry_relativity is null then 0
            else {{ onlevel.square_root_credibility('industry_claims', 'territory_credibility_standard', step(4)) }}
        end as industry_credibility
    from relativities

),

blended as (

    select
        *,
        {{ onlevel.three_way_blend(
            'credibility', 'loss_cost_relativity', 'industry_credibility', 'industry_relativity',
            'premium_relativity'
        ) }} as blended_relativity
    from credibilities

),

balances as (

    select
        filing,
        scenario,
        segment,
        coverage,
        sum(written_exposure) as all_exposure,
        sum({{ onlevel.product(['blended_relativity', 'written_exposure']) }}) as blended_exposure
    from blended
    where not is_total
    group by all

),

combined as (

    select
        *,
        case
            when is_total then 1
            else {{ onlevel.ratio(
                onlevel.product(['blended_relativity', 'all_exposure']), 'blended_exposure', step(4)
            ) }}
        end as combined_relativity,
        case
            when is_total then {{ onlevel.ratio('blended_exposure', 'all_exposure', 10) }}
        end as mean_blend
    from blended
    inner join balances using (filing, scenario, segment, coverage)

),

deviations as (

    select
        *,
        {{ onlevel.relative_change('combined_relativity', 'premium_relativity', step(4)) }}
            as indicated_deviation
    from combined

)

select {{ onlevel.described_columns() }}
from deviations
