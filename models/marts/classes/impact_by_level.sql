-- The change to whole policies by each variable of impact_variables. One row for each level.
{% set slots = onlevel.rating_shape().impacts %}
with

entries as (

    select
        plan_id,
        book_id,
        slot,
        entry_id,
        min(label) over (partition by book_id, slot, lower(label)) as label
    from {{ ref('onlevel', 'int_class_entries') }}
    inner join {{ ref('onlevel', 'int_class_plans') }} using (class_id)
    where slot > 3000

),

names as (

    select
        book_id,
        slot,
        min(lookup_name) as variable
    from {{ ref('onlevel', 'int_rating_lookups') }}
    inner join {{ ref('onlevel', 'int_class_plans') }} using (class_id)
    where kind = 'impact'
    group by all

),

shown_slots as (

    select distinct slot from names

),

book as (

    select
        plan_id,
        policy_key,
        {{ onlevel.pick('slot', 'entry', slots) }} as entry_id
    from {{ ref('onlevel', 'int_class_book') }}
    cross join shown_slots

),

policies as (

    select
        book_id,
        policy_key,
        slot,
        case when min(label) != max(label) then '(several)' else coalesce(min(label), '(blank)') end as level
    from book
    inner join entries using (plan_id, entry_id)
    group by book_id, policy_key, slot

),

levels as (

    select
        book_id,
        slot,
        level,
        case when min(is_policy) then count(*) end as policies,
        {{ onlevel.totalled(['current_premium', 'uncapped_premium', 'proposed_premium']) }},
        max(rate_change) as largest_change,
        min(rate_change) as smallest_change
    from policies
    inner join {{ ref('onlevel', 'int_class_totals') }} using (book_id, policy_key)
    group by all

),

changes as (

    select
        *,
        variable || ': ' || level as row_key,
        false as is_total,
        {{ onlevel.relative_change('proposed_premium', 'current_premium', 3) }} as rate_change
    from levels
    inner join names using (book_id, slot)
    inner join {{ ref('onlevel', 'int_class_segments') }} using (book_id)

)

select {{ onlevel.described_columns() }}
from changes
