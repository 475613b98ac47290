-- Why two indications differ. One row for each comparison, coverage and driver. The segment's overall
-- change takes the same steps, a coverage at a time, after a first step to the later side's weights.
{% set in_order = 'partition by comparison, segment order by step, coverage' %}
with

weights as (

    select
        filing,
        scenario,
        segment,
        coverage,
        weight
    from {{ ref('onlevel', 'overall_rate_level') }}

),

overall_changes as (

    select
        filing,
        scenario,
        segment,
        max(credibility_weighted_change) filter (where is_total) as overall_change,
        sum(weight) filter (where not is_total and credibility_weighted_change is not null) as all_weight,
        sum({{ onlevel.product(['weight', 'credibility_weighted_change']) }}) filter (where not is_total)
            as premium_change
    from {{ ref('onlevel', 'overall_rate_level') }}
    group by filing, scenario, segment

),

earlier_changes as (

    select
        filing as from_filing,
        scenario as from_scenario,
        lower(segment) as folded_segment,
        overall_change as from_overall_change
    from overall_changes

),

roundings as (

    select
        comparison,
        min(rounding = 'six_places') as later_carries_six,
        min(earlier_rounding = 'six_places') as earlier_carries_six
    from {{ ref('onlevel', 'int_compared_years') }}
    group by comparison

),

weighted as (

    select
        *,
        case when driver = 'method' then later_carries_six else earlier_carries_six end as carries_six,
        cast({{ onlevel.product(['coalesce(weight, 0)', 'effect']) }} as decimal(26, 8)) as premium_effect
    from {{ ref('onlevel', 'int_coverage_effects') }}
    inner join roundings using (comparison)
    left join {{ ref('onlevel', 'int_part_effects') }} using (comparison, segment, coverage, step)
    left join weights using (filing, scenario, segment, coverage)
    left join overall_changes using (filing, scenario, segment)
    left join earlier_changes using (from_filing, from_scenario, folded_segment)

),

-- The later side's change in premium, less the effects that are still to come.
running as (

    select
        *,
        cast(premium_change as decimal(30, 8))
        - (sum(premium_effect) over ({{ in_order }} rows between current row and unbounded following))
            as premium_change_before,
        row_number() over ({{ in_order }}) = 1 as is_first
    from weighted

),

-- Rounded as overall_rate_level is, so the last step arrives at its figure.
overall as (

    select
        *,
        {{ onlevel.ratio('premium_change_before', 'all_weight', onlevel.step(3)) }} as at_later_weights,
        {{ onlevel.ratio('premium_change_before + premium_effect', 'all_weight', onlevel.step(3)) }} as overall_after
    from running

),

overall_effects as (

    select
        *,
        concat_ws(' ', driver, 'from', from_filing, from_scenario) as row_key,
        false as is_total,
        case
            when overall_change + from_overall_change is not null
                then overall_after - coalesce(lag(overall_after) over ({{ in_order }}), at_later_weights)
        end as overall_effect,
        case
            when overall_change + from_overall_change is not null
                then case when is_first then at_later_weights - from_overall_change else 0 end
        end as mix_effect
    from overall

)

select {{ onlevel.described_columns() }}
from overall_effects
