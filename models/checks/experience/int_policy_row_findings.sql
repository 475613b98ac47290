-- Policy rows that repeat, have premium without exposure, or hold losses that the indication lacks.
{{ onlevel.gathered_in_findings() }}
{% set at = {'input': "'class_experience'", 'record': "concat_ws(' ', segment, coverage)"} %}
with

tallies as (

    select * from {{ ref('onlevel', 'int_policy_rows') }}

),

indicated as (

    select filing from {{ ref('onlevel', 'int_requests') }}
    anti join {{ ref('onlevel', 'int_experience') }} using (filing)
    where is_indicated

)

select
    {{ onlevel.finding_of(
        'policy_repeated',
        '{sum(policy_count - unit_count)} row(s) of {segment} {coverage} have the policy, unit and year of another, and each
        counts. That is right for a change within the year. Otherwise remove the repeats, or give unit_id.',
        column="'policy_id'", **at
    ) }}
from tallies
group by filing, segment, coverage
having sum(policy_count) > sum(unit_count)
union all
select
    {{ onlevel.finding_of(
        'premium_without_exposure',
        '{segment} {coverage} has premium of {' ~ onlevel.shown('sum(unexposed_premium)') ~ '} on rows with an exposure of 0.
        If exposure was cut to a whole number, give it with its fraction.',
        line='min(unexposed_line)', column="'exposure'", **at
    ) }}
from tallies
group by filing, segment, coverage
having 20 * cast(sum(unexposed_premium) as double) > abs(cast(sum(premium) as double))
union all
select distinct
    {{ onlevel.finding_of(
        'no_indication',
        'There is no indication, since the losses of class_experience serve only the class plan. To use them, read the same
        file into losses and into counts too, by year and with add_up, in sources.yml.', input="'losses'"
    ) }}
from tallies
semi join indicated using (filing)
where year is not null and loss_count > 0
