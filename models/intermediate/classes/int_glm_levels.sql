-- The levels that the GLM reads, and what is asked of each. A shape runs over those that have a place.
{% set variable = '(partition by plan_id, slot)' %}
{% set plan = '(partition by plan_id)' %}
with

-- A table's level may be a band of rating_groups.
bands as (

    select
        class_id,
        {{ onlevel.key_tag('variable_slot') }}
        || {{ onlevel.table_key('level', '(' ~ onlevel.cell_number('level') ~ ')') }} as row_key,
        min(coalesce(cast(at_least as double), -1e18)) as group_start
    from {{ ref('onlevel', 'int_rating_groups') }}
    where manual = 'present' and is_band
    group by all

),

folded as (

    select
        filing,
        scenario,
        segment,
        coverage,
        text_value = 'cross_validated' as asks_folds
    from {{ ref('onlevel', 'int_selected') }}
    where name = 'glm_penalty'

),

levels as (

    select
        *,
        held_relativity is not null as is_fixed,
        max(instr(substr(row_key, 2), chr(30)) > 0) over {{ variable }} as has_several_keys,
        case
            when coalesce(at_least, below) is not null then coalesce(cast(at_least as double), -1e18)
            else coalesce(group_start, cast({{ onlevel.cell_number('level') }} as double))
        end as amount
    from {{ ref('onlevel', 'int_class_levels') }}
    left join bands using (class_id, row_key)
    left join folded using (filing, scenario, segment, coverage)
    where fits_glm or relativity_shape != 'free'

),

counted as (

    select
        *,
        count(case when not is_fixed then 1 end) over {{ variable }} as variable_size,
        count(case when not is_fixed then 1 end) over {{ plan }} as plan_size,
        case
            when relativity_shape = 'free' then null
            when is_fixed or is_held then 'it is held'
            when relativity_method != 'glm' then 'its relativity_method is not glm'
            when has_several_keys then 'it has several keys'
            when count(amount) over {{ variable }} < 2 then 'its levels are not bands or numbers'
        end as why_unshaped
    from levels

),

sized as (

    select
        *,
        case when relativity_shape != 'free' and why_unshaped is null and amount is not null then relativity_shape end
            as shape,
        plan_size - (max(case when has_several_keys then 0 else variable_size end) over {{ plan }}) as other_size
    from counted

)

select
    filing,
    scenario,
    segment,
    coverage,
    plan_id,
    slot,
    variable,
    level,
    level_id,
    is_base,
    is_fixed,
    has_several_keys,
    relativity_shape,
    why_unshaped,
    shape,
    variable_size,
    plan_size,
    other_size,
    row_number() over (partition by plan_id, slot order by amount, below nulls first, level_id) as shape_place,
    count(shape) over {{ variable }} > 0 as is_shaped,
    -- Of variables that the data cannot tell apart, the one with the later turn gives way.
    case when has_several_keys then 3 when count(shape) over {{ variable }} > 0 then 1 else 2 end as turn,
    coalesce(
        cast(held_relativity as double),
        cast(current_relativity as double) / cast(coalesce(base_relativity, 1) as double)
    ) as relativity,
    cast(coalesce(glm_penalty, 0) as double) as penalty,
    coalesce(asks_folds and has_policies, false) as is_cross_validated,
    fits_glm and has_counts and coalesce(asks_folds and not has_policies, false) as lacks_folds,
    fits_glm and has_counts and (plan_size > 10000 or other_size > 2000) as is_too_large,
    fits_glm and has_counts and plan_size <= 10000 and other_size <= 2000 as is_fitted
from sized
