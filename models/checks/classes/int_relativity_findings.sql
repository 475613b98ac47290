-- What the relativities could not use, or had to assume.
{{ onlevel.gathered_in_findings() }}
{% set at = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set coverage = 'filing, scenario, segment, coverage' %}
{% set some_levels = onlevel.first_few('level') %}
with

levels as (

    select * from {{ ref('onlevel', 'int_class_levels') }}

),

plans as (

    select
        {{ coverage }},
        plan_id,
        class_id,
        class_credibility_basis,
        experience_input,
        has_policies,
        has_counts,
        has_losses,
        claim_cap,
        is_rated,
        has_own_steps,
        max(class_credibility_standard is null and relativity_method != 'glm' and not is_sized) as lacks_standard,
        max(class_credibility_standard is null and relativity_method = 'glm') as glm_lacks_standard,
        min(is_sized) as is_all_sized,
        count(overall_change) > 0 as has_territory
    from levels
    group by all

),

claimless as (

    select
        *,
        cast(exposure as double) / nullif(sum(exposure) over (partition by {{ coverage }}, variable), 0)
            as exposure_share
    from {{ ref('onlevel', 'class_relativities') }}
    qualify exposure > 0 and coalesce(loss, claim_count) <= 0 and credibility = 0 and not is_sized

),

unadjusted as (

    select
        {{ coverage }},
        years.year
    from {{ ref('onlevel', 'int_class_years') }} as years
    inner join plans using (class_id, filing, segment, coverage)
    where has_losses

),

factored as (

    select
        {{ coverage }},
        try_cast(year as int) as year
    from {{ ref('onlevel', 'selections') }}
    where name in ('loss_development_factor', 'paid_development_factor', 'projection_factor') and territory is null
    group by all
    having max(name = 'projection_factor') and max(name != 'projection_factor')

)

select
    {{ onlevel.finding_of(
        'level_without_exposure',
        '{segment} {coverage} has no exposure in {variable} {' ~ some_levels ~ '}, so no experience for it.',
        input='min(input)', line='min(line)', **at
    ) }}
from levels
where coalesce(exposure, 0) <= 0 and experience_input is not null
group by {{ coverage }}, variable
{% for severity, sign in [('warning', '>='), ('note', '<')] %}
    union all
    select
        {{ onlevel.finding_of(
            'level_without_claims',
            """{segment} {coverage} has no losses{case when min(loss) < 0 then ', or negative ones,' end} in {variable}
            {""" ~ some_levels ~ '}. Experience that would rate it at nothing is given no credibility. Merge it with
            another level, or select its relativity.', severity, input="'rating_factors'", **at
        ) }}
    from claimless
    group by {{ coverage }}, variable
    having max(exposure_share) {{ sign }} 0.01
{% endfor %}
union all
select
    {{ onlevel.finding_of(
        'selection_rebased',
        '{segment} {coverage}: no level of {variable} has a relativity of 1, so it is put on the base {min(base_level)}. A
        selected_relativity is on that scale, and not on that of rating_factors. See current_relativity, or select
        every level.', input='min(selected_input)',
        line="coalesce(max(case when selected_input = 'decisions' then selected_line end), min(selected_line))", **at
    ) }}
from levels
group by {{ coverage }}, variable
having not max(manual_relativity = 1 or keeps_scale) and count(selected_value) between 1 and count(*) - 1
{% for severity, rule, condition, words in [
    ('note', 'no_class_experience', 'experience_input is null and has_own_steps',
        'has no experience by class, so its tables stay as they are typed or selected.'),
    ('warning', 'no_class_experience',
        'not (has_counts or has_losses or is_all_sized) and (experience_input is not null or not has_own_steps)',
        'has a manual but no claims by class, so its relativities stay unless they are selected.'),
    ('warning', 'frequency_only', 'has_counts and not has_losses',
        'has no loss by class, so its relativities are those of claim frequency alone.'),
    ('warning', 'fully_credible',
        "lacks_standard and class_credibility_basis != 'buhlmann_straub' and (has_counts or has_losses)",
        'has no class_credibility_standard, so every level is taken as fully credible.'),
    ('note', 'fully_credible',
        "glm_lacks_standard and not lacks_standard and class_credibility_basis != 'buhlmann_straub'",
        'has no class_credibility_standard, so the GLM is taken as fully credible.'),
    ('warning', 'cells_only', 'not has_policies and claim_cap is not null',
        'has cells and not policies, so claim_cap cannot be applied to its classes. Give policy_id, or cap the losses first.'),
    ('note', 'cells_only', "not has_policies and experience_input is not null",
        'has cells and not policies. They cannot support a cap on each claim or a holdout, and where they are the book,
        its exhibits count like cells as one policy. If each row is a policy, give it a policy_id.'),
    ('note', 'no_base_rate', 'not is_rated', 'has no base_rate, so no new manual and no re-rated book.'),
] %}
    union all
    select {{ onlevel.finding_of(rule, '{segment} {coverage} ' ~ words, severity, input="'assumptions'", **at) }}
    from plans
    where {{ condition }}
{% endfor %}
union all
select distinct
    {{ onlevel.finding_of(
        'no_credibility',
        """{segment} {coverage}: Bühlmann-Straub gives {variable} no credibility, since {case when within_variance is null
        then 'no level has two years' else 'its levels differ no more than their years do' end}.""",
        input="'assumptions'", column="'class_credibility_basis'", **at
    ) }}
from {{ ref('onlevel', 'class_relativities') }}
where class_credibility_basis = 'buhlmann_straub' and credibility_constant is null and adjusted_exposure is not null
union all
select
    {{ onlevel.finding_of(
        'class_losses_unadjusted',
        '{segment} {coverage} lacks a development or projection factor for {' ~ onlevel.listing('year') ~ '}, so the class
        losses take 1 for it. Give them in factors, or leave out the year if the losses are adjusted already.',
        input="'factors'", **at
    ) }}
from unadjusted
anti join factored using ({{ coverage }}, year)
group by {{ coverage }}
union all
select
    {{ onlevel.finding_of(
        'territory_conflict',
        '{segment} {coverage}: the selected_relativity of territory {level} is not used, since the manual takes
        {' ~ onlevel.shown('territory_relativity') ~ '} from proposed_rates. Select a selected_deviation instead.',
        input='selected_input', line='selected_line', **at
    ) }}
from levels
where abs(selected_value - territory_relativity) > 0.00005
union all
select
    {{ onlevel.finding_of(
        'territory_conflict',
        '{segment} {coverage}: territory {' ~ some_levels ~ '} of the manual is not in territory_rates, and takes the
        overall change.', input='min(input)', line='min(line)', **at
    ) }}
from levels
where overall_change is not null and own_change is null
group by {{ coverage }}
union all
select
    {{ onlevel.finding_of(
        'territory_conflict',
        '{segment} {coverage} has proposed rates by territory, but its manual has no variable named territory, so it
        does not take them.', input="'rating_factors'", **at
    ) }}
from plans
semi join {{ ref('onlevel', 'proposed_rates') }} using ({{ coverage }})
where not has_territory
