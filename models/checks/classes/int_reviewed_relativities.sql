-- Each level's relativities, and whether they follow its experience, for the checks of a reviewer.
{{ config(materialized='ephemeral') }}
{% set coverage = 'filing, scenario, segment, coverage' %}
with

places as (

    select
        {{ coverage }},
        plan_id,
        level_id as place,
        experience_input,
        is_restrained and relativity_method = 'glm' as is_restrained,
        fits_glm and held_relativity is null as is_in_glm,
        line
    from {{ ref('onlevel', 'int_class_levels') }}
    inner join {{ ref('onlevel', 'int_fitted_factors') }} on level_id + level_offset = plan_level

)

select
    {{ coverage }},
    plan_id,
    place,
    variable,
    level,
    is_base,
    relativity_method,
    experience_input,
    is_restrained,
    is_tried,
    is_in_glm,
    line,
    selected_relativity,
    is_sized and not is_held as is_priced_apart,
    not (is_held or is_sized or is_tried or is_base) and credibility > 0
    and selected_relativity = weighted_relativity as follows_experience,
    {% for name in [
        'loss', 'adjusted_exposure', 'experience_value', 'mean_experience', 'current_relativity', 'current_index',
        'credibility',
    ] %}
        cast({{ name }} as double) as {{ name }}{% if not loop.last %},{% endif %}
    {% endfor %}
from {{ ref('onlevel', 'class_relativities') }}
inner join places using ({{ coverage }}, place)
