-- A target that the new manual lacks or misses.
{{ onlevel.gathered_in_findings() }}
{% set at = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set coverage = 'filing, scenario, segment, coverage' %}
with

plans as (

    select * from {{ ref('onlevel', 'int_class_plans') }}

),

targets as (

    select * from {{ ref('onlevel', 'int_class_targets') }}

),

roundings as (

    select
        class_id,
        cast(greatest(max(case when is_on_line and round_to <= 1 then round_to end), 0.02) as double) / 2 as half_unit
    from {{ ref('onlevel', 'int_step_roles') }}
    group by class_id

),

-- The base rate has only so many digits, and each premium is rounded.
coverages as (

    select
        {{ coverage }},
        book_id,
        targets.target_change,
        rate_change,
        uncapped_premium,
        proposed_premium,
        solves_base_rate,
        cap_shortfall = 'absorbed' as absorbs,
        cast(targets.current_premium as double) * cast(1 + targets.target_change as double) as target,
        half_unit * row_count + coalesce(
            cast(proposed_premium as double) * 0.6 * {{ onlevel.rate_unit('cast(proposed_base_rate as double)') }}
            / cast(proposed_base_rate as double), 0
        ) as slack,
        cast(targets.current_premium as double) / 100 as one_point,
        has_policy_steps or coalesce(policy_cap, policy_floor) is not null as is_whole,
        given_change,
        is_solved
    from targets
    inner join {{ ref('onlevel', 'base_rates') }} using ({{ coverage }})
    inner join {{ ref('onlevel', 'int_coverage_rates') }} using (plan_id)
    inner join roundings using (class_id)

),

slacks as (

    select
        book_id,
        sum(slack) as slack,
        max(is_whole) as is_whole
    from coverages
    group by book_id

),

segments as (

    select
        filing,
        scenario,
        segment,
        target_change,
        rate_change,
        uncapped_change,
        uncapped_premium,
        proposed_premium,
        policy_absorbs as absorbs,
        cast(current_premium as double) * target_factor as target,
        slack,
        is_whole and solves_base_rate as is_solved_whole
    from {{ ref('onlevel', 'rate_impact') }}
    inner join {{ ref('onlevel', 'int_class_segments') }} using (filing, scenario, segment)
    inner join slacks using (book_id)

)

{% set miss %}
    greatest(
        cast(case when absorbs then least(uncapped_premium, proposed_premium) else proposed_premium end as double) - target,
        target - cast(case when absorbs then greatest(uncapped_premium, proposed_premium) else proposed_premium end as double)
    )
{% endset %}
{% set change = {
    'target': onlevel.shown('round(100 * target_change, 2)'), 'given': onlevel.shown('100 * rate_change'),
} %}
select
    {{ onlevel.finding_of(
        'target_not_reached',
        "{segment} {coverage}: {case when solves_base_rate then 'no base rate gives' else 'the steps do not use base_rate, so
        nothing is solved for' end} {" ~ change.target ~ "}%{case when solves_base_rate then ' with these fees, minimums and
        limits' end}. The new manual gives {" ~ change.given ~ '}%.', input="'assumptions'", **at
    ) }}
from coverages
where
    case when solves_base_rate then not (is_whole and is_solved) else given_change is not null end
    and {{ miss }} > slack
union all
select
    {{ onlevel.finding_of(
        'target_not_reached',
        '{segment}: no base rates give whole policies {' ~ change.target ~ '}% with these fees, minimums and limits. The new
        manual gives {' ~ change.given ~ '}%.', scenario='scenario', input="'assumptions'", record='segment'
    ) }}
from segments
where is_solved_whole and {{ miss }} > slack
union all
select
    {{ onlevel.finding_of(
        'coverage_off_target',
        '{segment} {coverage} changes by {' ~ change.given ~ '}%, where its target is {' ~ change.target ~ '}%. Its own
        limits hold it, or the fees, minimums and limits of whole policies move all the base rates together. A cap
        on whole policies comes off the coverages that pass it. File the change that it gets.', input="'assumptions'", **at
    ) }}
from coverages
where solves_base_rate and is_whole and is_solved and {{ miss }} > slack + one_point
union all
select
    {{ onlevel.finding_of(
        'new_business_change',
        '{segment}: new business, which no cap holds, would pay {' ~ onlevel.shown('100 * uncapped_change') ~ '}% more, where
        the filed change is {' ~ change.given ~ '}%. Raise the cap, or lower the target.',
        scenario='scenario', input="'assumptions'", record='segment', column="'policy_change_cap'"
    ) }}
from segments
where uncapped_change - rate_change > 0.05
union all
select
    {{ onlevel.finding_of(
        'no_target',
        '{segment} {coverage} has no indication and no selected_rate_change, so the new manual keeps the premium as it is.',
        input="'assumptions'", column="'selected_rate_change'", **at
    ) }}
from targets
where given_change is null and solves_base_rate
union all
select
    {{ onlevel.finding_of(
        'no_book', '{segment} {coverage} has a base_rate, but no policy in force to re-rate. Supply in_force.',
        input="'in_force'", **at
    ) }}
from plans
anti join {{ ref('onlevel', 'int_class_limits') }} using (plan_id)
where is_rated
union all
select
    {{ onlevel.finding_of(
        'target_from_average',
        '{segment} {coverage} has no earned premium, so the new manual brings the book to the indicated average premium.
        That takes the book to have the mix of levels that the losses will have. If it does not, give earned_premium.',
        input="'premiums'", column="'earned_premium'", **at
    ) }}
from targets
where is_from_average
