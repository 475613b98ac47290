-- The filing's own experience for each exposure, as points to fit. One row for each year that has
-- exposure. With a reform date the losses are not adjusted for it, since the fit measures that.
{% set names = [
    'on_level_factor', 'premium_adjustment_factor', 'loss_development_factor',
    'paid_development_factor', 'product_adjustment_factor', 'count_development_factor',
] %}
{% set step = onlevel.step %}
{% set per_unit = onlevel.per_unit() %}
with

levels as (

    select
        *,
        coalesce(selected.selected_value, indicated.indicated_value, selected.default_value) as value
    from {{ ref('onlevel', 'int_selected') }} as selected
    left join {{ ref('onlevel', 'int_indicated_levels') }} as indicated
        using (filing, scenario, segment, coverage, year, name)
    where selected.territory = '*'

),

factors as (

    select
        filing,
        scenario,
        segment,
        coverage,
        try_cast(year as int) as year,
        {{ onlevel.selected(names) }}
    from levels
    -- A derived factor that is out of range is reported later, and must not overflow here.
    where input = 'factors' and abs(value) < 1000
    group by all

),

developed as (

    select
        *,
        year as period,
        false as is_total,
        not is_indicated as is_premium_only,
        reform_date is null as is_product_adjusted,
        {{ onlevel.product(['earned_premium', 'on_level_factor', 'premium_adjustment_factor'], step(0)) }}
            as on_level_earned_premium,
        {{ onlevel.product([
            'coalesce(reported_loss, paid_loss)',
            'case when is_paid_only then paid_development_factor else loss_development_factor end',
            'case when reform_date is null then product_adjustment_factor else 1 end',
        ], step(0)) }} as ultimate_loss,
        {{ onlevel.product(['reported_count', 'count_development_factor'], step(0)) }} as ultimate_count
    from {{ ref('onlevel', 'int_periods') }}
    inner join factors using (filing, scenario, segment, coverage, year)
    where earned_exposure > 0

),

sized as (

    select
        *,
        {{ onlevel.places_for(
            'max(cast(ultimate_count as double) / earned_exposure) over (partition by filing, scenario, segment, coverage)', 6
        ) }} as frequency_places
    from developed

),

points as (

    select
        *,
        {{ onlevel.ratio('ultimate_count', 'earned_exposure', onlevel.per_unit('frequency_places')) }} as frequency,
        {{ onlevel.ratio('ultimate_loss', 'ultimate_count', 2) }} as severity,
        {{ onlevel.ratio('ultimate_loss', 'earned_exposure', per_unit) }} as loss_cost,
        {{ onlevel.ratio('on_level_earned_premium', 'earned_exposure', per_unit) }} as average_premium
    from sized

)

select {{ onlevel.described_columns() }}
from points
