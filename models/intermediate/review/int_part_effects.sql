-- The effect of each part of a driver. The walk starts and ends where the driver's does, so they add up to it.
-- A part without a result is null, and its effect goes to the next part that changed.
{{ config(materialized='ephemeral') }}
{% set in_order = 'partition by comparison, segment, coverage, step order by place' %}
with

reached_parts as (

    select
        comparison,
        segment,
        coverage,
        step,
        parts.place,
        parts.part,
        drivers.change_before as driver_start,
        parts.needs_trial and drivers.reached is not null and tried.result is null as has_no_result,
        case
            when drivers.reached is null then null
            when parts.needs_trial then tried.result
            when parts.is_changed then drivers.change_after
        end as part_end
    from {{ ref('onlevel', 'int_comparison_parts') }} as parts
    inner join {{ ref('onlevel', 'int_coverage_effects') }} as drivers using (comparison, segment, coverage, step)
    left join {{ ref('onlevel', 'int_trial_results') }} as tried
        using (filing, scenario, segment, coverage, trial)

),

carried_parts as (

    select
        *,
        coalesce(
            max_by(part_end, case when part_end is not null then place end) over ({{ in_order }}), driver_start
        ) as part_after
    from reached_parts

),

part_effects as (

    select
        *,
        part_after - coalesce(lag(part_after) over ({{ in_order }}), driver_start) as part_effect
    from carried_parts

)

select
    comparison,
    segment,
    coverage,
    {% for parts in onlevel.driver_parts().values() %}
        {% for part in parts %}
            max(case when part = '{{ part }}' and not has_no_result then part_effect end) as {{ part }}_effect,
        {% endfor %}
    {% endfor %}
    step
from part_effects
group by all
