-- The cells of the experience in each scenario, re-rated by the present steps of their coverage.
{% set shape = onlevel.rating_shape() %}
{% set kept = [
    'plan_id', 'is_rated', onlevel.numbered('level', shape.levels), 'relativity', 'held_factor', 'year', 'premium',
    'earned_exposure', 'exposure',
] %}
with

cells as (

    select
        {{ onlevel.numbered('level', shape.levels) }},
        {% for slot in onlevel.read_slots(shape, 'present', 'coverage') %}
            entry_{{ slot }},
        {% endfor %}
        class_id,
        relativity,
        held_factor,
        year,
        premium,
        cells.exposure as earned_exposure,
        coalesce(term_exposure, 1) as exposure
    from {{ ref('onlevel', 'int_class_exposures') }} as cells

),

terms as (

    select
        plan_id,
        class_id,
        is_rated,
        base_rate,
        policy_fee,
        minimum_premium
    from {{ ref('onlevel', 'int_class_plans') }}

),

rated_cells as (

    {{ onlevel.rated(shape, 'cells', 'terms', kept, 'present', key='class_id') }}

)

select
    {{ kept[:-2] | join(', ') }},
    earned_exposure as exposure,
    case when is_rated then {{ onlevel.as_amount(
        'cast(rated as double) / 1e12 * cast(earned_exposure as double) / cast(rated_cells.exposure as double)'
    ) }} end as manual_premium
from rated_cells
