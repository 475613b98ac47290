-- Choices and rates that contradict one another. An error stops the build before any limit or deductible is priced.
{{ onlevel.gate() }}
{% set at = {'scenario': 'scenario', 'input': "'assumptions'", 'record': "concat_ws(' ', segment, coverage)"} %}
with

plans as (

    select * from {{ ref('onlevel', 'int_class_plans') }}

)

select
    {{ onlevel.finding_of(
        'floor_above_cap',
        '{segment} {coverage}: policy_change_floor is above policy_change_cap. A fall of 10% is -10%.',
        column="'policy_change_floor'", **at
    ) }}
from plans
left join {{ ref('onlevel', 'int_class_limits') }} using (plan_id)
where coverage_floor > coverage_cap or policy_floor > policy_cap or policy_change_floor > policy_change_cap
union all
select
    {{ onlevel.finding_of(
        'size_method_repeated',
        '{segment} {coverage} prices {' ~ onlevel.listing('variable') ~ '} each by {relativity_method}, but a claim can have
        only one. Hold the others, or give each a coverage of its own.', column="'relativity_method'", **at
    ) }}
from {{ ref('onlevel', 'int_class_bases') }}
where is_sized
group by filing, scenario, segment, coverage, relativity_method
having count(distinct slot) > 1
union all
select distinct
    {{ onlevel.finding_of(
        'claim_amounts_unknown',
        'The claims of {segment} {coverage} have deductibles. Say whether their amounts include them: give claim_amounts
        as ground_up, or as net_of_deductible.', column="'claim_amounts'", **at
    ) }}
from {{ ref('onlevel', 'int_size_bands') }}
inner join plans using (plan_id)
where deductible > 0 and claim_amounts is null
union all
select distinct
    {{ onlevel.finding_of(
        'band_misfit',
        'The average claim of this band of {segment} {coverage} is not within it. Give each band its own claims and their
        whole amounts, in the unit of up_to.', input="'claim_sizes'", line='line', column="'loss'", record=at.record
    ) }}
from {{ ref('onlevel', 'int_size_bands') }}
inner join plans using (plan_id)
where is_misfit
union all
select * from {{ ref('onlevel', 'int_present_rate_findings') }}
