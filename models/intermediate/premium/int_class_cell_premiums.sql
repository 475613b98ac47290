-- The cells of the experience in each scenario, re-rated by the present steps of their coverage. A cell without a
-- year is here only where a variable is measured by loss ratios, since nothing else reads its premium.
{% set shape = onlevel.rating_shape() %}
{% set kept = [
    'plan_id', 'is_rated', onlevel.numbered('level', shape.levels), 'relativity', 'held_factor', 'year', 'premium',
    'earned_exposure', 'exposure',
] %}
with

methods as (

    select
        plan_id,
        max(relativity_method = 'loss_ratio') as has_loss_ratios
    from {{ ref('onlevel', 'int_variable_choices') }}
    group by plan_id

),

terms as (

    select
        plan_id,
        class_id,
        is_rated,
        has_loss_ratios,
        base_rate,
        policy_fee,
        minimum_premium
    from {{ ref('onlevel', 'int_class_plans') }}
    left join methods using (plan_id)

),

cells as (

    select
        {{ onlevel.numbered('level', shape.levels) }},
        {% for slot in onlevel.read_slots(shape, 'present', 'coverage') %}
            entry_{{ slot }},
        {% endfor %}
        plan_id,
        relativity,
        held_factor,
        year,
        premium,
        cells.exposure as earned_exposure,
        coalesce(term_exposure, 1) as exposure
    from {{ ref('onlevel', 'int_class_exposures') }} as cells
    inner join terms using (class_id)
    where year is not null or has_loss_ratios

),

rated_cells as (

    {{ onlevel.rated(shape, 'cells', 'terms', kept, 'present') }}

)

select
    {{ kept[:-2] | join(', ') }},
    earned_exposure as exposure,
    case when is_rated then {{ onlevel.as_amount(
        'cast(rated as double) / 1e12 * cast(earned_exposure as double) / cast(rated_cells.exposure as double)'
    ) }} end as manual_premium
from rated_cells
