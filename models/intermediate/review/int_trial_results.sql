-- The indication of each scenario, where `trial` is empty, and of each of its trials.
-- depends_on: {{ ref('onlevel', 'int_trials') }}
with

tried as (

    {{ onlevel.rerun('rate_level', reading={'int_rate_level_operands': 'int_trials'}) }}

)

select
    filing,
    split_part(scenario, chr(31), 1) as scenario,
    segment,
    coverage,
    split_part(scenario, chr(31), 2) as trial,
    credibility_weighted_change as result
from tried
where is_total
union all
select
    filing,
    scenario,
    segment,
    coverage,
    '' as trial,
    credibility_weighted_change as result
from {{ ref('onlevel', 'indications') }}
