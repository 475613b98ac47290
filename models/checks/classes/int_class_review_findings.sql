-- A GLM that the holdout does not bear out, and a variable that is only tried.
{{ onlevel.gathered_in_findings() }}
{% set at = {'scenario': 'scenario', 'record': "concat_ws(' ', segment, coverage)"} %}
{% set coverage = 'filing, scenario, segment, coverage' %}
with

relativities as (

    select * from {{ ref('onlevel', 'int_reviewed_relativities') }}

),

fitted as (

    select
        {{ coverage }},
        max(relativity_method = 'glm') as follows_glm
    from relativities
    where follows_experience
    group by {{ coverage }}

),

left_out as (

    select
        {{ coverage }},
        variable,
        min(line) as line,
        coalesce(max((is_in_glm and follows_glm) or (is_priced_apart and follows_glm is not null)), false)
            as moves_others
    from relativities
    left join fitted using ({{ coverage }})
    where is_tried
    group by {{ coverage }}, variable
    having min(selected_relativity = 1)

)

select
    {{ onlevel.finding_of(
        'holdout_prefers_manual',
        '{segment} {coverage}: on the holdout, the present manual ranks the policies better than the GLM, with a Gini of
        {cast(manual_gini as decimal(9, 3))} against {cast(glm_gini as decimal(9, 3))}. The difference has a standard
        error of {cast(gini_standard_error as decimal(9, 3))}. Give a glm_penalty, a claim_cap or a
        class_credibility_standard, merge levels, or hold variables.',
        input="'assumptions'", column="'relativity_method'", **at
    ) }}
from {{ ref('onlevel', 'glm_lift') }}
inner join fitted using ({{ coverage }})
where follows_glm and manual_gini - glm_gini > 0.02
{% for severity, condition, words in [
    ('note', 'not moves_others', 'To adopt it, give it relativities of 1, or select them.'),
    ('warning', 'moves_others', 'Yet the other variables are measured net of it, and they do go in. Before filing, adopt
        it with relativities of 1, or set it aside with variable_held.'),
] %}
    union all
    select
        {{ onlevel.finding_of(
            'variable_tried',
            '{segment} {coverage}: {variable} has no present relativities, so it is only tried, and stays out of the new
            manual. ' ~ words, severity, input="'rating_factors'", line='line', **at
        ) }}
    from left_out
    where {{ condition }}
{% endfor %}
union all
select
    {{ onlevel.finding_of(
        'variable_tried',
        '{segment} {coverage}: {table_name} cannot be tried, since the present manual does not multiply by it once. Give
        it such a step for both manuals, without round_to. That changes no present premium.',
        'warning', input="'rating_factors'", line='min(line)', record=at.record
    ) }}
from {{ ref('onlevel', 'int_table_rows') }}
inner join {{ ref('onlevel', 'int_manual_coverages') }} using (class_id)
anti join {{ ref('onlevel', 'int_manual_levels') }} using (class_id, slot)
where input = 'rating_factors' and value_text is null
group by filing, segment, coverage, table_name
