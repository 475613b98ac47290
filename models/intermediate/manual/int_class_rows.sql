-- Every row, with its entry in each lookup, its levels and the product of their present relativities.
-- held_factor is what the rest of the manual multiplies it by. `source` is 1 for class experience, 2 for the
-- book in force, and 3 for a policy transaction.
{% set shape = onlevel.rating_shape() %}
{% set slots = shape.lookups | list %}
{% set given = [
    'source', 'class_id', 'line', 'policy_id', 'unit_id', 'year', 'claim_count', 'loss', 'rated_on', 'effective_on',
    'expires_on', 'premium',
] %}
{% set kept = given + ['given_exposure', 'term_exposure', 'relativity'] + (
    onlevel.numbered('entry', slots) ~ ', ' ~ onlevel.numbered('level', shape.levels)
).split(', ') %}
{% set days = onlevel.day_number('given.expires_on') ~ ' - ' %}
with

{% for slot in slots %}
    entries_{{ slot }} as (

        select
            class_id,
            source,
            typed,
            entry_id,
            level_id,
            cast(manual_relativity as double) as relativity
        from {{ ref('onlevel', 'int_class_value_entries') }}
        inner join {{ ref('onlevel', 'int_class_entries') }} using (class_id, slot, entry_id)
        where slot = {{ slot }}

    ),

{% endfor %}
-- Where a premium is not in proportion to exposure, a transaction is rated as if it were for its whole term.
looked_up as (

    select
        {% for name in given %}
            given.{{ name }},
        {% endfor %}
        given.exposure as given_exposure,
        case when not coverages.is_per_exposure then nullif({{ onlevel.as_amount(
            'abs(cast(given.exposure as double)) * coalesce(greatest(1e0 * (' ~ days ~ onlevel.day_number('given.rated_on')
            ~ ') / nullif(' ~ days ~ onlevel.day_number('given.effective_on') ~ ', 0), 1), 1)'
        ) }}, 0) end as term_exposure,
        {% for slot in slots %}
            lookup_{{ slot }}.entry_id as entry_{{ slot }},
        {% endfor %}
        {% for slot in shape.levels %}
            lookup_{{ slot }}.level_id as level_{{ slot }},
        {% endfor %}
        {% for slot in shape.levels %}
            coalesce(lookup_{{ slot }}.relativity, 1e0) {{ 'as relativity' if loop.last else '*' }}
        {% endfor %}
    from {{ ref('onlevel', 'int_class_given') }} as given
    inner join {{ ref('onlevel', 'int_class_coverages') }} as coverages on given.class_id = coverages.class_id
    {% for slot in slots %}
        left join entries_{{ slot }} as lookup_{{ slot }}
            on
                given.class_id = lookup_{{ slot }}.class_id and given.source = lookup_{{ slot }}.source
                and {{ onlevel.typed_keys(shape, slot) }} is not distinct from lookup_{{ slot }}.typed
    {% endfor %}

),

held as (

    {% set held = onlevel.rated(
        shape, '(select *, coalesce(term_exposure, 1) as exposure from looked_up)',
        '(select class_id, 1 as base_rate, 0 as policy_fee, 0 as minimum_premium from '
        ~ ref('onlevel', 'int_manual_coverages') ~ ')', kept, 'present', arithmetic='held', key='class_id'
    ) %}
    {{ 'select *, 1e0 as rated from looked_up' if shape.is_default else held }}

)

select
    {{ kept | reject('eq', 'given_exposure') | join(', ') }},
    given_exposure as exposure,
    {{ onlevel.is_holdout('policy_id') }} as is_holdout,
    case when source != 2 then rated / cast(coalesce(term_exposure, 1) as double) end as held_factor
from held
