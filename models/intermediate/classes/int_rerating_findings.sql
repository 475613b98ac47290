-- A target that the new manual misses, and premium that the present one does not give.
{{ onlevel.gathered_in_findings() }}
{% set at = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set coverage = 'filing, scenario, segment, coverage' %}
with

plans as (

    select * from {{ ref('onlevel', 'int_class_plans') }}

),

charged as (

    select
        plan_id,
        sum(recorded_premium) as recorded_premium,
        sum(current_premium) as current_premium
    from {{ ref('onlevel', 'int_class_book') }}
    where recorded_premium is not null
    group by plan_id, unit

),

recorded as (

    select
        plan_id,
        'the book' as subject,
        cast(sum(recorded_premium) as double) as recorded,
        cast(sum(current_premium) as double) as manual,
        count(case when abs(recorded_premium - current_premium) > 1 + 0.01 * current_premium then 1 end) as odd_count
    from charged
    group by plan_id
    union all
    select
        plan_id,
        'the experience, once on-levelled,' as subject,
        sum(cast(extended.earned_premium as double) * cast(applied.on_level_factor as double)) as recorded,
        cast(sum(extended.on_level_earned_premium) as double) as manual,
        0 as odd_count
    from {{ ref('onlevel', 'extension_of_exposures') }} as extended
    inner join {{ ref('onlevel', 'rate_level') }} as applied using ({{ coverage }}, year)
    inner join plans using ({{ coverage }})
    group by plan_id

)

select
    {{ onlevel.finding(
        'warning', 'target_not_reached',
        '{segment} {coverage}: no base rate gives {' ~ onlevel.shown('100 * target_change') ~ '}% with this fee, minimum
        and these limits. The new manual gives {' ~ onlevel.shown('100 * rate_change') ~ '}%.',
        input="'assumptions'", **at
    ) }}
from {{ ref('onlevel', 'base_rates') }}
-- The base rate and each policy's premium are in whole cents.
where
    abs(proposed_premium - cast(current_premium as double) * (1 + target_change))
    > 0.01 * policy_count + cast(proposed_premium as double) * least(0.006 / proposed_base_rate, 0.001)
union all
select
    {{ onlevel.finding(
        'error', 'floor_above_cap',
        '{segment} {coverage}: policy_change_floor is above policy_change_cap. A fall of 10% is -10%.',
        input="'assumptions'", column="'policy_change_floor'", **at
    ) }}
from plans
where policy_change_floor > policy_change_cap
union all
select
    {{ onlevel.finding(
        'note', 'no_target',
        '{segment} {coverage} has no indication and no selected_rate_change, so the new manual keeps the premium as it is.',
        input="'assumptions'", column="'selected_rate_change'", **at
    ) }}
from {{ ref('onlevel', 'int_class_targets') }}
where given_change is null
union all
select
    {{ onlevel.finding(
        'warning', 'no_book', '{segment} {coverage} has a base_rate, but no policy in force to re-rate. Supply in_force.',
        input="'in_force'", **at
    ) }}
from plans
anti join {{ ref('onlevel', 'int_class_solutions') }} using (plan_id)
where base_rate is not null
union all
select
    {{ onlevel.finding(
        'warning', 'manual_differs',
        "{segment} {coverage}: {subject} has a premium of {" ~ onlevel.shown('round(recorded, 0)') ~ "}, where the present
        manual gives {" ~ onlevel.shown('round(manual, 0)') ~ "}, a difference of
        {" ~ onlevel.shown('round(100 * (recorded / nullif(manual, 0) - 1), 1)') ~ "}%.{' Policies more than 1% apart: '
        || cast(nullif(odd_count, 0) as string) || '.'} Check the manual for a missing variable, fee or rate change.",
        input="'rating_factors'", **at
    ) }}
from recorded
inner join plans using (plan_id)
where odd_count > 0 or abs(recorded - manual) > 0.01 * manual
