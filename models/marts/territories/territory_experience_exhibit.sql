-- The insurer's loss costs. One row for each territory and year, with totals on either and both.
-- The input has this exhibit's name, and dbt gives a name to one node, so the table takes an alias.
{{ config(alias='territory_experience') }}
{% set loss_factors = [
    'loss_development_factor', 'product_adjustment_factor', 'loss_development_adjustment_factor'
] %}
{% set count_adjustments = ['count_product_adjustment_factor', 'count_development_adjustment_factor'] %}
{% set factors = loss_factors + ['count_development_factor'] + count_adjustments %}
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

excess as (

    select
        book_id,
        claim_cap,
        year,
        sum(excess_reported_loss) as excess_loss
    from {{ ref('onlevel', 'int_claim_excess') }}
    group by all

),

experience as (

    select
        filing,
        scenario,
        segment,
        coverage,
        territory,
        year,
        earned_exposure,
        reported_loss - coalesce(excess_loss, 0) as reported_loss,
        reported_count
    from {{ ref('onlevel', 'int_territory_years') }}
    inner join {{ ref('onlevel', 'int_scenarios') }} using (filing)
    left join {{ ref('onlevel', 'int_choices') }} using (filing, scenario, segment, coverage)
    left join excess using (book_id, claim_cap, year)

),

developed as (

    select
        *,
        {{ onlevel.product(['reported_loss'] + loss_factors, step(0)) }} as ultimate_loss,
        {{ onlevel.product(['reported_count', 'count_development_factor'], step(0)) }} as ultimate_count
    from experience
    inner join factors using (filing, scenario, segment, coverage, territory, year)
    inner join {{ ref('onlevel', 'int_rounding') }} using (filing, scenario)

),

adjusted as (

    select
        *,
        {{ onlevel.product(['ultimate_count'] + count_adjustments, step(0)) }} as adjusted_ultimate_count
    from developed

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
            'earned_exposure', 'reported_loss', 'ultimate_loss', 'reported_count', 'ultimate_count',
            'adjusted_ultimate_count',
        ]) }}
    from adjusted
    group by filing, scenario, segment, coverage, cube(adjusted.territory, year)

),

loss_costs as (

    select
        *,
        {{ onlevel.ratio('ultimate_loss', 'earned_exposure', onlevel.per_unit()) }} as loss_cost
    from with_totals
    inner join {{ ref('onlevel', 'int_unit_places') }} using (filing, segment, coverage)

)

select {{ onlevel.described_columns() }}
from loss_costs
