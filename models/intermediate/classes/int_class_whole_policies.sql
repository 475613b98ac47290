-- Each whole policy under the proposed manual: with no limit, within its coverages' limits, and within its own.
{% set shape = onlevel.rating_shape() %}
{% set kept = ['book_id', 'policy_key', 'is_policy', 'line', 'current_premium', 'limited_coverages'] %}
{% for slot in onlevel.read_slots(shape, 'proposed', 'policy') %}
    {% do kept.append('proposed_' ~ slot) %}
{% endfor %}
with

summed as (

    select
        book_id,
        policy_key,
        cast(sum(uncapped_premium) as decimal(18, 2)) as coverages,
        cast(sum(limited_premium) as decimal(18, 2)) as limited_coverages
    from {{ ref('onlevel', 'int_class_limited') }}
    where has_whole_policies
    group by all

),

policies as (

    select * from summed
    inner join {{ ref('onlevel', 'int_class_present_policies') }} using (book_id, policy_key)

),

uncapped as (

    {{ onlevel.rated(shape, 'policies', onlevel.policy_terms(), kept, 'proposed', 'policy', key='book_id') }}

),

with_uncapped as (

    select
        {{ kept | join(', ') }},
        limited_coverages as coverages,
        {{ onlevel.cents_of_units('rated') }} as uncapped_premium
    from uncapped

),

limited as (

    {{ onlevel.rated(
        shape, 'with_uncapped', onlevel.policy_terms(), kept + ['uncapped_premium'], 'proposed', 'policy', key='book_id'
    ) }}

),

priced as (

    select
        *,
        {{ onlevel.cents_of_units('rated') }} as limited_premium
    from limited

),

limits as (

    select distinct
        book_id,
        policy_floor,
        policy_cap
    from {{ ref('onlevel', 'int_class_targets') }}

)

select
    {{ kept[:6] | join(', ') }},
    uncapped_premium,
    limited_premium,
    {{ onlevel.limited_premium('limited_premium', 'policy_floor', 'policy_cap') }} as proposed_premium
from priced
inner join limits using (book_id)
