-- The overall change of a segment. One row for each coverage, and its total.
{% set factors = ['written_on_level_factor', 'commission_removal_factor', 'written_adjustment_factor'] %}
{% set step = onlevel.step %}
with

factors as (

    select
        filing,
        scenario,
        segment,
        coverage,
        year,
        {{ onlevel.selected(factors) }}
    from {{ ref('onlevel', 'selections') }}
    where territory is null
    group by all

),

latest_years as (

    select
        factors.*,
        experience.is_weighted_by_written,
        case
            when experience.is_weighted_by_written then experience.written_premium
        end as written_premium,
        case
            when not experience.is_weighted_by_written then rate_level.on_level_earned_premium
        end as on_level_earned_premium,
        indications.credibility_weighted_change as coverage_change
    from {{ ref('onlevel', 'int_experience') }} as experience
    inner join factors using (filing, segment, coverage, year)
    inner join {{ ref('onlevel', 'rate_level') }} as rate_level
        using (filing, scenario, segment, coverage, year)
    inner join {{ ref('onlevel', 'indications') }} as indications
        using (filing, scenario, segment, coverage)
    where experience.is_latest

),

on_levelled as (

    select
        *,
        {{ onlevel.product(['written_premium'] + factors, step(0)) }} as on_level_written_premium
    from latest_years
    inner join {{ ref('onlevel', 'int_rounding') }} using (filing, scenario)

),

weights as (

    select
        *,
        case
            when coalesce(on_level_written_premium, on_level_earned_premium) < 0 then 0
            else coalesce(on_level_written_premium, on_level_earned_premium)
        end as weight,
        case
            when is_weighted_by_written then 'on_level_written_premium' else 'on_level_earned_premium'
        end as weight_basis
    from on_levelled

),

with_totals as (

    select
        filing,
        scenario,
        segment,
        weight_basis,
        {{ onlevel.key_or_total('weights.coverage') }} as coverage,
        grouping(weights.coverage) = 1 as is_total,
        {{ onlevel.untotalled(['year'] + factors, ['weights.coverage']) }},
        {{ onlevel.totalled([
            'written_premium', 'on_level_written_premium', 'on_level_earned_premium', 'weight'
        ]) }},
        case
            when grouping(weights.coverage) = 0 then max(coverage_change)
            else {{ onlevel.weighted_mean('coverage_change', 'weights.weight', step(3)) }}
        end as credibility_weighted_change
    from weights
    group by filing, scenario, segment, carries_six, weight_basis, rollup(weights.coverage)

)

select {{ onlevel.described_columns() }}
from with_totals
-- A mean of the coverages that could be built is not the segment's change.
anti join {{ onlevel.left_out() }} as left_out
    on with_totals.is_total and with_totals.filing = left_out.filing and with_totals.segment = left_out.segment
