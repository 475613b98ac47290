-- Each level's relativity by the experience of one year alone, and of all the years. One row for each level and
-- year, given two years or more. Under the GLM, exposure is multiplied by the other variables' fitted frequencies and
-- losses are divided by their severities, which refits the one variable with the others held.
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set slots = onlevel.level_slots() %}
{% set levels = onlevel.numbered('level', slots) %}
with

plans as (

    select class_id
    from {{ ref('onlevel', 'int_class_years') }}
    group by class_id
    having count(*) > 1

),

levels as (

    select
        {{ coverage }},
        plan_id,
        class_id,
        slot,
        level_id,
        level_offset,
        variable,
        level,
        is_base,
        base_level,
        base_relativity,
        has_losses,
        is_sized,
        relativity_method,
        count(*) over (partition by plan_id, slot) as level_count,
        row_number() over (
            partition by plan_id, slot order by is_base desc, coalesce(exposure, 0) desc, level_id asc
        ) <= 20 as is_shown
    from {{ ref('onlevel', 'int_class_levels') }}
    semi join plans using (class_id)
    where has_losses or has_counts

),

factors as (

    select * from {{ ref('onlevel', 'int_fitted_factors') }}

),

glm_plans as (

    select distinct
        plan_id,
        class_id,
        level_offset,
        has_losses
    from levels
    where relativity_method = 'glm'

),

-- The exposures, and the claims that the GLM counts.
cells as (

    select
        plan_id,
        level_offset,
        year,
        {{ levels }},
        cast(exposure as double) as exposure,
        held_factor,
        0e0 as outcome
    from {{ ref('onlevel', 'int_class_exposures') }}
    inner join glm_plans using (class_id)
    union all
    select
        plan_id,
        level_offset,
        year,
        {{ levels }},
        0e0 as exposure,
        held_factor,
        case when has_losses then cast(loss as double) else cast(claim_count as double) end as outcome
    from {{ ref('onlevel', 'int_class_losses') }}
    inner join glm_plans using (plan_id)
    where claim_count > 0 and (loss > 0 or not has_losses)

),

rated_cells as (

    select
        cells.*,
        exposure * held_factor as held_exposure,
        exposure * held_factor * {{ onlevel.product_of_levels('frequency', slots) }} as rated_exposure,
        outcome / ({{ onlevel.product_of_levels('severity', slots) }}) as rated_outcome
    from cells
    {{ onlevel.join_levels('factors', 'cells', slots) }}

),

tallies as (

    select
        plan_id,
        level_offset,
        year,
        coalesce({{ levels }}, null) as level_id,
        {{ onlevel.totalled(['exposure', 'held_exposure', 'rated_exposure', 'rated_outcome']) }}
    from rated_cells
    group by {{ onlevel.each_level('plan_id, level_offset, year', slots) }}  -- noqa: PRS

),

-- What the manual holds may be a rate or an amount, so it is put on a mean of 1.
refitted as (

    select
        plan_id,
        year,
        level_id,
        rated_outcome * severity as outcome,
        rated_exposure / nullif(frequency, 0) * (sum(exposure) over (partition by plan_id))
        / nullif(sum(held_exposure) over (partition by plan_id), 0) as adjusted_exposure
    from tallies
    inner join factors on level_id + level_offset = plan_level

),

years as (

    select
        years.plan_id,
        years.level_id,
        years.year,
        cast(case
            when levels.relativity_method = 'glm' then {{ onlevel.from_double('refitted.outcome', 6) }}
            when has_losses then cast(years.loss as decimal(24, 6))
            else cast(years.claim_count as decimal(24, 6))
        end as decimal(24, 6)) as outcome,
        case
            when levels.relativity_method = 'glm' then {{ onlevel.from_double('refitted.adjusted_exposure', 6) }}
            else years.adjusted_exposure
        end as adjusted_exposure
    from {{ ref('onlevel', 'int_class_level_years') }} as years
    inner join levels on years.plan_id = levels.plan_id and years.level_id = levels.level_id
    left join refitted
        on years.plan_id = refitted.plan_id and years.level_id = refitted.level_id and years.year = refitted.year
    where level_count > 1 and not is_sized

),

with_totals as (

    select
        plan_id,
        level_id,
        {{ onlevel.key_or_total('year') }} as period,
        grouping(year) = 1 as is_total,
        cast(coalesce(sum(years.outcome), 0) as decimal(24, 6)) as outcome,
        cast(sum(years.adjusted_exposure) as decimal(24, 6)) as adjusted_exposure
    from years
    group by plan_id, level_id, rollup(year)

),

based as (

    select
        *,
        row_number() over (partition by plan_id order by level_id, is_total, period) as place,
        variable || ': ' || level as row_key,
        cast(outcome as double) / nullif(greatest(cast(adjusted_exposure as double), 0), 0) as experience
    from with_totals
    inner join levels using (plan_id, level_id)

),

-- In doubles, since the losses for each dollar insured may have few digits in six places.
relativities as (

    select
        *,
        {{ onlevel.from_double(
            'experience * cast(coalesce(base_relativity, 1) as double) / (max(case when is_base and experience > 0
            then experience end) over (partition by plan_id, slot, period))', 4
        ) }} as relativity
    from based

)

select {{ onlevel.described_columns() }}
from relativities
