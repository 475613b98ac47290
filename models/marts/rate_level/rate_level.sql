-- Loss ratio indication. One row for each coverage and year, and its total.
{% set factors = [
    'on_level_factor', 'premium_adjustment_factor', 'loss_development_factor',
    'product_adjustment_factor', 'projection_factor', 'count_development_factor',
] %}
with

selections as (

    select * from {{ ref('onlevel', 'selections') }}
    where territory is null

),

factors as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        {{ onlevel.selected(factors) }}
    from selections
    group by all

),

assumptions as (

    select
        filing,
        scenario,
        segment,
        coverage,
        {{ onlevel.selected([
            'loss_discount_factor', 'premium_discount_factor', 'fixed_expense', 'variable_expense',
            'profit_provision', 'full_credibility_standard', 'complement_trend',
        ]) }}
    from selections
    group by all

),

developed as (

    select
        *,
        {{ onlevel.product(['earned_premium', 'on_level_factor', 'premium_adjustment_factor'], 0) }}
            as on_level_earned_premium,
        {{ onlevel.product(['reported_loss', 'loss_development_factor', 'product_adjustment_factor'], 0) }}
            as ultimate_loss,
        {{ onlevel.product(['reported_count', 'count_development_factor'], 0) }} as ultimate_count
    from {{ ref('onlevel', 'int_experience') }}
    inner join factors using (filing, segment, coverage, year)

),

projected as (

    select
        *,
        {{ onlevel.product(['ultimate_loss', 'projection_factor'], 0) }} as projected_loss
    from developed

),

with_totals as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total,
        {{ onlevel.untotalled(factors) }},
        {{ onlevel.totalled([
            'earned_premium', 'on_level_earned_premium', 'reported_loss', 'ultimate_loss',
            'projected_loss', 'reported_count', 'ultimate_count',
        ]) }}
    from projected
    group by filing, scenario, segment, coverage, rollup(year)

),

loss_ratios as (

    select
        *,
        {{ onlevel.ratio('projected_loss', 'greatest(on_level_earned_premium, 0)', 4) }}
            as projected_loss_ratio
    from with_totals
    inner join assumptions using (filing, scenario, segment, coverage)

),

changes as (

    select
        *,
        {{ onlevel.rate_change(
            'projected_loss_ratio', 'loss_discount_factor', 'fixed_expense',
            'premium_discount_factor', 'variable_expense', 'profit_provision'
        ) }} as indicated_change,
        {{ onlevel.permissible_loss_ratio(
            'loss_discount_factor', 'fixed_expense',
            'premium_discount_factor', 'variable_expense', 'profit_provision'
        ) }} as permissible_loss_ratio,
        case
            when not is_total then null
            when projected_loss_ratio is null then 0
            else {{ onlevel.square_root_credibility('ultimate_count', 'full_credibility_standard') }}
        end as credibility
    from loss_ratios

),

weighted as (

    select
        *,
        {{ onlevel.credibility_weighted('credibility', 'indicated_change', 'complement_trend') }}
            as credibility_weighted_change
    from changes

)

select {{ onlevel.described_columns() }}
from weighted
