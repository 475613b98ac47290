-- Every row, with its levels and the product of their present relativities. `source` is 1 for class
-- experience, 2 for the book in force, and 3 for a policy transaction.
{% set slots = onlevel.slots() %}
with

{% for slot in slots %}
    levels_{{ slot }} as (

        select distinct
            class_id,
            typed,
            level_id,
            cast(manual_relativity as double) as relativity
        from {{ ref('onlevel', 'int_class_values') }}
        inner join {{ ref('onlevel', 'int_manual_levels') }} using (class_id, slot, level_id)
        where slot = {{ slot }}

    ){% if not loop.last %},{% endif %}

{% endfor %}
select
    {% for name in [
        'source', 'class_id', 'line', 'policy_id', 'year', 'claim_count', 'loss', 'rated_on', 'effective_on',
        'expires_on', 'exposure', 'premium',
    ] %}
        given.{{ name }},
    {% endfor %}
    {% for slot in slots %}
        factor_{{ slot }}.level_id as level_{{ slot }},
    {% endfor %}
    {{ onlevel.is_holdout('given.policy_id') }} as is_holdout,
    {% for slot in slots %}
        coalesce(factor_{{ slot }}.relativity, 1e0) {{ 'as relativity' if loop.last else '*' }}
    {% endfor %}
from {{ ref('onlevel', 'int_class_given') }} as given
{% for slot in slots %}
    left join levels_{{ slot }} as factor_{{ slot }}
        on
            given.class_id = factor_{{ slot }}.class_id
            and given.variable_{{ slot }} is not distinct from factor_{{ slot }}.typed
{% endfor %}
