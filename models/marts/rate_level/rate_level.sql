-- Loss ratio indication. One row for each coverage and year, and its total.
-- int_trial_results runs this same text on changed operands, for the attribution and the sensitivity.
{% set coverage = 'filing, scenario, segment, coverage' %}
with

developed as (

    select
        *,
        {{ onlevel.product(['earned_premium', 'on_level_factor', 'premium_adjustment_factor'], 0) }}
            as on_level_earned_premium,
        {{ onlevel.unreported_loss('earned_premium', 'expected_loss_ratio', 'loss_development_factor') }}
            as unreported_loss,
        coalesce({{ onlevel.product(['reported_count', 'count_development_factor'], 0) }}, 0) as ultimate_count
    from {{ ref('onlevel', 'int_rate_level_operands') }}

),

ultimates as (

    select
        *,
        case
            when expected_loss_ratio is null then {{ onlevel.product(
                ['reported_loss', 'loss_development_factor', 'product_adjustment_factor'], 0
            ) }}
            else {{ onlevel.product(['reported_loss + unreported_loss', 'product_adjustment_factor'], 0) }}
        end as ultimate_loss
    from developed

),

loaded as (

    select
        *,
        {{ onlevel.product(['ultimate_loss', 'excess_loss_factor', 'catastrophe_factor', 'ulae_factor']) }}
            as loaded_loss
    from ultimates

),

projected as (

    select
        *,
        {{ onlevel.product(['on_level_earned_premium', 'premium_trend_factor'], 0) }} as projected_premium,
        {{ onlevel.product(['loaded_loss', 'projection_factor'], 0) }} as projected_loss
    from loaded

),

years as (

    select
        *,
        {{ onlevel.ratio('projected_loss', 'greatest(projected_premium, 0)', 4) }} as year_loss_ratio
    from projected

),

with_totals as (

    select
        {{ coverage }},
        year,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total,
        {{ onlevel.untotalled(onlevel.rate_level_factors() + ['year_loss_ratio']) }},
        {{ onlevel.totalled([
            'earned_premium', 'on_level_earned_premium', 'projected_premium', 'reported_loss',
            'unreported_loss', 'ultimate_loss', 'projected_loss', 'reported_count', 'ultimate_count',
        ]) }},
        {% for name in onlevel.rate_level_assumptions() if name != 'credibility_claims' %}
            max({{ name }}) as {{ name }},
        {% endfor %}
        count(years.year_weight) > 0 as has_year_weights,
        {{ onlevel.weighted_mean('years.year_loss_ratio', 'years.year_weight', 4) }} as weighted_loss_ratio,
        case when grouping(year) = 1 then coalesce(
            max(credibility_claims),
            cast(case
                when count(years.year_weight) = 0 then sum(years.ultimate_count)
                else sum(case when years.year_weight > 0 then years.ultimate_count else 0 end)
            end as decimal(24, 6))
        ) end as credibility_claims
    from years
    group by {{ coverage }}, rollup(year)

),

loss_ratios as (

    select
        *,
        case
            when not is_total then year_loss_ratio
            when has_year_weights then weighted_loss_ratio
            else {{ onlevel.ratio('projected_loss', 'greatest(projected_premium, 0)', 4) }}
        end as projected_loss_ratio
    from with_totals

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
            when credibility_constant is not null
                then {{ onlevel.buhlmann_credibility('credibility_claims', 'credibility_constant') }}
            else {{ onlevel.square_root_credibility('credibility_claims', 'full_credibility_standard') }}
        end as credibility
    from loss_ratios

),

weighted as (

    select
        *,
        {{ onlevel.credibility_weighted('credibility', 'indicated_change', 'complement') }}
            as credibility_weighted_change
    from changes

)

select {{ onlevel.described_columns('rate_level') }}
from weighted
