-- The indication of each scenario, where `trial` is empty, and of each of its trials.
-- depends_on: {{ ref('onlevel', 'int_trials') }}, {{ ref('onlevel', 'int_trial_ultimates') }}
with

tried as (

    {{ onlevel.rerun(
        'rate_level', reading={'int_rate_level_operands': 'int_trials', 'ultimate_selection': 'int_trial_ultimates'}
    ) }}

)

select
    filing,
    scenario,
    segment,
    coverage,
    trial,
    credibility_weighted_change as result
from tried
where is_total and credibility_weighted_change is not null
union all
select
    filing,
    scenario,
    segment,
    coverage,
    '' as trial,
    credibility_weighted_change as result
from {{ ref('onlevel', 'indications') }}
where credibility_weighted_change is not null
