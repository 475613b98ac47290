-- The return on surplus that the profit provision earns, the provision that a target needs, and the
-- loss cost multiplier. One row for each coverage that asks for any. Ratios are of earned premium.
{% set step = onlevel.step %}
with

taxed as (

    select
        *,
        {{ onlevel.product([
            'coalesce(realized_gains + unrealized_gains, realized_gains, unrealized_gains)', '1 - tax_rate'
        ]) }} as gains_after_tax,
        coalesce({{ onlevel.product(['unearned_tax_share', 'tax_rate']) }}, 0) as unearned_tax
    from {{ ref('onlevel', 'int_profit_operands') }}
    inner join {{ ref('onlevel', 'int_rounding') }} using (filing, scenario)

),

statements as (

    select
        *,
        false as is_total,
        {{ onlevel.ratio('investment_income', 'invested_assets', 6) }} as income_yield,
        {{ onlevel.ratio('gains_after_tax', 'coalesce(assets_for_gains, invested_assets)', 6) }} as gains_yield,
        {{ onlevel.product(['1 - prepaid_expense - unearned_tax', 'unearned_premium'], 2) }} as investable_unearned,
        {{ onlevel.ratio('unpaid_loss', 'incurred_loss', 6) }} as reserve_ratio,
        coalesce(selected_premium_to_surplus, {{ onlevel.ratio('net_written_premium', 'surplus', 6) }})
            as premium_to_surplus,
        1 - coalesce(fixed_expense, 0) - variable_expense as after_expenses
    from taxed

),

yields as (

    select
        *,
        coalesce(selected_investment_yield, income_yield + coalesce(gains_yield, 0)) as investment_yield,
        {{ onlevel.ratio('investable_unearned - coalesce(delayed_remission, 0)', 'earned_premium', 6) }}
            as premium_funds_ratio
    from statements

),

unprofitable as (

    select
        *,
        coalesce(
            selected_policyholder_funds_ratio,
            premium_funds_ratio + {{ onlevel.product(['reserve_ratio', 'after_expenses'], 6) }}
        ) as funds_at_no_profit,
        case when selected_policyholder_funds_ratio is null then reserve_ratio else 0 end as funds_per_point
    from yields

),

targets as (

    select
        *,
        {{ onlevel.provision_for_return(
            'target_return', 'premium_to_surplus', 'investment_yield', 'tax_rate',
            'funds_at_no_profit', 'funds_per_point', step(4)
        ) }} as indicated_profit_provision
    from unprofitable

),

provisions as (

    select
        *,
        coalesce(selected_profit_provision, indicated_profit_provision) as profit_provision,
        after_expenses - coalesce(selected_profit_provision, indicated_profit_provision) as expected_loss_ratio
    from targets

),

funds as (

    select
        *,
        {{ onlevel.product([onlevel.product(['reserve_ratio', 'expected_loss_ratio']), 'earned_premium'], 2) }}
            as loss_reserves,
        {{ onlevel.ratio('coalesce(loss_cost_modification, 1)', 'expected_loss_ratio', step(4)) }}
            as loss_cost_multiplier
    from provisions

),

funded as (

    select
        *,
        investable_unearned - coalesce(delayed_remission, 0) + loss_reserves as policyholder_funds,
        coalesce(selected_policyholder_funds_ratio, {{ onlevel.ratio(
            'investable_unearned - coalesce(delayed_remission, 0) + loss_reserves', 'earned_premium', 6
        ) }}) as policyholder_funds_ratio,
        {{ onlevel.ratio('loss_cost_multiplier', '1 + risk_load', step(4)) }} as multiplier_after_risk_load
    from funds

),

operations as (

    select
        *,
        {{ onlevel.operating_return('profit_provision', 'tax_rate', 'policyholder_funds_ratio', 'investment_yield') }}
            as operating_return
    from funded

),

earnings as (

    select
        *,
        {{ onlevel.return_on_surplus('operating_return', 'premium_to_surplus', 'investment_yield') }}
            as return_on_surplus
    from operations

)

select {{ onlevel.described_columns() }}
from earnings
