-- The effects of a comparison are the whole of the difference between its two indications, and with the
-- change of mix, of that between its two overall changes.
-- The indications are read as the attribution saw them, since a part of a build may have made newer ones.
{{ config(materialized='ephemeral') }}
{% set pair = 'filing, scenario, from_filing, from_scenario, segment' %}
with

changes as (

    select * from {{ ref('onlevel', 'int_trial_results') }}
    where trial = ''

),

sums as (

    select
        {{ pair }},
        coverage,
        sum(effect) as effects,
        sum(sum(overall_effect + mix_effect)) over (partition by {{ pair }}) as overall_effects,
        max(overall_change - from_overall_change) as overall_difference
    from {{ ref('onlevel', 'change_attribution') }}
    group by {{ pair }}, coverage

)

select sums.*
from sums
left join changes as later using (filing, scenario, segment, coverage)
left join changes as earlier
    on
        sums.from_filing = earlier.filing
        and sums.from_scenario = earlier.scenario
        and lower(sums.segment) = lower(earlier.segment)
        and lower(sums.coverage) = lower(earlier.coverage)
where
    sums.effects is distinct from later.result - earlier.result
    or sums.overall_effects is distinct from sums.overall_difference
