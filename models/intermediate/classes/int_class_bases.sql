-- Each level in each scenario: whether it is the base, and whatever is selected for it.
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set slots = onlevel.level_slots() %}
with

sizes as (

    select
        class_id,
        coalesce({{ onlevel.numbered('level', slots) }}, null) as level_id,
        sum(exposure) as level_exposure
    from {{ ref('onlevel', 'int_class_exposures') }}
    group by {{ onlevel.each_level('class_id', slots) }}  -- noqa: PRS

),

chosen as (

    select
        {{ coverage }},
        variable,
        level,
        cast(value as decimal(24, 6)) as selected_value,
        input as selected_input,
        line as selected_line
    from {{ ref('onlevel', 'selections') }}
    where name = 'selected_relativity'

),

held as (

    select
        {{ coverage }},
        variable,
        true as is_chosen_held
    from {{ ref('onlevel', 'selections') }}
    where name = 'variable_held' and value = 1

),

territories as (

    select
        {{ coverage }},
        'territory' as folded_variable,
        {{ onlevel.level_key('territory') }} as level_key,
        rate_change as own_change
    from {{ ref('onlevel', 'proposed_rates') }}
    where not is_total

),

overall as (

    select
        {{ coverage }},
        'territory' as folded_variable,
        rate_change as overall_change
    from {{ ref('onlevel', 'proposed_rates') }}
    where is_total

),

manual as (

    select
        *,
        lower(variable) as folded_variable
    from {{ ref('onlevel', 'int_manual_levels') }}

),

plans as (

    select {{ onlevel.all_but(['relativity_method', 'relativity_shape', 'class_credibility_standard']) }}
    from {{ ref('onlevel', 'int_class_plans') }}

),

levels as (

    select
        *,
        cast(coalesce(own_change, overall_change) as decimal(24, 6)) as territory_change,
        relativity_method in ({{ onlevel.size_methods() }}) as is_sized,
        row_number() over (
            partition by plan_id, slot
            order by manual_relativity = 1 desc, coalesce(level_exposure, 0) desc, level_id asc
        ) = 1 as is_base
    from manual
    inner join plans using (class_id, filing, segment, coverage)
    inner join {{ ref('onlevel', 'int_variable_choices') }} using (plan_id, slot)
    left join sizes using (class_id, level_id)
    left join chosen using ({{ coverage }}, variable, level)
    left join held using ({{ coverage }}, variable)
    left join territories using ({{ coverage }}, folded_variable, level_key)
    left join overall using ({{ coverage }}, folded_variable)

),

based as (

    select
        *,
        max(case when is_base then level end) over (partition by plan_id, slot) as base_level,
        max(case when is_base and keeps_scale then nullif(manual_relativity, 1) end) over (partition by plan_id, slot)
            as base_relativity,
        stands or coalesce(is_chosen_held, false) as is_held
    from levels

),

rebased as (

    select
        *,
        {{ onlevel.to_base('manual_relativity', 6) }} as current_relativity,
        {{ onlevel.product(['manual_relativity', '1 + territory_change']) }} as changed_relativity
    from based

)

select
    *,
    {{ onlevel.to_base('changed_relativity', 6) }} as territory_relativity
from rebased
