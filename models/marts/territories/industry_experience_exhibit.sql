-- The industry's loss costs. One row for each territory and year, with totals on either and both.
-- The input has this exhibit's name, and dbt gives a name to one node, so the table takes an alias.
{{ config(alias='industry_experience') }}
{% set loss_factors = [
    'levy_removal_factor', 'product_adjustment_factor', 'industry_loss_development_factor'
] %}
{% set count_factors = [
    'count_levy_removal_factor', 'count_product_adjustment_factor', 'industry_count_development_factor'
] %}
{% set factors = loss_factors + ['industry_distribution_factor'] + count_factors %}
{% set step = onlevel.step %}
with

factors as (

    select
        filing,
        scenario,
        segment,
        coverage,
        territory,
        year,
        {{ onlevel.selected(factors) }}
    from {{ ref('onlevel', 'selections') }}
    group by all

),

netted as (

    select
        *,
        {{ onlevel.product(['ultimate_loss'] + loss_factors) }} as net_loss,
        {{ onlevel.product(['ultimate_count'] + count_factors, step(0)) }} as adjusted_ultimate_count
    from {{ ref('onlevel', 'stg_industry_experience') }}
    inner join factors using (filing, segment, coverage, territory, year)
    inner join {{ ref('onlevel', 'int_rounding') }} using (filing, scenario)

),

adjusted as (

    select
        *,
        {{ onlevel.product(['net_loss', 'industry_distribution_factor']) }} as adjusted_net_loss
    from netted

),

with_totals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        {{ onlevel.key_or_total('adjusted.territory') }} as territory,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(adjusted.territory) + grouping(year) > 0 as is_total,
        {{ onlevel.untotalled(factors, ['adjusted.territory', 'year']) }},
        {{ onlevel.totalled([
            'earned_exposure', 'ultimate_loss', 'net_loss', 'adjusted_net_loss', 'ultimate_count',
            'adjusted_ultimate_count',
        ]) }}
    from adjusted
    group by filing, scenario, segment, coverage, cube(adjusted.territory, year)

),

loss_costs as (

    select
        *,
        {{ onlevel.ratio('net_loss', 'earned_exposure', onlevel.per_unit()) }} as loss_cost,
        {{ onlevel.ratio('adjusted_net_loss', 'earned_exposure', onlevel.per_unit()) }} as adjusted_loss_cost
    from with_totals
    inner join {{ ref('onlevel', 'int_unit_places') }} using (filing, segment, coverage)

)

select {{ onlevel.described_columns() }}
from loss_costs
