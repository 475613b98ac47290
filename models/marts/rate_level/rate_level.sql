-- The indication, by loss ratio or pure premium. One row for each coverage and year, and its total.
--
-- Read it from the top, beside the printed page. Each step keeps the columns of the one before (*), and adds
-- its own. The comments use the page's symbols: LDF and PDF discount losses and premium, FE and VE are
-- the fixed and variable expenses, and PR is the profit provision.
--
-- product and ratio multiply and divide exactly. Their last argument is the places to round to, and
-- step(4) is four places, unless the filing carries six. per_unit is cents, or more places for a small unit of
-- exposure. coalesce takes the first figure that is given.
--
-- int_trial_results runs this same text on changed operands, for the attribution and the sensitivity.
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set step = onlevel.step %}
{% set per_unit = onlevel.per_unit() %}
with

-- Where several methods are weighted, the ultimates come from their own exhibit.
selected_ultimates as (

    select
        {{ coverage }},
        year,
        ultimate_loss as selected_ultimate
    from {{ ref('onlevel', 'ultimate_selection') }}
    where is_blended

),

-- Each year's premium, losses and claims, with the factors and assumptions that apply.
operands as (

    select
        *,
        rounding = 'six_places' as carries_six,
        {{ onlevel.is_blended() }} as is_blended,
        indication_method = 'pure_premium' as is_pure_premium
    from {{ ref('onlevel', 'int_rate_level_operands') }}
    left join selected_ultimates using ({{ coverage }}, year)

),

-- On-level earned premium = earned premium x on-level factor x premium adjustment
-- Unreported loss = earned premium x expected loss ratio x (1 - 1 / loss development)
-- Ultimate claims = reported claims x count development
on_levelled as (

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

-- Ultimate loss = the selected, chain ladder or Bornhuetter-Ferguson ultimate x product adjustment
ultimate_losses as (

    select
        *,
        case
            when is_blended then {{ onlevel.product(['selected_ultimate', 'product_adjustment_factor'], step(0)) }}
            when expected_loss_ratio is null then {{ onlevel.product(
                ['reported_loss', 'loss_development_factor', 'product_adjustment_factor'], step(0)
            ) }}
            else {{ onlevel.product(['reported_loss + unreported_loss', 'product_adjustment_factor'], step(0)) }}
        end as ultimate_loss
    from on_levelled

),

-- Loaded loss = ultimate loss x XS x CAT x ULAE, which is neither rounded nor printed
loaded_losses as (

    select
        *,
        {{ onlevel.product(['ultimate_loss', 'excess_loss_factor', 'catastrophe_factor', 'ulae_factor']) }}
            as loaded_loss
    from ultimate_losses

),

-- Projected premium = on-level earned premium x premium trend
-- Projected exposure = earned exposure x exposure trend, where the exposure inflates
-- Projected loss = loaded loss x projection factor
projections as (

    select
        *,
        {{ onlevel.product(['on_level_earned_premium', 'premium_trend_factor'], step(0)) }} as projected_premium,
        {{ onlevel.projected_exposure(coverage) }} as trended_exposure,
        {{ onlevel.product(['loaded_loss', 'projection_factor'], step(0)) }} as projected_loss
    from loaded_losses

),

-- Each year's own loss ratio and pure premium, for a total that weights the years.
years as (

    select
        *,
        {{ onlevel.ratio('projected_loss', 'greatest(projected_premium, 0)', step(4)) }} as year_loss_ratio,
        {{ onlevel.ratio('projected_loss', 'coalesce(trended_exposure, earned_exposure)', per_unit) }}
            as year_pure_premium
    from projections

),

-- The Total row joins the years. It adds up the amounts, repeats the assumptions, and has no factors.
with_total as (

    select
        {{ coverage }},
        carries_six,
        unit_places,
        is_pure_premium,
        year,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total,
        {{ onlevel.untotalled(onlevel.rate_level_factors()) }},
        {{ onlevel.totalled([
            'earned_premium', 'on_level_earned_premium', 'projected_premium', 'reported_loss', 'unreported_loss',
            'selected_ultimate', 'ultimate_loss', 'projected_loss', 'reported_count', 'ultimate_count',
        ]) }},
        sum(earned_exposure) as given_exposure,
        sum(trended_exposure) as trended_exposure,
        sum(coalesce(years.trended_exposure, years.earned_exposure)) as exposure,
        {% for name in onlevel.rate_level_assumptions() if name != 'credibility_claims' %}
            max({{ name }}) as {{ name }},
        {% endfor %}
        count(years.projected_loss) = count(*) as has_every_loss,
        grouping(year) = 1 and count(years.year_weight) > 0 as weights_the_years,
        {{ onlevel.weighted_mean('years.year_loss_ratio', 'years.year_weight', step(4)) }} as mean_loss_ratio,
        {{ onlevel.weighted_mean('years.year_pure_premium', 'years.year_weight', per_unit) }} as mean_pure_premium,
        -- Claims for credibility: as selected, or else the ultimate claims of the years that count.
        case when grouping(year) = 1 then coalesce(
            max(credibility_claims),
            cast(case
                when count(years.year_weight) = 0 then sum(years.ultimate_count)
                else sum(case when years.year_weight > 0 then years.ultimate_count else 0 end)
            end as decimal(24, 6))
        ) end as credibility_claims
    from years
    group by {{ coverage }}, carries_six, unit_places, is_pure_premium, rollup(year)

),

-- Projected loss ratio = projected loss / projected premium
-- Pure premium = projected loss / exposure, as projected or else as earned
-- Average premium = projected premium / exposure
loss_ratios as (

    select
        *,
        case
            when weights_the_years then mean_loss_ratio
            else {{ onlevel.ratio('projected_loss', 'greatest(projected_premium, 0)', step(4)) }}
        end as projected_loss_ratio,
        case
            when not is_pure_premium then null
            when weights_the_years then mean_pure_premium
            else {{ onlevel.ratio('projected_loss', 'exposure', per_unit) }}
        end as pure_premium,
        case
            when is_pure_premium and projected_premium > 0
                then {{ onlevel.ratio('projected_premium', 'exposure', per_unit) }}
        end as average_premium
    from with_total

),

-- Available share = PDF - VE - PR - LAE: what each dollar of premium leaves for losses and fixed costs.
--     A selected permissible loss ratio makes it PLR x LDF + FE - LAE.
-- All loads per exposure (LX) = fixed expense + reinsurance + catastrophes x LDF
provisions as (

    select
        *,
        cast({{ onlevel.available_share() }} as decimal(24, 12)) as available_share,
        case
            when coalesce(fixed_expense_per_exposure, catastrophe_per_exposure, reinsurance_per_exposure) is not null
                then cast(
                    coalesce(fixed_expense_per_exposure, 0) + coalesce(reinsurance_per_exposure, 0)
                    + coalesce({{ onlevel.product(['catastrophe_per_exposure', 'loss_discount_factor']) }}, 0)
                    as decimal(30, 12)
                )
        end as loads_per_exposure
    from loss_ratios

),

-- Fixed share = FE + LX x exposure / projected premium: the fixed costs as a share of premium
-- Fixed amount = FE x average premium + LX: the same in money, for each exposure
{% set all_loads = onlevel.product(['loads_per_exposure', 'exposure']) %}
fixed_costs as (

    select
        *,
        coalesce(fixed_expense, 0) + coalesce({{ onlevel.ratio(all_loads, 'projected_premium', 6) }}, 0) as fixed_share,
        coalesce({{ onlevel.product(['average_premium', 'fixed_expense']) }}, 0) + coalesce(loads_per_exposure, 0)
            as fixed_amount
    from provisions

),

-- Rate level change = (projected loss ratio x LDF + fixed share) / available share - 1
--     By pure premium: (pure premium x LDF + fixed amount) / (available share x average premium) - 1
-- Permissible loss ratio = (available share - fixed share) / LDF
rate_level_changes as (

    select
        *,
        case
            when not is_pure_premium then {{ onlevel.rate_change(
                'projected_loss_ratio', 'loss_discount_factor', 'fixed_share',
                available='available_share', places=step(3)
            ) }}
            when is_total then {{ onlevel.rate_change(
                'pure_premium', 'loss_discount_factor', 'fixed_amount',
                available=onlevel.product(['average_premium', 'round(available_share, 6)']), places=step(3)
            ) }}
        end as indicated_change,
        {{ onlevel.permissible_loss_ratio(
            'loss_discount_factor', 'fixed_share', available='available_share', places=step(4)
        ) }} as permissible_loss_ratio
    from fixed_costs

),

-- Credibility (Z) = as selected, or claims / (claims + K), or the square root of claims / FCS, up to 1
credibilities as (

    select
        *,
        case
            when not is_total then null
            when (case when is_pure_premium then pure_premium else projected_loss_ratio end) is null then 0
            when selected_credibility is not null then selected_credibility
            when credibility_constant is not null
                then {{ onlevel.buhlmann_credibility('credibility_claims', 'credibility_constant', step(4)) }}
            else {{ onlevel.square_root_credibility('credibility_claims', 'full_credibility_standard', step(4)) }}
        end as credibility
    from rate_level_changes

),

-- Credibility-weighted pure premium = Z x pure premium + (1 - Z) x its complement, which a Z of 1 can do without
weighted_pure_premiums as (

    select
        *,
        case when is_pure_premium then {{ onlevel.credibility_weighted(
            'credibility', 'pure_premium', 'case when credibility = 1 then 0 else complement_pure_premium end', per_unit
        ) }} end as weighted_pure_premium
    from credibilities

),

-- Indicated average premium = (credibility-weighted pure premium x LDF + fixed amount) / available share
indicated_premiums as (

    select
        *,
        {{ onlevel.indicated_rate(
            'weighted_pure_premium', 'loss_discount_factor', 'fixed_amount', 'available_share', per_unit
        ) }} as indicated_average_premium
    from weighted_pure_premiums

),

-- Credibility-weighted change = Z x rate level change + (1 - Z) x the complement
--     By pure premium: indicated average premium / average premium - 1
weighted_changes as (

    select
        *,
        case
            -- A year without losses leaves no total that could pass for a whole one.
            when not has_every_loss then null
            when is_pure_premium
                then {{ onlevel.relative_change('indicated_average_premium', 'average_premium', step(3)) }}
            else {{ onlevel.credibility_weighted(
                'credibility', 'indicated_change', 'case when credibility = 1 then 0 else complement end', step(3)
            ) }}
        end as credibility_weighted_change,
        -- These three decide which columns the page shows.
        not is_pure_premium as is_loss_ratio,
        selected_ultimate is null as is_developed_here,
        case when is_pure_premium or loads_per_exposure is not null then given_exposure end as earned_exposure,
        case when is_pure_premium or loads_per_exposure is not null then trended_exposure end as projected_exposure
    from indicated_premiums

)

-- The columns that rate_level.yml lists.
select {{ onlevel.described_columns('rate_level') }}
from weighted_changes
