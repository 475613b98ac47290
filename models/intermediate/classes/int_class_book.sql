-- The book in each scenario that can be rated, with each row's present premium. policy_key stands for the
-- policy. A cell stands for its policies, which all change alike.
{% set shape = onlevel.rating_shape() %}
{% set entries = onlevel.numbered('entry', shape.lookups) %}
{% set kept = [
    'plan_id', 'entry_offset', 'is_whole_policy', 'is_policy', 'policy_key', 'unit_id', 'line', entries, 'exposure',
    'recorded_premium',
] %}
with

book as (

    {% for model in ['int_class_book_rows', 'int_class_book_sums'] %}
        select
            class_id,
            {{ 'has_single_rows' if loop.first else 'false' }} as is_whole_policy,
            policy_id is not null as is_policy,
            coalesce(policy_id, concat_ws(' ', chr(31), class_id, {{ entries }})) as policy_key,
            unit_id,
            line,
            {{ entries }},
            exposure,
            recorded_premium
        from {{ ref('onlevel', model) }}
        {% if loop.first %}
            inner join {{ ref('onlevel', 'int_class_book_shapes') }} using (class_id)
            where exposure >= 0 and keeps_rows
            union all
        {% else %}
            where exposure >= 0
        {% endif %}
    {% endfor %}

),

terms as (

    select
        plan_id,
        class_id,
        entry_offset,
        base_rate,
        policy_fee,
        minimum_premium
    from {{ ref('onlevel', 'int_class_plans') }}
    where is_rated

),

rated_book as (

    {{ onlevel.rated(shape, 'book', 'terms', kept, 'present', key='class_id') }}

)

select
    {{ kept | join(', ') }},
    {{ onlevel.cents_of_units('rated') }} as current_premium
from rated_book
