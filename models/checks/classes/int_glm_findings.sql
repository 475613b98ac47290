-- What the GLM could not fit, or fitted to too little, and what became of its refinements.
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
        case when takes_listed_claims then claim_input else experience_input end as loss_input,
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

),

asked as (

    select
        {{ coverage }},
        variable,
        name,
        input as asked_in,
        line as asked_line
    from {{ ref('onlevel', 'selections') }}
    where name = 'relativity_shape' or (name = 'glm_penalty' and (value > 0 or text_value = 'cross_validated'))

),

shaped as (

    select
        {{ coverage }},
        variable,
        level,
        shape,
        indicated_relativity,
        selected_relativity,
        lag(level) over in_order as level_before,
        lag(selected_relativity) over in_order as relativity_before,
        asked_in,
        asked_line
    from {{ ref('onlevel', 'int_glm_levels') }}
    inner join {{ ref('onlevel', 'class_relativities') }} using ({{ coverage }}, variable, level)
    inner join asked using ({{ coverage }}, variable)
    where shape in ('rising', 'falling')
    window in_order as (partition by {{ coverage }}, variable order by shape_place)

),

refined as (

    select
        {{ coverage }},
        max(is_penalised) as is_penalised,
        {{ onlevel.first_few('case when is_shaped then variable end') }} as shaped_variables
    from {{ ref('onlevel', 'int_glm_estimates') }}
    inner join {{ ref('onlevel', 'int_glm_levels') }} using (plan_id, level_id)
    where sample = 'all' and is_sound and (is_penalised or is_shaped)
    group by all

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
        {' ~ onlevel.shown('round(sum(loss), 2)') ~ '}, as developed and trended.', input='loss_input', **at
    ) }}
from {{ ref('onlevel', 'int_class_losses') }}
inner join plans using (plan_id)
where fits_glm and has_counts and (loss < 0 or (loss > 0 and coalesce(claim_count, 0) <= 0))
group by {{ coverage }}, loss_input
union all
select distinct
    {{ onlevel.finding_of(
        'refinement_unused',
        '{segment} {coverage}: {variable} is not made {relativity_shape}, since {why_unshaped}. A shape needs one
        variable, in bands or numbers, that the GLM fits. Make it so, or remove the row.',
        input='asked_in', line='asked_line', **at
    ) }}
from {{ ref('onlevel', 'int_glm_levels') }}
inner join asked using ({{ coverage }}, variable)
where why_unshaped is not null
union all
select
    {{ onlevel.finding_of(
        'refinement_unused',
        '{segment} {coverage} has a glm_penalty but no GLM. Set relativity_method to glm, or remove the row.',
        input='asked_in', line='asked_line', **at
    ) }}
from plans
inner join asked using ({{ coverage }})
where name = 'glm_penalty' and not fits_glm
union all
select
    {{ onlevel.finding_of(
        'out_of_shape',
        '{segment} {coverage}: {variable} should be {shape}, but its selected relativities turn back from {'
        ~ onlevel.first_few("level_before || ' to ' || level") ~ '}. Credibility or a selection can undo the order of
        the fit. Select those levels, or give a glm_penalty in place of a class_credibility_standard.',
        input='asked_in', line='asked_line', **at
    ) }}
from shaped
where
    (shape = 'rising' and selected_relativity < relativity_before)
    or (shape = 'falling' and selected_relativity > relativity_before)
group by {{ coverage }}, variable, shape, asked_in, asked_line
union all
select
    {{ onlevel.finding_of(
        'shape_flattens',
        '{segment} {coverage}: to make {variable} {shape}, the GLM pooled all its levels into one, so it has no effect
        left. The data run the other way. Check the shape, or hold the variable.',
        input='asked_in', line='asked_line', **at
    ) }}
from shaped
where shape in ('rising', 'falling')
group by {{ coverage }}, variable, shape, asked_in, asked_line
having count(indicated_relativity) > 1 and min(indicated_relativity) = max(indicated_relativity)
union all
select
    {{ onlevel.finding_of(
        'overdispersed',
        'The claim counts of {segment} {coverage} vary {' ~ onlevel.shown('round(dispersion, 1)') ~ '} times as much as the
        GLM expects, so its standard errors of frequency are too small, and its tests too sure. Divide each deviance_change
        by that before you judge a variable. A missing variable, or a few policies with many claims, can cause it.',
        input="'assumptions'", column="'relativity_method'", **at
    ) }}
from {{ ref('onlevel', 'glm_fits') }}
where part = 'frequency' and dispersion > 2 and observation_count - parameter_count >= 10
union all
select
    {{ onlevel.finding_of(
        'errors_left_blank',
        """{segment} {coverage}: {case when is_penalised
        then 'a penalty draws the GLM toward the present manual, so no standard error, interval, test or AIC applies'
        else 'the standard errors, intervals and tests of ' || shaped_variables || ' do not apply under a shape' end}.
        They are left blank.""", input="'assumptions'", **at
    ) }}
from refined
