-- A target that the new manual lacks or misses.
{{ onlevel.gathered_in_findings() }}
{% set at = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
with

plans as (

    select * from {{ ref('onlevel', 'int_class_plans') }}

)

select
    {{ onlevel.finding_of(
        'target_not_reached',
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
    {{ onlevel.finding_of(
        'no_target',
        '{segment} {coverage} has no indication and no selected_rate_change, so the new manual keeps the premium as it is.',
        input="'assumptions'", column="'selected_rate_change'", **at
    ) }}
from {{ ref('onlevel', 'int_class_targets') }}
where given_change is null
union all
select
    {{ onlevel.finding_of(
        'no_book', '{segment} {coverage} has a base_rate, but no policy in force to re-rate. Supply in_force.',
        input="'in_force'", **at
    ) }}
from plans
anti join {{ ref('onlevel', 'int_class_solutions') }} using (plan_id)
where base_rate is not null
union all
select
    {{ onlevel.finding_of(
        'target_from_average',
        '{segment} {coverage} has no earned premium, so the new manual brings the book to the indicated average premium.
        That takes the book to have the mix of levels that the losses will have. If it does not, give earned_premium.',
        input="'premiums'", column="'earned_premium'", **at
    ) }}
from {{ ref('onlevel', 'int_class_targets') }}
where is_from_average
