-- The experience of each level in each year. The method decides what exposure its losses are set against.
{% set slots = onlevel.level_slots() %}
{% set levels = onlevel.numbered('level', slots) %}
with

plans as (

    select
        plan_id,
        class_id
    from {{ ref('onlevel', 'int_class_plans') }}

),

rerated as (

    select distinct plan_id from {{ ref('onlevel', 'int_class_cell_premiums') }}
    where year is null

),

-- A cell that was not re-rated needs no premium.
experience as (

    {% for model in ['int_class_cell_premiums', 'int_class_exposures'] %}
        select
            plan_id,
            {{ levels }},
            year,
            relativity,
            held_factor,
            exposure,
            -- Premium at present rates. Without a base rate it is known only in proportion.
            {{ 'coalesce(case when year is null then premium end, manual_premium)' if loop.first else 'null' }}
                as present_premium
        from {{ ref('onlevel', model) }}
        {% if loop.first %}
            union all
        {% else %}
            inner join plans using (class_id)
            anti join rerated using (plan_id)
            where year is null
        {% endif %}
    {% endfor %}

),

-- What is held may be a rate or an amount. It is brought near 1 by a power of ten, so that adjusted exposure
-- stays of the size of exposure.
means as (

    select
        plan_id,
        sum(cast(exposure as double) * held_factor) / nullif(sum(cast(exposure as double)), 0) as mean_held
    from {{ ref('onlevel', 'int_class_exposures') }}
    inner join plans using (class_id)
    group by plan_id

),

scales as (

    select
        plan_id,
        case
            when mean_held > 10 or (mean_held > 0 and mean_held < 0.1) then power(10, round(log10(mean_held)))
            else 1
        end as held_scale
    from means

),

sizes as (

    select
        plan_id,
        level_id,
        is_limit,
        cast(held_factor as double) as factor,
        cast(held_factor as double) / cast(current_relativity as double) as shift
    from {{ ref('onlevel', 'int_size_factors') }}

),

-- Limits and deductibles that are priced apart count at their new factors.
sized as (

    select
        given.*,
        {% for name in ['factor', 'shift'] %}
            coalesce(limits.{{ name }}, 1) * coalesce(deductibles.{{ name }}, 1) as size_{{ name }},
        {% endfor %}
        coalesce(limits.level_id, deductibles.level_id) is not null as has_sizes
    from experience as given
    {{ onlevel.join_sizes('sizes', 'given') }}

),

cells as (

    select
        plan_id,
        {{ levels }},
        year,
        exposure,
        {{ onlevel.as_amount('cast(exposure as double) * relativity * (held_factor / held_scale) * size_shift') }}
            as rated_exposure,
        {% for name, amount, factor in [
            ('plain_exposure', 'exposure', 'size_factor'), ('premium', 'present_premium', 'size_shift'),
        ] %}
            case
                when has_sizes then {{ onlevel.as_amount('cast(' ~ amount ~ ' as double) * ' ~ factor) }}
                else {{ amount }}
            end as {{ name }}{% if loop.first %},{% endif %}
        {% endfor %}
    from sized
    inner join scales using (plan_id)

),

exposures as (

    select
        plan_id,
        year,
        coalesce({{ levels }}, null) as level_id,
        {{ onlevel.totalled(['exposure', 'rated_exposure', 'plain_exposure']) }},
        case when count(premium) = count(*) then sum(premium) end as premium
    from cells
    group by {{ onlevel.each_level('plan_id, year', slots) }}  -- noqa: PRS

),

losses as (

    select
        plan_id,
        year,
        coalesce({{ levels }}, null) as level_id,
        {{ onlevel.totalled(['claim_count', 'loss']) }}
    from {{ ref('onlevel', 'int_class_losses') }}
    group by {{ onlevel.each_level('plan_id, year', slots) }}  -- noqa: PRS

),

joined as (

    select
        exposures.*,
        losses.claim_count,
        losses.loss,
        choices.relativity_method,
        manual.slot,
        manual.manual_relativity,
        min(exposures.premium is not null) over (partition by exposures.plan_id) as has_premium
    from exposures
    inner join {{ ref('onlevel', 'int_manual_levels') }} as manual on exposures.level_id = manual.level_id
    inner join {{ ref('onlevel', 'int_variable_choices') }} as choices
        on exposures.plan_id = choices.plan_id and manual.slot = choices.slot
    left join losses
        on
            exposures.plan_id = losses.plan_id and exposures.level_id = losses.level_id
            and exposures.year is not distinct from losses.year

)

select
    *,
    case
        when relativity_method = 'pure_premium' then cast(plain_exposure as decimal(26, 6))
        when relativity_method = 'loss_ratio' and has_premium
            then {{ onlevel.ratio('premium', 'manual_relativity', 6) }}
        else {{ onlevel.ratio('rated_exposure', 'manual_relativity', 6) }}
    end as adjusted_exposure
from joined
