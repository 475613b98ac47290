-- How many policies the present manual reproduces to the cent, and the rows of tables that the misses share
-- most: those with the most misses, weighted by the share of their policies that miss. One row for each of up to
-- five such rows, and the total.
{% set slots = onlevel.rating_shape().lookups | select('lt', 2000) | list %}
with

policies as (

    select
        *,
        recorded_premium != manual_premium as is_missed
    from {{ ref('onlevel', 'int_class_reproductions') }}

),

totals as (

    select
        book_id,
        is_whole,
        count(*) as all_policies,
        count(case when is_missed then 1 end) as all_missed,
        {{ onlevel.totalled(['recorded_premium', 'manual_premium']) }}
    from policies
    group by all

),

named as (

    select distinct
        class_id,
        slot,
        table_name
    from {{ ref('onlevel', 'int_table_rows') }}

),

mixed as (

    select book_id from totals
    where all_missed between 1 and all_policies - 1

),

entries as (

    select
        plan_id,
        book_id,
        entry_id,
        slot,
        min(table_name) over (partition by book_id, slot) as variable,
        present_level as level
    from {{ ref('onlevel', 'int_class_entries') }}
    inner join named using (class_id, slot)
    inner join {{ ref('onlevel', 'int_class_plans') }} using (class_id)
    semi join mixed using (book_id)
    where present_level is not null

),

looked_up as (

    select distinct slot from entries

),

book as (

    select
        plan_id,
        policy_key,
        {{ onlevel.pick('slot', 'entry', slots) }} as entry_id
    from {{ ref('onlevel', 'int_class_book') }}
    cross join looked_up

),

held as (

    select distinct
        book_id,
        policy_key,
        variable,
        level
    from book
    inner join entries using (plan_id, entry_id)

),

levels as (

    select
        book_id,
        variable,
        level,
        count(*) as policies,
        count(case when is_missed then 1 end) as missed,
        {{ onlevel.totalled(['recorded_premium', 'manual_premium']) }}
    from held
    inner join policies using (book_id, policy_key)
    group by all

),

shared as (

    select
        levels.*,
        row_number() over (
            partition by levels.book_id order by 1e0 * missed * missed / policies desc, variable asc, level asc
        ) as place
    from levels
    inner join totals on levels.book_id = totals.book_id
    where missed * all_policies > all_missed * policies

),

with_totals as (

    select * from shared
    where place <= 5
    union all
    select
        book_id,
        null as variable,
        null as level,
        all_policies as policies,
        all_missed as missed,
        recorded_premium,
        manual_premium,
        6 as place
    from totals

),

bases as (

    select
        book_id,
        is_whole
    from totals

),

checked as (

    select
        *,
        place = 6 as is_total,
        coalesce(variable || ': ' || level, 'total') as row_key,
        policies - missed as reproduced,
        is_whole and has_policy_steps as includes_policy_steps
    from with_totals
    inner join bases using (book_id)
    inner join {{ ref('onlevel', 'int_class_segments') }} using (book_id)

)

select {{ onlevel.described_columns() }}
from checked
