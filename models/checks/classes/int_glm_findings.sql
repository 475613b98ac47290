-- What the GLM could not fit, or fitted to too little.
{{ onlevel.gathered_in_findings() }}
{% set at = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set some_levels = onlevel.first_few('level') %}
with

levels as (

    select * from {{ ref('onlevel', 'int_class_levels') }}

),

plans as (

    select distinct
        {{ coverage }},
        plan_id,
        fits_glm,
        experience_input,
        has_counts
    from levels

),

estimates as (

    select distinct
        plan_id,
        level_id,
        case when is_nearly_aliased then 'aliased' else status end as status
    from {{ ref('onlevel', 'int_glm_estimates') }}
    where sample = 'all'

)

select
    {{ onlevel.finding_of(
        'aliased_level',
        '{segment} {coverage}: the GLM cannot tell {variable} {' ~ some_levels ~ '} from the levels of other variables,
        so it keeps its present relativity. Merge levels, or hold one of the variables.',
        input='min(input)', line='min(line)', **at
    ) }}
from levels
inner join estimates using (plan_id, level_id)
where status = 'aliased'
group by {{ coverage }}, variable
union all
select
    {{ onlevel.finding_of(
        'level_without_claims',
        '{segment} {coverage}: the base level {level} of {variable} has no claims, so the GLM is shown against another.',
        input='input', line='line', **at
    ) }}
from levels
inner join estimates using (plan_id, level_id)
where status = 'no_claims' and is_base
union all
select
    {{ onlevel.finding_of(
        'thin_level',
        '{segment} {coverage}: the interval of {variable} {' ~ some_levels ~ '} spans over tenfold, yet the GLM is taken as
        fully credible. Give a class_credibility_standard, merge levels, or select.', input="'rating_factors'", **at
    ) }}
from {{ ref('onlevel', 'glm_relativities') }}
inner join {{ ref('onlevel', 'class_relativities') }} using ({{ coverage }}, variable, level)
where upper_bound > 10 * lower_bound and credibility = 1 and selected_relativity = weighted_relativity
group by {{ coverage }}, variable
{% for severity, rule, status, words in [
    ('warning', 'glm_not_converged', 'not_converged', 'does not converge, so the present relativities stay. Some
        levels have too few claims between them: merge them, or hold their variable.'),
    ('warning', 'glm_unavailable', 'no_python', 'is a Python model, which runs only on DuckDB, so the present
        relativities stay. Build there, or choose another relativity_method.'),
] %}
    union all
    select
        {{ onlevel.finding_of(
            rule, 'The GLM of {segment} {coverage} ' ~ words,
            input="'assumptions'", column="'relativity_method'", severity=severity, **at
        ) }}
    from plans
    inner join estimates using (plan_id)
    where status = '{{ status }}'
{% endfor %}
union all
select
    {{ onlevel.finding_of(
        'left_out_of_glm',
        '{count(*)} row(s) of {segment} {coverage} have a loss without a claim, or a negative one. The GLM leaves out their
        {' ~ onlevel.shown('sum(loss)') ~ '}.', input='experience_input', **at
    ) }}
from {{ ref('onlevel', 'int_class_losses') }}
inner join plans using (plan_id)
where fits_glm and has_counts and (loss < 0 or (loss > 0 and coalesce(claim_count, 0) <= 0))
group by {{ coverage }}, experience_input
