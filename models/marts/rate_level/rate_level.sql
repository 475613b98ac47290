-- The indication, by loss ratio or pure premium. One row for each coverage and year, and its total.
-- int_trial_results runs this same text on changed operands, for the attribution and the sensitivity.
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set step = onlevel.step %}
with

blended as (

    select
        {{ coverage }},
        year,
        ultimate_loss as selected_ultimate
    from {{ ref('onlevel', 'ultimate_selection') }}
    where is_blended

),

operands as (

    select
        *,
        rounding = 'six_places' as carries_six,
        {{ onlevel.is_blended() }} as is_blended,
        indication_method = 'pure_premium' as is_pure_premium
    from {{ ref('onlevel', 'int_rate_level_operands') }}
    left join blended using ({{ coverage }}, year)

),

developed as (

    select
        *,
        {{ onlevel.product(['earned_premium', 'on_level_factor', 'premium_adjustment_factor'], step(0)) }}
            as on_level_earned_premium,
        case when not is_blended then {{ onlevel.unreported_loss(
            'earned_premium', 'expected_loss_ratio', 'loss_development_factor', step(0)
        ) }} end as unreported_loss,
        coalesce({{ onlevel.product(['reported_count', 'count_development_factor'], step(0)) }}, 0) as ultimate_count
    from operands

),

ultimates as (

    select
        *,
        case
            when is_blended then {{ onlevel.product(['selected_ultimate', 'product_adjustment_factor'], step(0)) }}
            when expected_loss_ratio is null then {{ onlevel.product(
                ['reported_loss', 'loss_development_factor', 'product_adjustment_factor'], step(0)
            ) }}
            else {{ onlevel.product(['reported_loss + unreported_loss', 'product_adjustment_factor'], step(0)) }}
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
        {{ onlevel.product(['on_level_earned_premium', 'premium_trend_factor'], step(0)) }} as projected_premium,
        {{ onlevel.product(['loaded_loss', 'projection_factor'], step(0)) }} as projected_loss
    from loaded

),

years as (

    select
        *,
        {{ onlevel.ratio('projected_loss', 'greatest(projected_premium, 0)', step(4)) }} as year_loss_ratio,
        {{ onlevel.ratio('projected_loss', 'earned_exposure', 2) }} as year_pure_premium
    from projected

),

with_totals as (

    select
        {{ coverage }},
        carries_six,
        is_pure_premium,
        year,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total,
        {{ onlevel.untotalled(onlevel.rate_level_factors()) }},
        {{ onlevel.totalled([
            'earned_premium', 'on_level_earned_premium', 'projected_premium', 'reported_loss', 'unreported_loss',
            'selected_ultimate', 'ultimate_loss', 'projected_loss', 'reported_count', 'ultimate_count',
        ]) }},
        sum(earned_exposure) as exposure,
        {% for name in onlevel.rate_level_assumptions() if name != 'credibility_claims' %}
            max({{ name }}) as {{ name }},
        {% endfor %}
        -- A year without losses leaves no total that could pass for a whole one.
        count(years.projected_loss) = count(*) as is_whole,
        grouping(year) = 1 and count(years.year_weight) > 0 as is_weighted,
        {{ onlevel.weighted_mean('years.year_loss_ratio', 'years.year_weight', step(4)) }} as weighted_loss_ratio,
        {{ onlevel.weighted_mean('years.year_pure_premium', 'years.year_weight', 2) }} as mean_pure_premium,
        case when grouping(year) = 1 then coalesce(
            max(credibility_claims),
            cast(case
                when count(years.year_weight) = 0 then sum(years.ultimate_count)
                else sum(case when years.year_weight > 0 then years.ultimate_count else 0 end)
            end as decimal(24, 6))
        ) end as credibility_claims
    from years
    group by {{ coverage }}, carries_six, is_pure_premium, rollup(year)

),

experience as (

    select
        *,
        case
            when is_weighted then weighted_loss_ratio
            else {{ onlevel.ratio('projected_loss', 'greatest(projected_premium, 0)', step(4)) }}
        end as projected_loss_ratio,
        case
            when not is_pure_premium then null
            when is_weighted then mean_pure_premium
            else {{ onlevel.ratio('projected_loss', 'exposure', 2) }}
        end as pure_premium,
        case
            when coalesce(fixed_expense_per_exposure, catastrophe_per_exposure, reinsurance_per_exposure) is not null
                then cast(
                    coalesce(fixed_expense_per_exposure, 0) + coalesce(reinsurance_per_exposure, 0)
                    + coalesce({{ onlevel.product(['catastrophe_per_exposure', 'loss_discount_factor'], 6) }}, 0)
                    as decimal(24, 6)
                )
        end as loads_per_exposure,
        cast({{ onlevel.available_share() }} as decimal(24, 12)) as available
    from with_totals

),

costs as (

    select
        *,
        case when is_pure_premium or loads_per_exposure is not null then exposure end as earned_exposure,
        case when is_pure_premium then {{ onlevel.ratio(
            'nullif(greatest(projected_premium, 0), 0)', 'exposure', 2
        ) }} end as average_premium,
        {{ onlevel.ratio(onlevel.product(['loads_per_exposure', 'exposure']), 'projected_premium', 6) }} as load_ratio,
        case
            when not is_total then null
            when (case when is_pure_premium then pure_premium else projected_loss_ratio end) is null then 0
            when selected_credibility is not null then selected_credibility
            when credibility_constant is not null
                then {{ onlevel.buhlmann_credibility('credibility_claims', 'credibility_constant', step(4)) }}
            else {{ onlevel.square_root_credibility('credibility_claims', 'full_credibility_standard', step(4)) }}
        end as credibility
    from experience

),

fixed_costs as (

    select
        *,
        coalesce(fixed_expense, 0) + coalesce(load_ratio, 0) as fixed_share,
        coalesce({{ onlevel.product(['average_premium', 'fixed_expense']) }}, 0) + coalesce(loads_per_exposure, 0)
            as fixed_amount,
        case when is_pure_premium then {{ onlevel.credibility_weighted(
            'credibility', 'pure_premium', 'case when credibility = 1 then 0 else complement_pure_premium end', 2
        ) }} end as weighted_pure_premium
    from costs

),

changes as (

    select
        *,
        case
            when not is_pure_premium then {{ onlevel.relative_change(
                onlevel.needed('projected_loss_ratio', 'loss_discount_factor', 'fixed_share'), 'available', step(3)
            ) }}
            when is_total then {{ onlevel.relative_change(
                onlevel.needed('pure_premium', 'loss_discount_factor', 'fixed_amount'),
                onlevel.product(['available', 'average_premium']), step(3)
            ) }}
        end as indicated_change,
        {{ onlevel.ratio('available - fixed_share', 'loss_discount_factor', step(4)) }} as permissible_loss_ratio,
        {{ onlevel.ratio(
            onlevel.needed('weighted_pure_premium', 'loss_discount_factor', 'fixed_amount'), 'available', 2
        ) }} as indicated_average_premium
    from fixed_costs

),

weighted as (

    select
        *,
        not is_pure_premium as is_loss_ratio,
        selected_ultimate is null as is_developed_here,
        case
            when not is_whole then null
            when is_pure_premium
                then {{ onlevel.relative_change('indicated_average_premium', 'average_premium', step(3)) }}
            else {{ onlevel.credibility_weighted(
                'credibility', 'indicated_change', 'case when credibility = 1 then 0 else complement end', step(3)
            ) }}
        end as credibility_weighted_change
    from changes

)

select {{ onlevel.described_columns('rate_level') }}
from weighted
