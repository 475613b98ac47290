-- Each whole policy under the present manual, where that is more than one coverage. present_N and proposed_N
-- are what its policy steps read, and `disagrees_on` is a lookup on which its rows differ.
{% set shape = onlevel.rating_shape() %}
{% set reads = [] %}
{% for manual in ['present', 'proposed'] %}
    {% for slot in onlevel.read_slots(shape, manual, 'policy') %}
        {% do reads.append((manual, slot)) %}
    {% endfor %}
{% endfor %}
{% set slots = reads | map('last') | unique | list %}
{% set kept = ['book_id', 'policy_key', 'is_policy', 'line', 'disagrees_on'] + reads | map('join', '_') | list %}
{% for slot in slots %}
    {% do kept.append('entry_' ~ slot) %}
{% endfor %}
with

plans as (

    select
        plan_id,
        {% for manual, slot in reads %}
            max(manual = '{{ manual }}' and scope = 'policy' and slot = {{ slot }} and kind != 'step')
                as reads_{{ manual }}_{{ slot }},
        {% endfor %}
        book_id
    from {{ ref('onlevel', 'int_class_targets') }}
    inner join {{ ref('onlevel', 'int_rating_steps') }} using (class_id)
    where has_whole_policies
    group by plan_id, book_id

),

policies as (

    select
        book_id,
        policy_key,
        is_policy,
        min(book.line) as line,
        {% for slot in slots %}
            min(book.entry_{{ slot }}) as entry_{{ slot }},
        {% endfor %}
        {% for manual, slot in reads %}
            min(lookup_{{ slot }}.{{ manual }}_units) as {{ manual }}_{{ slot }},
        {% endfor %}
        coalesce(
            {% for manual, slot in reads %}
                {% set units = 'lookup_' ~ slot ~ '.' ~ manual ~ '_units' %}
                case
                    when max(reads_{{ manual }}_{{ slot }}) and min({{ units }}) != max({{ units }}) then {{ slot }}
                end,
            {% endfor %}
            cast(null as int)
        ) as disagrees_on,
        cast(sum(book.current_premium) as decimal(18, 2)) as coverages
    from {{ ref('onlevel', 'int_class_book') }} as book
    inner join plans using (plan_id)
    {% for slot in slots %}
        inner join {{ ref('onlevel', 'int_class_entries') }} as lookup_{{ slot }}
            on coalesce(book.entry_{{ slot }}, 0) = lookup_{{ slot }}.entry_id
    {% endfor %}
    group by book_id, policy_key, is_policy

),

rated_policies as (

    {{ onlevel.rated(
        shape, 'policies', onlevel.policy_terms(), kept + ['coverages'], 'present', 'policy', key='book_id'
    ) }}

)

select
    {{ kept | join(', ') }},
    coverages as current_coverages,
    {{ onlevel.cents_of_units('rated') }} as current_premium
from rated_policies
