-- The policies whose steps are kept: the four with the largest changes, three of ordinary sizes to show the
-- working, and any that `onlevel rate` asks for.
{% set policies = ref('onlevel', 'int_class_totals') %}
with

extremes as (

    {{ onlevel.extreme_changes(policies, 'book_id') }}

),

shown as (

    select book_id from {{ ref('onlevel', 'int_class_segments') }}
    where is_detailed

),

sizes as (

    select
        book_id,
        avg(cast(current_premium as double)) as mean_premium
    from {{ policies }}
    semi join shown using (book_id)
    group by book_id

),

plans as (

    select
        plan_id,
        book_id
    from {{ ref('onlevel', 'int_class_plans') }}

),

-- A fleet would fill pages.
long as (

    select
        book_id,
        policy_key
    from {{ ref('onlevel', 'int_class_book') }}
    inner join plans using (plan_id)
    semi join sizes using (book_id)
    group by all
    having count(*) > 8

),

ordinary as (

    select
        book_id,
        policy_key
    from {{ policies }}
    inner join sizes using (book_id)
    anti join long using (book_id, policy_key)
    cross join (values (0.5), (1), (2)) as multiples (multiple)
    qualify row_number() over (
        partition by book_id, multiples.multiple
        order by abs(current_premium - cast(round(multiple * mean_premium) as decimal(18, 2))), policy_key
    ) = 1

)

select
    book_id,
    policy_key,
    'extreme' as purpose,
    place,
    extreme
from extremes
union all
select
    book_id,
    policy_key,
    'worked' as purpose,
    cast(row_number() over (partition by book_id order by md5(policy_key)) as int) as place,
    null as extreme
from ordinary
group by book_id, policy_key
{% if var('onlevel_asked_policies', none) %}
    union all
    select
        book_id,
        policy_key,
        'asked' as purpose,
        0 as place,
        null as extreme
    from {{ policies }}
    where policy_key in (select asked.policy_id from {{ var('onlevel_asked_policies') }} as asked)
{% endif %}
