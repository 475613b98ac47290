-- Each level in each scenario, with its experience. One that has a held_relativity is not measured by a GLM.
with

experience as (

    select
        plan_id,
        level_id,
        {{ onlevel.totalled(['exposure', 'adjusted_exposure', 'claim_count', 'loss']) }}
    from {{ ref('onlevel', 'int_class_level_years') }}
    group by all

),

sized as (

    select
        plan_id,
        level_id,
        held_factor as sized_relativity
    from {{ ref('onlevel', 'int_size_factors') }}

)

select
    *,
    count(loss) over (partition by plan_id) > 0 as has_losses,
    count(claim_count) over (partition by plan_id) > 0 as has_counts,
    coalesce(
        territory_relativity, sized_relativity,
        case when is_chosen_held or is_sized then coalesce(selected_value, current_relativity) end
    ) as held_relativity
from {{ ref('onlevel', 'int_class_bases') }}
left join experience using (plan_id, level_id)
left join sized using (plan_id, level_id)
