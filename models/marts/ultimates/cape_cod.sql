-- Expected loss ratios from the experience itself: trended losses over the on-level premium that they
-- have used up. A coverage without premium uses up exposure, and has pure premiums in their place.
-- One row for each coverage and year, and the total, which has the prior.
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set measures = {'reported': 'loss_development_factor', 'paid': 'paid_development_factor'} %}
{% set step = onlevel.step %}
with

operands as (

    select
        *,
        rounding = 'six_places' as carries_six,
        {{ onlevel.is_blended() }} as is_blended,
        case
            when indication_method = 'pure_premium' and coalesce(max(earned_premium) over (
                partition by {{ coverage }}
            ), 0) = 0 then earned_exposure
        end as exposure,
        {{ onlevel.product(['projection_factor', 'product_adjustment_factor'], 6) }} as loss_trend_factor
    from {{ ref('onlevel', 'int_rate_level_operands') }}

),

on_levelled as (

    select
        *,
        case when exposure is not null then {{ onlevel.projected_exposure(coverage) }} end as trended_exposure,
        {{ onlevel.product(['earned_premium', 'on_level_factor', 'premium_adjustment_factor'], step(0)) }}
            as on_level_earned_premium
    from operands

),

trended as (

    select
        *,
        {% for measure in measures %}
            {{ onlevel.product(['loss_trend_factor', measure ~ '_loss'], step(0)) }} as trended_{{ measure }}_loss,
        {% endfor %}
        {{ onlevel.product(['on_level_earned_premium', 'premium_trend_factor'], step(0)) }} as projected_premium
    from on_levelled

),

used_up as (

    select
        *,
        {% for measure, factor in measures.items() %}
            {{ onlevel.used_up_premium('projected_premium', factor, step(0)) }} as {{ measure }}_used_premium,
            {{ onlevel.used_up_premium('coalesce(trended_exposure, exposure)', factor, 6) }}
                as {{ measure }}_used_exposure,
        {% endfor %}
        {{ onlevel.ratio('projected_premium', onlevel.product(['loss_trend_factor', 'earned_premium']), 6) }}
            as restating_factor
    from trended

),

years as (

    select
        *,
        {% for measure in measures %}
            {{ onlevel.ratio('trended_' ~ measure ~ '_loss', measure ~ '_used_premium', 6) }}
                as {{ measure }}_year_ratio,
            coalesce(cape_cod_year_excluded, 0) = 0
            and trended_{{ measure }}_loss is not null
            and coalesce({{ measure }}_used_premium, {{ measure }}_used_exposure) is not null
                as is_{{ measure }}_counted,
        {% endfor %}
        coalesce(mean_year_excluded, 0) = 0 as is_in_mean
    from used_up

),

with_totals as (

    select
        {{ coverage }},
        is_blended,
        prior_method,
        unit_places,
        year,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total,
        {{ onlevel.untotalled([
            'loss_trend_factor', 'restating_factor', 'cape_cod_year_excluded', 'mean_year_excluded',
            'is_reported_counted', 'is_paid_counted',
        ]) }},
        {% for measure in measures %}
            {% for name in ['trended_' ~ measure ~ '_loss', measure ~ '_used_premium', measure ~ '_used_exposure'] %}
                case
                    when grouping(year) = 0 then sum({{ name }})
                    else sum(case when years.is_{{ measure }}_counted then {{ name }} end)
                end as {{ name }},
            {% endfor %}
        {% endfor %}
        case when grouping(year) = 1 then {{ onlevel.ratio(
            'sum(case when is_in_mean then coalesce(reported_year_ratio, 0) + coalesce(paid_year_ratio, 0) end)',
            'count(case when is_in_mean then reported_year_ratio end)
            + count(case when is_in_mean then paid_year_ratio end)', 6
        ) }} end as mean_ratio,
        sum(exposure) as earned_exposure,
        sum(trended_exposure) as projected_exposure,
        sum(projected_premium) as projected_premium
    from years
    group by {{ coverage }}, is_blended, prior_method, unit_places, rollup(year)

),

ratios as (

    select
        *,
        {% for measure in measures %}
            {{ onlevel.ratio('trended_' ~ measure ~ '_loss', measure ~ '_used_exposure', onlevel.per_unit()) }}
                as {{ measure }}_pure_premium,
            {{ onlevel.ratio('trended_' ~ measure ~ '_loss', measure ~ '_used_premium', 6) }}
                as {{ measure }}_ratio{% if not loop.last %},{% endif %}
        {% endfor %}
    from with_totals

),

priors as (

    select
        *,
        case
            when not is_total then null
            when prior_method = 'reported_cape_cod' then reported_ratio
            when prior_method = 'paid_cape_cod' then paid_ratio
            when prior_method = 'mean_ratio' then mean_ratio
        end as prior_loss_ratio,
        case
            when not is_total then null
            when prior_method = 'reported_cape_cod' then reported_pure_premium
            when prior_method = 'paid_cape_cod' then paid_pure_premium
        end as prior_pure_premium
    from ratios

)

select {{ onlevel.described_columns('cape_cod') }}
from priors
