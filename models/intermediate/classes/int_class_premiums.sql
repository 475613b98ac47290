-- Each row of the book under the proposed manual, before any limit on its policy's change.
{% set shape = onlevel.rating_shape() %}
{% set kept = [
    'plan_id', 'is_whole_policy', 'is_policy', 'policy_key', 'line', 'exposure', 'current_premium',
    onlevel.numbered('entry', shape.levels),
] %}
with

rated_book as (

    {{ onlevel.rated(shape, ref('onlevel', 'int_class_book'), onlevel.coverage_terms('proposed'), kept, 'proposed') }}

)

select
    {{ kept | join(', ') }},
    {{ onlevel.cents_of_units('rated') }} as manual_premium
from rated_book
