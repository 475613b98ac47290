-- What the class plan cannot do without. An error stops the build before any relativity or manual.
{{ onlevel.gate() }}
{% set at = {'scenario': 'scenario', 'input': "'assumptions'", 'record': "concat_ws(' ', segment, coverage)"} %}
with

plans as (

    select * from {{ ref('onlevel', 'int_class_plans') }}

)

select
    {{ onlevel.finding_of(
        'unknown_operand', 'The steps of {segment} {coverage} read base_rate, which is not given. Add it to assumptions.',
        column="'base_rate'", **at
    ) }}
from plans
where has_own_coverage_steps and not is_rated
union all
select distinct
    {{ onlevel.finding_of(
        'amount_missing',
        '{segment} {coverage} has no claim_count, which a GLM and credibility by claims need. Supply it, or choose
        another method or basis.', **at
    ) }}
from {{ ref('onlevel', 'int_class_levels') }}
where
    not has_counts and experience_input is not null and not is_sized
    and (relativity_method = 'glm' or (class_credibility_basis = 'claims' and class_credibility_standard is not null))
union all
select distinct
    {{ onlevel.finding_of(
        'glm_unavailable',
        'The GLM of {segment} {coverage} needs glum. Install it with pip install glum, or choose another
        relativity_method.', column="'relativity_method'", **at
    ) }}
from plans
inner join {{ ref('onlevel', 'int_glm_estimates') }} using (plan_id)
where sample = 'all' and status = 'no_glum'
union all
select
    {{ onlevel.finding_of(
        'too_many_levels',
        '{segment} {coverage}: the GLM would fit {max(plan_size)} levels, and {max_by(variable, variable_size)} has
        {max(variable_size)} of them. It takes up to 10000, and 2000 outside its largest variable of one key. Group the
        levels in rating_groups, or hold the variable with variable_held.', column="'relativity_method'", **at
    ) }}
from {{ ref('onlevel', 'int_glm_levels') }}
where is_too_large
group by filing, scenario, segment, coverage
union all
select distinct
    {{ onlevel.finding_of(
        'no_folds',
        '{segment} {coverage} has cells and not policies, so its glm_penalty cannot be cross-validated. Give every row a
        policy_id, or give the penalty as a number of claims.', column="'glm_penalty'", **at
    ) }}
from {{ ref('onlevel', 'int_glm_levels') }}
where lacks_folds
